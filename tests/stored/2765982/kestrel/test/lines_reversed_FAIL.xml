<?xml version="1.0" encoding="UTF-8"?>
<!-- The first line comes after the last. -->
<?lddc-expect rule="lines_in_order"?>
<Product_Observational xmlns="http://pds.nasa.gov/pds4/pds/v1"
    xmlns:kestrel="http://pds.nasa.gov/pds4/mission/kestrel/v1"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <Identification_Area>
    <logical_identifier>urn:nasa:pds:kestrel:data:lines_reversed</logical_identifier>
    <version_id>1.0</version_id>
    <title>Example product</title>
    <information_model_version>[IM_VERSION]</information_model_version>
    <product_class>Product_Observational</product_class>
  </Identification_Area>
  <Observation_Area>
    <Time_Coordinates>
      <start_date_time>2031-03-04T10:00:00Z</start_date_time>
      <stop_date_time>2031-03-04T10:30:00Z</stop_date_time>
    </Time_Coordinates>
    <Investigation_Area>
      <name>Kestrel</name>
      <type>Mission</type>
      <Internal_Reference>
        <lid_reference>urn:nasa:pds:context:investigation:mission.kestrel</lid_reference>
        <reference_type>data_to_investigation</reference_type>
      </Internal_Reference>
    </Investigation_Area>
    <Observing_System>
      <Observing_System_Component>
        <name>Camera</name>
        <type>Instrument</type>
      </Observing_System_Component>
    </Observing_System>
    <Target_Identification>
      <name>46P/Wirtanen</name>
      <type>Comet</type>
    </Target_Identification>
    <Mission_Area>
      <kestrel:Observation>
        <kestrel:mission_phase_name>Flyby</kestrel:mission_phase_name>
        <kestrel:spacecraft_clock_start>1/0983613600.000</kestrel:spacecraft_clock_start>
        <kestrel:spacecraft_clock_stop>1/0983615400.000</kestrel:spacecraft_clock_stop>
        <kestrel:nucleus_distance unit="km">840.5</kestrel:nucleus_distance>
        <kestrel:Camera>
          <kestrel:instrument_temperature unit="K">268.4</kestrel:instrument_temperature>
          <kestrel:exposure_duration unit="ms">25</kestrel:exposure_duration>
          <kestrel:readout_mode>Window</kestrel:readout_mode>
          <kestrel:first_line>2000</kestrel:first_line>
          <kestrel:last_line>1535</kestrel:last_line>
        </kestrel:Camera>
      </kestrel:Observation>
    </Mission_Area>
  </Observation_Area>
  <File_Area_Observational>
    <File>
      <file_name>product.txt</file_name>
    </File>
    <Stream_Text>
      <offset unit="byte">0</offset>
      <parsing_standard_id>7-Bit ASCII Text</parsing_standard_id>
      <record_delimiter>Carriage-Return Line-Feed</record_delimiter>
    </Stream_Text>
  </File_Area_Observational>
</Product_Observational>
