# How evenly the output turns. Its speed swings between 1/k and k of the input's, twice a turn.

formulas:
  phase:
    description: Twist between the inner forks, which a double cannot have, less that between the planes of the bends
    unit: deg
    cases:
      - {if: given(duty.input_angle) and double, then: -duty.bend_plane_angle}
      - {if: given(duty.input_angle), then: duty.fork_phase - duty.bend_plane_angle}
      - {if: double, then: 0 deg}
      - {else: duty.fork_phase}
  phase_error:
    description: Distance of the phase from a multiple of 180°
    unit: deg
    value: abs(mod(phase + 90 deg, 180 deg) - 90 deg)
  angle_difference:
    description: Difference between the angles at the two joints
    unit: deg
    cases:
      - {if: given(duty.input_angle), then: abs(duty.input_angle - duty.output_angle)}
      - {else: working_angle - working_angle} # any other layout bends both joints alike, if it is known
  peak_speed_ratio:
    description: Highest output speed / input speed, k
    cases:
      - if: given(duty.input_angle) and not single
        then: speed_ratio(duty.input_angle, duty.output_angle, phase)
      - if: single
        then: speed_ratio(working_angle, 0 deg, 0 deg)
      - else: speed_ratio(working_angle, working_angle, phase)
  fluctuation:
    description: Swing of the output speed to either side, k − 1
    unit: "%"
    value: peak_speed_ratio - 1
  irregularity:
    description: Swing of the output speed from least to greatest, k − 1/k
    unit: "%"
    value: peak_speed_ratio - 1 / peak_speed_ratio
