<?xml version="1.0" encoding="UTF-8"?>
<!-- A lossy image lacks its compression ratio. -->
<?lddc-expect rule="lossy_needs_ratio"?>
<Product_Observational xmlns="http://pds.nasa.gov/pds4/pds/v1"
    xmlns:bc_mtm_cam="http://psa.esa.int/psa/bc/mtm/cam/v1"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <Identification_Area>
    <logical_identifier>urn:esa:psa:example:data:lossy_without_ratio</logical_identifier>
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
    <Primary_Result_Summary>
      <purpose>Engineering</purpose>
      <processing_level>Raw</processing_level>
    </Primary_Result_Summary>
    <Investigation_Area>
      <name>Example</name>
      <type>Mission</type>
      <Internal_Reference>
        <lid_reference>urn:esa:psa:context:investigation:mission.example</lid_reference>
        <reference_type>data_to_investigation</reference_type>
      </Internal_Reference>
    </Investigation_Area>
    <Observing_System>
      <Observing_System_Component>
        <name>Monitoring Camera</name>
        <type>Instrument</type>
      </Observing_System_Component>
    </Observing_System>
    <Target_Identification>
      <name>Mercury</name>
      <type>Planet</type>
    </Target_Identification>
    <Mission_Area>
      <bc_mtm_cam:Image_Parameters>
        <bc_mtm_cam:camera_head>CAM2</bc_mtm_cam:camera_head>
        <bc_mtm_cam:sequence_id>MCAM014</bc_mtm_cam:sequence_id>
        <bc_mtm_cam:exposure_duration unit="ms">4</bc_mtm_cam:exposure_duration>
        <bc_mtm_cam:sensor_temperature unit="degC" xsi:nil="true" nilReason="unknown"/>
        <bc_mtm_cam:Compression>
          <bc_mtm_cam:compression_mode>Lossy</bc_mtm_cam:compression_mode>
        </bc_mtm_cam:Compression>
      </bc_mtm_cam:Image_Parameters>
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
