# An uneven output speeds its load up and slows it down twice a turn, and that takes torque.

inputs:
  driven_inertia:
    description: Moment of inertia of all that the output shaft turns, as felt at that shaft
    aliases: [load inertia, inertia, moment of inertia, J, Lastträgheit, Lastträgheitsmoment, Trägheitsmoment,
      Massenträgheitsmoment, Massenträgheit, Trägheit]
    unit: kg.m^2
    min: 0 kg.m^2

formulas:
  # Any two joints turn their output as one joint with the same k does. At an input position θ the
  # speed ratio is 1 / (a − b cos 2θ), with a = (k + 1/k) / 2 and b = (k − 1/k) / 2.
  mean_of_extremes:
    description: Mean of the highest and lowest speed ratios, a = (k + 1/k) / 2
    value: (peak_speed_ratio + 1 / peak_speed_ratio) / 2
  steepest_position:
    description: cos 2θ where the output speed changes fastest, 4b / (a + √(a² + 8b²))
    value: 2 * irregularity / (mean_of_extremes + sqrt(mean_of_extremes ^ 2 + 2 * irregularity ^ 2))
  output_acceleration:
    description: Peak angular acceleration of the output, ω² × 2b sin 2θ / (a − b cos 2θ)²
    unit: rad/s^2
    value: >-
      (1 rad/s^2) * (duty.speed / (1 rad/s)) ^ 2 * irregularity * sqrt(1 - steepest_position ^ 2)
      / (mean_of_extremes - irregularity / 2 * steepest_position) ^ 2
  torque_per_inertia:
    description: Torque that this acceleration takes for each kg·m²
    unit: Nm
    value: (1 Nm) * output_acceleration / (1 rad/s^2)
  # Where the acceleration is unknown this gives 0, so that a joint too weak for the running torque
  # is still rejected. dynamic.acceleration then keeps every other joint from being accepted.
  inertia_torque:
    description: Driven inertia × peak angular acceleration
    unit: Nm
    cases:
      - {if: not given(duty.driven_inertia), then: 0 Nm}
      - {if: known(output_acceleration), then: torque_per_inertia * duty.driven_inertia / (1 kg.m^2)}
      - {else: 0 Nm}
