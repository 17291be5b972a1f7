<?xml version="1.0" encoding="UTF-8"?>
<Product_Observational xmlns="http://pds.nasa.gov/pds4/pds/v1"
    xmlns:heron="http://pds.nasa.gov/pds4/mission/heron/v1"
    xmlns:optics="http://pds.nasa.gov/pds4/optics/v1"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <Identification_Area>
    <logical_identifier>urn:nasa:pds:heron:data:sol</logical_identifier>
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
      <name>Heron</name>
      <type>Mission</type>
      <Internal_Reference>
        <lid_reference>urn:nasa:pds:context:investigation:mission.heron</lid_reference>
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
      <name>Mars</name>
      <type>Planet</type>
    </Target_Identification>
    <Mission_Area>
      <heron:Sol>
        <heron:sol_date>2032-02-29</heron:sol_date>
        <heron:counter>4294967295</heron:counter>
        <heron:Imaging>
          <heron:unit_id>CAM</heron:unit_id>
          <heron:temperature unit="K">153.15</heron:temperature>
          <heron:exposure unit="s">60</heron:exposure>
          <heron:gain>0.50</heron:gain>
          <heron:mode>Window</heron:mode>
          <heron:first_line>10</heron:first_line>
          <heron:last_line>20</heron:last_line>
          <heron:is_cooled>1</heron:is_cooled>
          <heron:Filter>
            <optics:colour>Red</optics:colour>
            <optics:width unit="nm">200</optics:width>
          </heron:Filter>
        </heron:Imaging>
        <heron:Drilling>
          <heron:unit_id>DRILL</heron:unit_id>
          <heron:serial>AB123</heron:serial>
          <heron:rate unit="Hz">3</heron:rate>
          <heron:depth unit="mm">2000</heron:depth>
          <heron:attempts>8</heron:attempts>
          <heron:is_armed>true</heron:is_armed>
          <heron:offset unit="km">1</heron:offset>
        </heron:Drilling>
        <Internal_Reference>
          <lid_reference>urn:nasa:pds:heron:document:plan</lid_reference>
          <reference_type>data_to_document</reference_type>
        </Internal_Reference>
      </heron:Sol>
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
