<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="https://pds.nasa.gov/pds4/pds/v1/PDS4_PDS_1Q00.sch" schematypens="http://purl.oclc.org/dsdl/schematron"?>
<Ingest_LDD xmlns="http://pds.nasa.gov/pds4/pds/v1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://pds.nasa.gov/pds4/pds/v1 https://pds.nasa.gov/pds4/pds/v1/PDS4_PDS_1Q00.xsd">
  <name>Test Dictionary</name>
  <ldd_version_id>1.10.0.0</ldd_version_id>
  <dictionary_type>Discipline</dictionary_type>
  <full_name>Test Team</full_name>
  <steward_id>sbn</steward_id>
  <namespace_id>lt</namespace_id>
  <external_property_maps_id>lt_maps</external_property_maps_id>
  <comment>Changes:

    - the first version</comment>
  <last_modification_date_time>2026-01-15</last_modification_date_time>
  <DD_Attribute>
    <name>plain</name>
    <version_id>1.0</version_id>
    <local_identifier>plain</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Camera Team</submitter_name>
    <definition>All defaults.</definition>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>ASCII_Short_String_Collapsed</value_data_type>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>range</name>
    <version_id>1.10</version_id>
    <local_identifier>lt.range</local_identifier>
    <nillable_flag>true</nillable_flag>
    <submitter_name>Laser Team</submitter_name>
    <definition>The distance to the target.</definition>
    <comment>From the laser.</comment>
    <Internal_Reference>
      <lid_reference>urn:nasa:pds:lt:document:laser</lid_reference>
      <reference_type>attribute_to_document</reference_type>
      <comment>The laser's manual.</comment>
    </Internal_Reference>
    <Terminological_Entry>
      <name>TARGET_DISTANCE</name>
      <definition>The PDS3 keyword.</definition>
      <language>English</language>
      <preferred_flag>true</preferred_flag>
      <skos_relation_name>exactMatch</skos_relation_name>
      <mapping_type>pds4_attribute_replaces_pds3_attribute</mapping_type>
      <instance_id>range_1</instance_id>
      <External_Reference_Extended>
        <doi>10.1000/1</doi>
        <reference_text>A paper.</reference_text>
        <description>On lasers.</description>
        <name>Paper</name>
        <url>https://example.org/p</url>
      </External_Reference_Extended>
    </Terminological_Entry>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>ASCII_Real</value_data_type>
      <minimum_value>010</minimum_value>
      <maximum_value>1.10e3</maximum_value>
      <unit_of_measure_type>Units_of_Length</unit_of_measure_type>
      <specified_unit_id>km</specified_unit_id>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>dwell</name>
    <version_id>1.0</version_id>
    <local_identifier>dwell</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Camera Team</submitter_name>
    <definition>How long.</definition>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>ASCII_NonNegative_Integer</value_data_type>
      <unit_of_measure_type>Units_of_Time</unit_of_measure_type>
      <specified_unit_id>hr</specified_unit_id>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>mode</name>
    <version_id>1.0</version_id>
    <local_identifier>mode</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Camera Team</submitter_name>
    <definition>The mode.</definition>
    <DD_Value_Domain>
      <enumeration_flag>true</enumeration_flag>
      <value_data_type>ASCII_Short_String_Collapsed</value_data_type>
      <DD_Permissible_Value>
        <value>No</value>
        <value_meaning>Not on.</value_meaning>
      </DD_Permissible_Value>
      <DD_Permissible_Value>
        <value>null</value>
        <value_meaning>Unknown.</value_meaning>
      </DD_Permissible_Value>
      <DD_Permissible_Value>
        <value>2026-01-15</value>
        <value_meaning>Since that day.</value_meaning>
      </DD_Permissible_Value>
      <DD_Permissible_Value>
        <value>~</value>
        <value_meaning>About.</value_meaning>
      </DD_Permissible_Value>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>short_code</name>
    <version_id>1.0</version_id>
    <local_identifier>code_1</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Camera Team</submitter_name>
    <definition>A code.</definition>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>ASCII_Short_String_Collapsed</value_data_type>
      <formation_rule>Capitals.</formation_rule>
      <minimum_characters>1</minimum_characters>
      <maximum_characters>4</maximum_characters>
      <pattern>[A-Z]+</pattern>
      <DD_Permissible_Value>
        <value>A</value>
        <value_meaning>The first.</value_meaning>
      </DD_Permissible_Value>
      <DD_Permissible_Value>
        <value>B</value>
        <value_meaning>The second.</value_meaning>
        <Terminological_Entry>
          <name>BEE</name>
          <definition>As in PDS3.</definition>
          <language>English</language>
          <preferred_flag>false</preferred_flag>
        </Terminological_Entry>
      </DD_Permissible_Value>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Class>
    <name>Base</name>
    <version_id>1.0</version_id>
    <local_identifier>Base</local_identifier>
    <submitter_name>Camera Team</submitter_name>
    <definition>A base.</definition>
    <abstract_flag>true</abstract_flag>
    <DD_Association>
      <identifier_reference>plain</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
  </DD_Class>
  <DD_Class>
    <name>Top</name>
    <version_id>1.0</version_id>
    <local_identifier>Top</local_identifier>
    <submitter_name>Camera Team</submitter_name>
    <definition>The top.</definition>
    <comment>The only element.</comment>
    <element_flag>true</element_flag>
    <Internal_Reference>
      <lidvid_reference>urn:nasa:pds:lt:document:top::1.0</lidvid_reference>
      <reference_type>class_to_document</reference_type>
    </Internal_Reference>
    <DD_Association>
      <identifier_reference>Base</identifier_reference>
      <reference_type>parent_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
    <DD_Association>
      <identifier_reference>lt.range</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>0</minimum_occurrences>
      <maximum_occurrences>*</maximum_occurrences>
    </DD_Association>
    <DD_Association>
      <identifier_reference>XSChoice#</identifier_reference>
      <identifier_reference>dwell</identifier_reference>
      <identifier_reference>mode</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>2</maximum_occurrences>
    </DD_Association>
    <DD_Association>
      <identifier_reference>code_1</identifier_reference>
      <local_identifier>old_code</local_identifier>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
      <constant_value>A</constant_value>
      <DD_Attribute_Reference>
        <namespace_id>lt</namespace_id>
        <name>short_code</name>
      </DD_Attribute_Reference>
      <DD_Class_Reference>
        <namespace_id>lt</namespace_id>
        <name>Top</name>
      </DD_Class_Reference>
    </DD_Association>
    <DD_Association_External>
      <name>comment</name>
      <namespace_id>pds</namespace_id>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>0</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association_External>
    <DD_Associate_External_Class>
      <namespace_id>pds</namespace_id>
      <class_name>Internal_Reference</class_name>
      <minimum_occurrences>0</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
      <DD_Context_Value_List>
        <attribute_name>reference_type</attribute_name>
        <attribute_relative_xpath>reference_type</attribute_relative_xpath>
        <DD_Permissible_Value>
          <value>top_to_document</value>
          <value_meaning>A document.</value_meaning>
        </DD_Permissible_Value>
      </DD_Context_Value_List>
    </DD_Associate_External_Class>
    <Terminological_Entry>
      <name>TOP</name>
      <definition>The PDS3 group.</definition>
      <language>English</language>
      <preferred_flag>false</preferred_flag>
    </Terminological_Entry>
  </DD_Class>
  <DD_Attribute_Extended>
    <instance_id>lt:Top/lt:mode</instance_id>
    <local_identifier>mode_here</local_identifier>
    <definition>The mode in Top.</definition>
    <comment>More.</comment>
    <Terminological_Entry>
      <name>MODE</name>
      <definition>The keyword.</definition>
      <language>English</language>
      <preferred_flag>false</preferred_flag>
    </Terminological_Entry>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>UTF8_Text_Preserved</value_data_type>
    </DD_Value_Domain>
  </DD_Attribute_Extended>
  <DD_Class_Extended>
    <instance_id>lt:Top</instance_id>
    <local_identifier>top_here</local_identifier>
    <definition>Top here.</definition>
    <comment>More.</comment>
  </DD_Class_Extended>
  <DD_Rule>
    <local_identifier>small</local_identifier>
    <rule_context>lt:Top</rule_context>
    <rule_assign>name='first' value='1'</rule_assign>
    <rule_assign>name="limit" value="10"</rule_assign>
    <DD_Attribute_Reference>
      <namespace_id>lt</namespace_id>
      <name>dwell</name>
    </DD_Attribute_Reference>
    <DD_Class_Reference>
      <namespace_id>lt</namespace_id>
      <name>Top</name>
    </DD_Class_Reference>
    <DD_Rule_Statement>
      <rule_type>Assert</rule_type>
      <rule_test>not(lt:dwell) or lt:dwell &amp;lt; $limit + $first" role="warning</rule_test>
      <rule_message>Keep dwell &amp;lt; 11.</rule_message>
      <rule_description>A long dwell is odd.</rule_description>
    </DD_Rule_Statement>
  </DD_Rule>
  <DD_Rule>
    <local_identifier>listed</local_identifier>
    <rule_context>lt:Top</rule_context>
    <DD_Rule_Statement>
      <rule_type>Assert Every</rule_type>
      <rule_test>lt:plain</rule_test>
      <rule_message>Use x or y.</rule_message>
      <rule_value>x</rule_value>
      <rule_value>y</rule_value>
    </DD_Rule_Statement>
  </DD_Rule>
  <DD_Rule>
    <local_identifier>ranged</local_identifier>
    <rule_context>//lt:Top</rule_context>
    <DD_Rule_Statement>
      <rule_type>Assert</rule_type>
      <rule_test>if (lt:mode[normalize-space(.) = ('No')]) then exists(lt:range[not(@xsi:nil = ('true', '1'))]) else true()</rule_test>
      <rule_message>Give a range.</rule_message>
    </DD_Rule_Statement>
  </DD_Rule>
  <Property_Maps>
    <identifier>lt_maps</identifier>
    <title>Maps</title>
    <namespace_id>lt</namespace_id>
    <description>All maps.</description>
    <external_property_map_id>other_maps</external_property_map_id>
    <Property_Map>
      <identifier>first</identifier>
      <title>First</title>
      <model_object_id>lt.mode</model_object_id>
      <model_object_type>attribute</model_object_type>
      <instance_id>lt:Top/lt:mode</instance_id>
      <external_namespace_id>pds</external_namespace_id>
      <description>One map.</description>
      <Property_Map_Entry>
        <property_map_type>Nuance</property_map_type>
        <property_map_subtype>PDS3</property_map_subtype>
        <property_name>keyword</property_name>
        <property_value>MODE</property_value>
        <property_value>MODE_ID</property_value>
      </Property_Map_Entry>
    </Property_Map>
  </Property_Maps>
</Ingest_LDD>
