# Format 1 in full. This file is never changed: it must always read as everything.xml does.
format: 1
namespace: lt
name: Test Dictionary
version: 1.10.0.0
type: Discipline
full_name: Test Team
steward: sbn
submitter: Camera Team
modified: 2026-01-15
comment: |
  Changes:

  - the first version
external_property_maps: lt_maps

attributes:
  plain: {definition: All defaults.}
  lt.range:
    definition: >
      The distance
      to the target.
    comment: From the laser.
    type: float
    unit: km
    minimum: 010
    maximum: 1.10e3
    nillable: yes
    version: 1.10
    submitter: Laser Team
    references:
      - lid: urn:nasa:pds:lt:document:laser
        reference_type: attribute_to_document
        comment: The laser's manual.
    terms:
      - name: TARGET_DISTANCE
        definition: The PDS3 keyword.
        language: English
        preferred: true
        skos_relation: exactMatch
        mapping_type: pds4_attribute_replaces_pds3_attribute
        instance_id: range_1
        references: {doi: 10.1000/1, text: A paper., description: On lasers., name: Paper, url: 'https://example.org/p'}
  dwell: {definition: How long., type: count, unit: hr, unit_type: Units_of_Time}
  mode:
    definition: The mode.
    values: {No: Not on., null: Unknown., 2026-01-15: Since that day., ~: About.}
  code:
    name: short_code
    identifier: code_1
    definition: A code.
    minimum_characters: 1
    maximum_characters: 4
    pattern: '[A-Z]+'
    formation_rule: Capitals.
    enumerated: false
    values:
      - A: The first.
      - value: B
        meaning: The second.
        terms: {name: BEE, definition: As in PDS3.}

classes:
  Base: {definition: A base., abstract: true, members: plain}
  Top:
    definition: The top.
    comment: The only element.
    element: true
    parent: Base
    references: {lidvid: 'urn:nasa:pds:lt:document:top::1.0', reference_type: class_to_document}
    terms: {name: TOP, definition: The PDS3 group.}
    members:
      - lt.range: 0..*
      - choice: [dwell, mode]
        occurs: 1..2
      - member: code_1
        reference_type: attribute_of
        local_identifiers: old_code
        constant: A
        attribute_reference: {namespace: lt, name: short_code}
        class_reference: {namespace: lt, name: Top}
      - {namespace: pds, name: comment, reference_type: attribute_of, occurs: 0..1}
      - namespace: pds
        class_name: Internal_Reference
        occurs: 0..1
        value_lists:
          - attribute: reference_type
            relative_xpath: reference_type
            values: {top_to_document: A document.}

extended_attributes:
  - instance_id: lt:Top/lt:mode
    identifier: mode_here
    definition: The mode in Top.
    comment: More.
    terms: {name: MODE, definition: The keyword.}
    domains: {type: text}
extended_classes:
  - {instance_id: lt:Top, identifier: top_here, definition: Top here., comment: More.}

rules:
  - identifier: small
    context: lt:Top
    assignments: name='first' value='1'
    let: {limit: 10}
    attribute_reference: {namespace: lt, name: dwell}
    class_reference: {namespace: lt, name: Top}
    test: not(lt:dwell) or lt:dwell < $limit + $first
    message: Keep dwell < 11.
    description: A long dwell is odd.
    warning: true
  - identifier: listed
    context: lt:Top
    statements:
      - {type: Assert Every, test: lt:plain, values: [x, y], message: Use x or y.}
  - {within: Top, require: range, when: {mode: No}, identifier: ranged, message: Give a range.}

property_maps:
  - identifier: lt_maps
    title: Maps
    namespace: lt
    description: All maps.
    external_ids: other_maps
    maps:
      - identifier: first
        title: First
        object_id: lt.mode
        object_type: attribute
        instance_ids: lt:Top/lt:mode
        external_namespaces: pds
        description: One map.
        entries: {map_type: Nuance, map_subtype: PDS3, name: keyword, values: [MODE, MODE_ID]}
