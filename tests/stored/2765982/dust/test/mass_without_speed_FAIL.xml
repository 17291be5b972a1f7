<?xml version="1.0" encoding="UTF-8"?>
<!-- A mass is given for an impact whose speed is nil. -->
<?lddc-expect rule="mass_needs_speed"?>
<Product_Observational xmlns="http://pds.nasa.gov/pds4/pds/v1"
    xmlns:dust="http://pds.nasa.gov/pds4/dust/v1"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <Identification_Area>
    <logical_identifier>urn:nasa:pds:kestrel:data:mass_without_speed</logical_identifier>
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
        <name>Dust Counter</name>
        <type>Instrument</type>
      </Observing_System_Component>
    </Observing_System>
    <Target_Identification>
      <name>46P/Wirtanen</name>
      <type>Comet</type>
    </Target_Identification>
    <Discipline_Area>
      <dust:Dust_Observation>
        <dust:Ionization_Detector>
          <dust:detector_name>Dust Counter</dust:detector_name>
          <dust:minimum_grain_mass unit="kg">1e-18</dust:minimum_grain_mass>
          <dust:maximum_grain_mass unit="kg">1e-9</dust:maximum_grain_mass>
          <dust:target_material>Gold</dust:target_material>
        </dust:Ionization_Detector>
        <dust:Impact>
          <dust:impact_time>2031-03-04T10:04:12Z</dust:impact_time>
          <dust:impact_speed unit="km/s" xsi:nil="true" nilReason="unknown"/>
          <dust:grain_mass unit="kg">3.1e-15</dust:grain_mass>
          <dust:signal_quality>Certain</dust:signal_quality>
        </dust:Impact>
        <dust:Impact>
          <dust:impact_time>2031-03-04T10:21:47Z</dust:impact_time>
          <dust:impact_speed unit="km/s" xsi:nil="true" nilReason="unknown"/>
          <dust:signal_quality>Probable</dust:signal_quality>
        </dust:Impact>
      </dust:Dust_Observation>
    </Discipline_Area>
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
