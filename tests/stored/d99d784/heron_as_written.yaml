format: 2
namespace: heron
name: Heron Lander
version: 1.2.0.0
type: Mission
full_name: Heron Archive Team
steward: sbn
modified: '2026-03-01T12:00:00Z'
comment: The keywords of a lander with a camera and a drill.

attributes:
  depth:
    definition: How far the drill has gone.
    type: real
    unit: m
    units: [m, cm, mm]
    minimum: 0.05
    maximum: 2
  temperature:
    definition: The temperature of the instrument.
    type: real
    unit: degC
    units: [degC, K]
    minimum: -120
    maximum: 60
    nillable: true
  exposure:
    definition: The time for which light was collected.
    type: real
    unit: s
    minimum: 0
    maximum: 60
  offset:
    definition: The distance from the lander.
    type: real
    unit_type: Units_of_Length
  attempts:
    definition: How often it was tried.
    type: integer
    minimum: 1
    maximum: 8
    nillable: true
  counter:
    definition: A count of 32 bits.
    type: count
    maximum: 4294967295
  gain:
    definition: The gain of the amplifier.
    type: real
    values:
      - value: 0.5
        meaning: For bright scenes.
      - value: 1.0
        meaning: The usual gain.
      - value: 4
        meaning: For dark scenes.
        deprecated: It was too noisy.
  mode:
    definition: How the detector was read.
    values:
      Full: Every pixel was read.
      Window: Only some lines were read.
  first_line:
    definition: The first line that was read.
    type: integer
  last_line:
    definition: The last line that was read.
    type: integer
  is_cooled:
    definition: Whether the cooler ran.
    type: boolean
    nillable: true
  is_armed:
    definition: Whether the drill was armed.
    type: boolean
    values:
      'true': It always is.
  sol_date:
    definition: The day on Earth.
    type: date
    minimum: '2031-03-04'
    maximum: 2032-02
  serial:
    definition: The serial number.
    maximum_characters: 5
    pattern: '[A-Z]{2}[0-9]+'
  unit_id:
    definition: The unit that did the work.
  rate:
    definition: Turns in a second.
    type: real
    unit: Hz
  period:
    definition: The time for one turn.
    type: real
    unit: s
  old_flag:
    definition: A flag of the cruise.
    deprecated: Use mode.

classes:
  Activity:
    definition: What every activity has.
    abstract: true
    members:
      - unit_id
      - serial: 0..1
      - temperature: 0..1
      - choice: [rate, period]
        occurs: 0..1
  Imaging:
    definition: One image.
    parent: Activity
    members:
      - member: unit_id
        constant: CAM
      - exposure
      - gain
      - mode
      - first_line: 0..1
      - last_line: 0..1
      - is_cooled
      - optics.Filter: 0..2
      - old_flag: 0..1
  Drilling:
    definition: One hole.
    parent: Activity
    members:
      - serial
      - rate: 0..1
      - depth
      - attempts
      - is_armed
      - offset: 0..1
  Survey:
    definition: A kind of activity that was given up.
    deprecated: Do not use it.
    members:
      - counter: 0..1
  Sol:
    definition: The work of one day.
    element: true
    members:
      - sol_date
      - counter
      - Imaging: 0..*
      - Drilling: 0..1
      - Survey: 0..1
      - pds.Internal_Reference: 0..*

rules:
  - within: Imaging
    require: [first_line, last_line]
    when:
      mode: [Window]
  - within: Imaging
    forbid: [first_line, last_line]
    when:
      mode: [Full]
  - within: Imaging
    together: [first_line, last_line]
  - within: Imaging
    ordered: [first_line, last_line]
  - within: Imaging
    only:
      gain: [1]
    when:
      is_cooled: ['false']
  - within: Sol
    reference_types: [data_to_document]
  - within: pds:Target_Identification
    only:
      name: [Mars, Phobos]
  - identifier: window_is_small
    context: heron:Imaging[heron:first_line and heron:last_line]
    let:
      lines: heron:last_line - heron:first_line + 1
    test: $lines < 512
    message: A window of <sch:value-of select="$lines"/> lines is unusual.
    warning: true
