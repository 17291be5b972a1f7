# A NASA mission dictionary in YAML. It borrows a class of ../dust, which lddc.toml names.
format: 1
namespace: kestrel
name: Kestrel Mission Dictionary
version: 1.0.0.0
full_name: Example Archive Team
steward: sbn
modified: 2026-12-01
comment: An example of a mission dictionary, for an imaginary flyby of a comet.

attributes:
  mission_phase_name:
    definition: The part of the mission in which the data were taken.
    values:
      Cruise: From launch until the comet was first seen.
      Approach: From the first sight of the comet until one day before closest approach.
      Flyby: The two days around closest approach.
  spacecraft_clock_start:
    definition: The spacecraft clock when the observation began, as partition/seconds.ticks.
    pattern: '[1-9]/[0-9]{10}\.[0-9]{3}'
  spacecraft_clock_stop:
    definition: The spacecraft clock when the observation ended, as partition/seconds.ticks.
    pattern: '[1-9]/[0-9]{10}\.[0-9]{3}'
  nucleus_distance:
    definition: The distance to the comet's nucleus. It is nil until the orbit has been solved.
    type: real
    unit: km
    minimum: 0
    nillable: true
  instrument_temperature:
    definition: The temperature of the instrument's electronics when the observation began.
    type: real
    unit: K
  readout_mode:
    definition: How much of the camera's detector was read.
    values:
      Full: Every line was read.
      Window: Only the lines from first_line to last_line were read.
  exposure_duration:
    definition: The time for which the camera's detector collected light.
    type: real
    unit: s
    minimum: 0
  first_line:
    definition: The first line of the detector that was read, counting from 1.
    type: integer
    minimum: 1
    maximum: 2048
  last_line:
    definition: The last line of the detector that was read, counting from 1.
    type: integer
    minimum: 1
    maximum: 2048

classes:
  Observation:
    definition: Where in the mission a product belongs, and how its instrument was set.
    element: true
    members:
      - mission_phase_name
      - spacecraft_clock_start: 0..1
      - spacecraft_clock_stop: 0..1
      - nucleus_distance
      - choice: [Camera, Dust_Counter]
  Instrument:
    definition: What every instrument of the spacecraft reports.
    abstract: true
    members:
      - instrument_temperature
      - pds.comment: 0..1
  Camera:
    definition: The settings of the camera for one exposure.
    parent: Instrument
    members:
      - exposure_duration
      - readout_mode
      - first_line: 0..1
      - last_line: 0..1
  Dust_Counter:
    definition: The state of the dust counter, and the grains that it registered.
    parent: Instrument
    members:
      - dust.Dust_Observation

rules:
  - identifier: clock_counts_come_together
    within: Observation
    together: [spacecraft_clock_start, spacecraft_clock_stop]
  - identifier: window_needs_lines
    within: Camera
    require: [first_line, last_line]
    when: {readout_mode: Window}
  - identifier: lines_in_order
    within: Camera
    ordered: [first_line, last_line]
  - identifier: flyby_needs_distance
    within: Observation
    require: nucleus_distance
    when: {mission_phase_name: Flyby}
