# The figures from which Cardan works out the motion over a turn. No rule reads them.

answer:
  first_angle: first_angle
  second_angle: second_angle
  phase: phase
  torque: design_torque

formulas:
  first_angle:
    description: Bend at the joint on the input shaft
    unit: deg
    cases:
      - {if: given(duty.input_angle) and not single, then: duty.input_angle}
      - {else: working_angle}
  second_angle:
    description: Bend at the joint on the output shaft
    unit: deg
    cases:
      - {if: single, then: 0 deg}
      - {if: given(duty.output_angle), then: duty.output_angle}
      - {else: working_angle}
