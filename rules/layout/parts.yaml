# An angle or an offset may be given as its horizontal and vertical parts. A part left out is 0.

inputs:
  angle_horizontal: {description: "Angle between the shafts, seen from above", unit: deg, min: -90 deg, max: 90 deg}
  angle_vertical: {description: "Angle between the shafts, seen from the side", unit: deg, min: -90 deg, max: 90 deg}
  offset_horizontal: {description: Sideways distance between two parallel shafts, unit: mm}
  offset_vertical: {description: Difference in height between two parallel shafts, unit: mm}

derived:
  angle:
    when: given(duty.angle_horizontal) or given(duty.angle_vertical)
    value: true_angle
  offset:
    when: given(duty.offset_horizontal) or given(duty.offset_vertical)
    value: true_offset

formulas:
  true_angle:
    description: Angle between the shafts, from its two views
    unit: deg
    cases:
      - {if: not given(duty.angle_vertical), then: abs(duty.angle_horizontal)}
      - {if: not given(duty.angle_horizontal), then: abs(duty.angle_vertical)}
      - {else: "atan(hypot(tan(duty.angle_horizontal), tan(duty.angle_vertical)))"}
  true_offset:
    description: Distance between the shafts, from its two parts
    unit: mm
    cases:
      - {if: not given(duty.offset_vertical), then: abs(duty.offset_horizontal)}
      - {if: not given(duty.offset_horizontal), then: abs(duty.offset_vertical)}
      - {else: "hypot(duty.offset_horizontal, duty.offset_vertical)"}

assumptions:
  - when: given(duty.angle_horizontal) or given(duty.angle_vertical)
    message: "angle {duty.angle}, from its parts"
  - when: given(duty.offset_horizontal) or given(duty.offset_vertical)
    message: "offset {duty.offset}, from its parts"
