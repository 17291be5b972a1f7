<?xml version="1.0" encoding="UTF-8"?>
<sch:schema xmlns:sch="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <sch:title>optics, version 1.0.0.0</sch:title>
  <sch:ns uri="http://www.w3.org/2001/XMLSchema-instance" prefix="xsi"/>
  <sch:ns uri="http://pds.nasa.gov/pds4/pds/v1" prefix="pds"/>
  <sch:ns uri="http://pds.nasa.gov/pds4/optics/v1" prefix="optics"/>
  <sch:pattern>
    <sch:title>unit_of_width</sch:title>
    <sch:rule context="optics:width">
      <sch:assert test="@unit = ('nm')">The unit of optics:width is '<sch:value-of select="@unit"/>', but must be 'nm'.</sch:assert>
    </sch:rule>
  </sch:pattern>
  <sch:pattern>
    <sch:title>optics:Filter/optics:colour</sch:title>
    <sch:rule context="optics:Filter/optics:colour">
      <sch:assert test=". = ('Red', 'Blue')">optics:colour is '<sch:value-of select="."/>', but must be one of 'Red', 'Blue'.</sch:assert>
    </sch:rule>
  </sch:pattern>
  <sch:pattern>
    <sch:title>optics:Filter/optics:width</sch:title>
    <sch:rule context="optics:Filter/optics:width">
      <sch:assert test="@unit = ('AU', 'Angstrom', 'cm', 'km', 'm', 'micrometer', 'mm', 'nm')">The unit of optics:width is '<sch:value-of select="@unit"/>', but must be one of 'AU', 'Angstrom', 'cm', 'km', 'm', 'micrometer', 'mm', 'nm'.</sch:assert>
    </sch:rule>
  </sch:pattern>
</sch:schema>
