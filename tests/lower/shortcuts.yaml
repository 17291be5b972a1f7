format: 1
namespace: lt
full_name: Test Team
steward: sbn
modified: 2026-01-15

attributes:
  a: {definition: One setting., type: integer}
  b: {definition: Another setting., type: integer, nillable: true}
  mode:
    definition: How the detector was read.
    values: {Fast: At once., Very Slow: By lines., Off: Not at all.}
  tag: {definition: Free text.}
  cooled: {definition: Whether the cooler ran., type: boolean}
  near: {definition: The least range., type: real, unit: km, nillable: true}
  far: {definition: The greatest range., type: real, unit: km}
  cold: {definition: The least temperature., type: real, unit: K}
  hot: {definition: The greatest temperature., type: real, unit: K}
  dark: {definition: The least level., type: real, unit: DN}
  bright: {definition: The greatest level., type: real, unit: DN}
  start: {definition: The first time., type: ASCII_Date_Time_YMD}
  stop: {definition: The last time., type: datetime}

classes:
  Top:
    definition: Holds one of each case.
    element: true
    members:
      - choice: [Pair, Either, Steps, Lists, Range, Heat, Level, Span, Setup, Child, Linked, Advised]
  Pair: {definition: A case., members: [a: 0..1, b: 0..1]}
  Either: {definition: A case., members: [a: 0..*, b: 0..1, Pair: 0..1]}
  Steps: {definition: A case., members: [a: 0..1, b: 0..1]}
  Lists: {definition: A case., members: [a: 0..*, b: 0..*]}
  Range: {definition: A case., members: [near: 0..1, far: 0..1]}
  Heat: {definition: A case., members: [cold, hot]}
  Level: {definition: A case., members: [dark, bright]}
  Span: {definition: A case., members: [start, stop]}
  Setup:
    definition: A case.
    members: [mode: 0..*, tag: 0..1, cooled: 0..1, a: 0..1, b: 0..1, pds.comment: 0..1]
  Base: {definition: A case., abstract: true, members: [a: 0..1, b: 0..1]}
  Child: {definition: A case., parent: Base, members: [tag: 0..1]}
  Linked:
    definition: A case.
    members: [pds.Internal_Reference: 0..*, pds.Local_Internal_Reference: 0..1]
  Advised: {definition: A case., members: [a: 0..1]}

rules:
  - {within: Pair, together: [a, b]}
  - {within: Either, exactly_one: [a, b, Pair]}
  - {within: Steps, ordered: [a, b]}
  - {within: Lists, ordered: [a, b]}
  - {within: Range, ordered: [near, far]}
  - {within: Heat, ordered: [cold, hot]}
  - {within: Level, ordered: [dark, bright]}
  - {within: Span, ordered: [start, stop]}
  - {within: Setup, require: b, when: {mode: [Fast, Very Slow]}}
  - {within: Setup, require: b, when: {tag: 'it''s "a" < b & c'}}
  - {within: Setup, require: a, when: {cooled: true}}
  - {within: Setup, require: comment, when: {a: 7, mode: Off}}
  - {within: Base, together: [a, b]}
  - {within: Linked, reference_types: [data_to_flat, data_to_dark]}
  - {within: Linked, local_reference_types: setup_to_image}
  - {within: Advised, require: a, warning: true, message: Give a if a < 5 & it is "known".}
  - {within: pds:Time_Coordinates, require: [start_date_time, solar_longitude]}
  - {within: pds:Time_Coordinates, ordered: [start_date_time, stop_date_time]}
  - identifier: small
    context: lt:Advised[lt:a < 100]
    let: {limit: if (lt:a < 0 or "x" = 'y') then -5 else 50}
    test: lt:a < $limit and "&" = '&'
    message: a < <sch:value-of select="$limit"/> & no more.
