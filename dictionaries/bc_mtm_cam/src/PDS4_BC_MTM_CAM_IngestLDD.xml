<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="https://pds.nasa.gov/pds4/pds/v1/PDS4_PDS_1Q00.sch" schematypens="http://purl.oclc.org/dsdl/schematron"?>
<Ingest_LDD xmlns="http://pds.nasa.gov/pds4/pds/v1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://pds.nasa.gov/pds4/pds/v1 https://pds.nasa.gov/pds4/pds/v1/PDS4_PDS_1Q00.xsd">
  <name>Monitoring Camera Example Dictionary</name>
  <ldd_version_id>1.0.0.0</ldd_version_id>
  <dictionary_type>Mission</dictionary_type>
  <full_name>Example Camera Team</full_name>
  <steward_id>psa</steward_id>
  <namespace_id>bc_mtm_cam</namespace_id>
  <comment>An example of an ESA instrument dictionary. It borrows a registered namespace id to show how ESA's URIs are formed; the keywords are made up, and are not those of the instrument's team.</comment>
  <last_modification_date_time>2026-12-01</last_modification_date_time>
  <DD_Attribute>
    <name>camera_head</name>
    <version_id>1.0</version_id>
    <local_identifier>camera_head</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Example Camera Team</submitter_name>
    <definition>The camera head that took the image.</definition>
    <DD_Value_Domain>
      <enumeration_flag>true</enumeration_flag>
      <value_data_type>ASCII_Short_String_Collapsed</value_data_type>
      <DD_Permissible_Value>
        <value>CAM1</value>
        <value_meaning>The head that looks along the solar array.</value_meaning>
      </DD_Permissible_Value>
      <DD_Permissible_Value>
        <value>CAM2</value>
        <value_meaning>The head that looks at the boom.</value_meaning>
      </DD_Permissible_Value>
      <DD_Permissible_Value>
        <value>CAM3</value>
        <value_meaning>The head that looks at the antenna.</value_meaning>
      </DD_Permissible_Value>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>exposure_duration</name>
    <version_id>1.0</version_id>
    <local_identifier>exposure_duration</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Example Camera Team</submitter_name>
    <definition>The time for which the detector collected light.</definition>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>ASCII_Real</value_data_type>
      <minimum_value>0</minimum_value>
      <unit_of_measure_type>Units_of_Time</unit_of_measure_type>
      <specified_unit_id>ms</specified_unit_id>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>sensor_temperature</name>
    <version_id>1.0</version_id>
    <local_identifier>sensor_temperature</local_identifier>
    <nillable_flag>true</nillable_flag>
    <submitter_name>Example Camera Team</submitter_name>
    <definition>The temperature of the detector when the exposure began. It is nil when the housekeeping packet was lost.</definition>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>ASCII_Real</value_data_type>
      <unit_of_measure_type>Units_of_Temperature</unit_of_measure_type>
      <specified_unit_id>degC</specified_unit_id>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>sequence_id</name>
    <version_id>1.0</version_id>
    <local_identifier>sequence_id</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Example Camera Team</submitter_name>
    <definition>The command sequence that took the image, as four capital letters and three digits.</definition>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>ASCII_Short_String_Collapsed</value_data_type>
      <pattern>[A-Z]{4}[0-9]{3}</pattern>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>compression_mode</name>
    <version_id>1.0</version_id>
    <local_identifier>compression_mode</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Example Camera Team</submitter_name>
    <definition>How the image was compressed on board.</definition>
    <DD_Value_Domain>
      <enumeration_flag>true</enumeration_flag>
      <value_data_type>ASCII_Short_String_Collapsed</value_data_type>
      <DD_Permissible_Value>
        <value>Lossless</value>
        <value_meaning>Every pixel can be recovered exactly.</value_meaning>
      </DD_Permissible_Value>
      <DD_Permissible_Value>
        <value>Lossy</value>
        <value_meaning>Detail was traded for size.</value_meaning>
      </DD_Permissible_Value>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>compression_ratio</name>
    <version_id>1.0</version_id>
    <local_identifier>compression_ratio</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Example Camera Team</submitter_name>
    <definition>The size of the raw image divided by that of the compressed one.</definition>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>ASCII_Real</value_data_type>
      <minimum_value>1</minimum_value>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Class>
    <name>Image_Parameters</name>
    <version_id>1.0</version_id>
    <local_identifier>Image_Parameters</local_identifier>
    <submitter_name>Example Camera Team</submitter_name>
    <definition>How one image was taken and sent.</definition>
    <element_flag>true</element_flag>
    <DD_Association>
      <identifier_reference>camera_head</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
    <DD_Association>
      <identifier_reference>sequence_id</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>0</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
    <DD_Association>
      <identifier_reference>exposure_duration</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
    <DD_Association>
      <identifier_reference>sensor_temperature</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
    <DD_Association>
      <identifier_reference>Compression</identifier_reference>
      <reference_type>component_of</reference_type>
      <minimum_occurrences>0</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
  </DD_Class>
  <DD_Class>
    <name>Compression</name>
    <version_id>1.0</version_id>
    <local_identifier>Compression</local_identifier>
    <submitter_name>Example Camera Team</submitter_name>
    <definition>What was done to the image on board.</definition>
    <DD_Association>
      <identifier_reference>compression_mode</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
    <DD_Association>
      <identifier_reference>compression_ratio</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>0</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
  </DD_Class>
  <DD_Rule>
    <local_identifier>lossy_needs_ratio</local_identifier>
    <rule_context>bc_mtm_cam:Compression[bc_mtm_cam:compression_mode = 'Lossy']</rule_context>
    <DD_Rule_Statement>
      <rule_type>Assert</rule_type>
      <rule_test>bc_mtm_cam:compression_ratio</rule_test>
      <rule_message>A lossy image must give its bc_mtm_cam:compression_ratio.</rule_message>
    </DD_Rule_Statement>
  </DD_Rule>
  <DD_Rule>
    <local_identifier>summary_is_required</local_identifier>
    <rule_context>pds:Observation_Area[pds:Mission_Area/bc_mtm_cam:Image_Parameters]</rule_context>
    <DD_Rule_Statement>
      <rule_type>Assert</rule_type>
      <rule_test>pds:Primary_Result_Summary</rule_test>
      <rule_message>The core makes pds:Primary_Result_Summary optional, but this instrument's products must have it.</rule_message>
    </DD_Rule_Statement>
  </DD_Rule>
</Ingest_LDD>
