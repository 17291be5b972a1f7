<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="https://pds.nasa.gov/pds4/pds/v1/PDS4_PDS_1Q00.sch" schematypens="http://purl.oclc.org/dsdl/schematron"?>
<Ingest_LDD xmlns="http://pds.nasa.gov/pds4/pds/v1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://pds.nasa.gov/pds4/pds/v1 https://pds.nasa.gov/pds4/pds/v1/PDS4_PDS_1Q00.xsd">
  <name>Dust Impact Dictionary</name>
  <ldd_version_id>1.0.0.0</ldd_version_id>
  <dictionary_type>Discipline</dictionary_type>
  <full_name>Example Dust Working Group</full_name>
  <steward_id>sbn</steward_id>
  <namespace_id>dust</namespace_id>
  <comment>An example of a discipline dictionary. It describes grains that strike a dust detector, whichever mission carries it.</comment>
  <last_modification_date_time>2026-12-01</last_modification_date_time>
  <DD_Attribute>
    <name>impact_time</name>
    <version_id>1.0</version_id>
    <local_identifier>impact_time</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Example Dust Working Group</submitter_name>
    <definition>The time at which the detector registered the grain.</definition>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>ASCII_Date_Time_YMD_UTC</value_data_type>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>impact_speed</name>
    <version_id>1.0</version_id>
    <local_identifier>impact_speed</local_identifier>
    <nillable_flag>true</nillable_flag>
    <submitter_name>Example Dust Working Group</submitter_name>
    <definition>The speed of the grain relative to the detector. It is nil when the signal was too weak to time.</definition>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>ASCII_Real</value_data_type>
      <minimum_value>0</minimum_value>
      <unit_of_measure_type>Units_of_Velocity</unit_of_measure_type>
      <specified_unit_id>km/s</specified_unit_id>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>grain_mass</name>
    <version_id>1.0</version_id>
    <local_identifier>grain_mass</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Example Dust Working Group</submitter_name>
    <definition>The mass of the grain, from the charge that it released and its speed.</definition>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>ASCII_Real</value_data_type>
      <minimum_value>0</minimum_value>
      <unit_of_measure_type>Units_of_Mass</unit_of_measure_type>
      <specified_unit_id>kg</specified_unit_id>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>grain_radius</name>
    <version_id>1.0</version_id>
    <local_identifier>grain_radius</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Example Dust Working Group</submitter_name>
    <definition>The radius of a sphere that would scatter as much light as the grain.</definition>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>ASCII_Real</value_data_type>
      <minimum_value>0</minimum_value>
      <unit_of_measure_type>Units_of_Length</unit_of_measure_type>
      <specified_unit_id>micrometer</specified_unit_id>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>signal_quality</name>
    <version_id>1.0</version_id>
    <local_identifier>signal_quality</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Example Dust Working Group</submitter_name>
    <definition>How sure it is that the signal came from a grain.</definition>
    <DD_Value_Domain>
      <enumeration_flag>true</enumeration_flag>
      <value_data_type>ASCII_Short_String_Collapsed</value_data_type>
      <DD_Permissible_Value>
        <value>Certain</value>
        <value_meaning>Every channel responded in the expected order.</value_meaning>
      </DD_Permissible_Value>
      <DD_Permissible_Value>
        <value>Probable</value>
        <value_meaning>At least two channels responded.</value_meaning>
      </DD_Permissible_Value>
      <DD_Permissible_Value>
        <value>Noise</value>
        <value_meaning>The signal most likely came from the spacecraft or the plasma around it.</value_meaning>
      </DD_Permissible_Value>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>detector_name</name>
    <version_id>1.0</version_id>
    <local_identifier>detector_name</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Example Dust Working Group</submitter_name>
    <definition>The name of the detector on its spacecraft.</definition>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>ASCII_Short_String_Collapsed</value_data_type>
      <maximum_characters>40</maximum_characters>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>minimum_grain_mass</name>
    <version_id>1.0</version_id>
    <local_identifier>minimum_grain_mass</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Example Dust Working Group</submitter_name>
    <definition>The mass of the lightest grain that the detector can register.</definition>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>ASCII_Real</value_data_type>
      <minimum_value>0</minimum_value>
      <unit_of_measure_type>Units_of_Mass</unit_of_measure_type>
      <specified_unit_id>kg</specified_unit_id>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>maximum_grain_mass</name>
    <version_id>1.0</version_id>
    <local_identifier>maximum_grain_mass</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Example Dust Working Group</submitter_name>
    <definition>The mass above which the detector saturates.</definition>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>ASCII_Real</value_data_type>
      <minimum_value>0</minimum_value>
      <unit_of_measure_type>Units_of_Mass</unit_of_measure_type>
      <specified_unit_id>kg</specified_unit_id>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>target_material</name>
    <version_id>1.0</version_id>
    <local_identifier>target_material</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Example Dust Working Group</submitter_name>
    <definition>The metal of the plate that grains strike.</definition>
    <DD_Value_Domain>
      <enumeration_flag>true</enumeration_flag>
      <value_data_type>ASCII_Short_String_Collapsed</value_data_type>
      <DD_Permissible_Value>
        <value>Gold</value>
        <value_meaning>A gold-plated target.</value_meaning>
      </DD_Permissible_Value>
      <DD_Permissible_Value>
        <value>Iridium</value>
        <value_meaning>An iridium-plated target.</value_meaning>
      </DD_Permissible_Value>
      <DD_Permissible_Value>
        <value>Rhodium</value>
        <value_meaning>A rhodium target.</value_meaning>
      </DD_Permissible_Value>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Attribute>
    <name>laser_wavelength</name>
    <version_id>1.0</version_id>
    <local_identifier>laser_wavelength</local_identifier>
    <nillable_flag>false</nillable_flag>
    <submitter_name>Example Dust Working Group</submitter_name>
    <definition>The wavelength of the light curtain that grains cross.</definition>
    <DD_Value_Domain>
      <enumeration_flag>false</enumeration_flag>
      <value_data_type>ASCII_Real</value_data_type>
      <minimum_value>0</minimum_value>
      <unit_of_measure_type>Units_of_Length</unit_of_measure_type>
      <specified_unit_id>nm</specified_unit_id>
    </DD_Value_Domain>
  </DD_Attribute>
  <DD_Class>
    <name>Dust_Observation</name>
    <version_id>1.0</version_id>
    <local_identifier>Dust_Observation</local_identifier>
    <submitter_name>Example Dust Working Group</submitter_name>
    <definition>The grains that one detector registered during an observation.</definition>
    <element_flag>true</element_flag>
    <DD_Association>
      <identifier_reference>XSChoice#</identifier_reference>
      <identifier_reference>Ionization_Detector</identifier_reference>
      <identifier_reference>Optical_Detector</identifier_reference>
      <reference_type>component_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
    <DD_Association>
      <identifier_reference>Impact</identifier_reference>
      <reference_type>component_of</reference_type>
      <minimum_occurrences>0</minimum_occurrences>
      <maximum_occurrences>*</maximum_occurrences>
    </DD_Association>
  </DD_Class>
  <DD_Class>
    <name>Detector</name>
    <version_id>1.0</version_id>
    <local_identifier>Detector</local_identifier>
    <submitter_name>Example Dust Working Group</submitter_name>
    <definition>What every kind of dust detector has.</definition>
    <abstract_flag>true</abstract_flag>
    <DD_Association>
      <identifier_reference>detector_name</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
    <DD_Association>
      <identifier_reference>minimum_grain_mass</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>0</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
    <DD_Association>
      <identifier_reference>maximum_grain_mass</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>0</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
  </DD_Class>
  <DD_Class>
    <name>Ionization_Detector</name>
    <version_id>1.0</version_id>
    <local_identifier>Ionization_Detector</local_identifier>
    <submitter_name>Example Dust Working Group</submitter_name>
    <definition>A detector that collects the charge released when a grain strikes its target.</definition>
    <DD_Association>
      <identifier_reference>Detector</identifier_reference>
      <reference_type>parent_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
    <DD_Association>
      <identifier_reference>target_material</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
  </DD_Class>
  <DD_Class>
    <name>Optical_Detector</name>
    <version_id>1.0</version_id>
    <local_identifier>Optical_Detector</local_identifier>
    <submitter_name>Example Dust Working Group</submitter_name>
    <definition>A detector that sees the light scattered by a passing grain.</definition>
    <DD_Association>
      <identifier_reference>Detector</identifier_reference>
      <reference_type>parent_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
    <DD_Association>
      <identifier_reference>laser_wavelength</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
  </DD_Class>
  <DD_Class>
    <name>Impact</name>
    <version_id>1.0</version_id>
    <local_identifier>Impact</local_identifier>
    <submitter_name>Example Dust Working Group</submitter_name>
    <definition>One grain, with its size as a mass or as a radius.</definition>
    <DD_Association>
      <identifier_reference>impact_time</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
    <DD_Association>
      <identifier_reference>impact_speed</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
    <DD_Association>
      <identifier_reference>XSChoice#</identifier_reference>
      <identifier_reference>grain_mass</identifier_reference>
      <identifier_reference>grain_radius</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>0</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
    <DD_Association>
      <identifier_reference>signal_quality</identifier_reference>
      <reference_type>attribute_of</reference_type>
      <minimum_occurrences>1</minimum_occurrences>
      <maximum_occurrences>1</maximum_occurrences>
    </DD_Association>
  </DD_Class>
  <DD_Rule>
    <local_identifier>mass_needs_speed</local_identifier>
    <rule_context>dust:Impact[dust:grain_mass]</rule_context>
    <DD_Rule_Statement>
      <rule_type>Assert</rule_type>
      <rule_test>not(dust:impact_speed/@xsi:nil = ('true', '1'))</rule_test>
      <rule_message>A mass is derived from the impact speed, so dust:impact_speed cannot be nil when dust:grain_mass is given.</rule_message>
    </DD_Rule_Statement>
  </DD_Rule>
  <DD_Rule>
    <local_identifier>impact_within_observation</local_identifier>
    <rule_context>dust:Impact</rule_context>
    <rule_assign>name="time" value="xs:dateTime(dust:impact_time)"</rule_assign>
    <rule_assign>name="times" value="ancestor::pds:Observation_Area/pds:Time_Coordinates"</rule_assign>
    <DD_Rule_Statement>
      <rule_type>Assert</rule_type>
      <rule_test>$time ge xs:dateTime($times/pds:start_date_time) and $time le xs:dateTime($times/pds:stop_date_time)</rule_test>
      <rule_message>The impact at &lt;sch:value-of select="dust:impact_time"/&gt; lies outside the times of the observation.</rule_message>
    </DD_Rule_Statement>
  </DD_Rule>
</Ingest_LDD>
