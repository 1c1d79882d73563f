# An uneven output speeds its load up and slows it down twice a turn, and that takes torque.

inputs:
  driven_inertia:
    description: Moment of inertia of all that the output shaft turns, as felt at that shaft
    aliases: [load inertia, inertia, moment of inertia, J, Lastträgheit, Lastträgheitsmoment, Trägheitsmoment,
      Massenträgheitsmoment, Massenträgheit, Trägheit]
    unit: kg.m^2
    min: 0 kg.m^2

formulas:
  output_acceleration:
    description: Peak angular acceleration of the output, which is ω² × a factor that follows from k
    unit: rad/s^2
    value: (duty.speed / (1 rad/s)) ^ 2 * peak_acceleration(peak_speed_ratio) * (1 rad/s^2)
  # Where the acceleration is unknown this gives 0, so that a joint too weak for the running torque
  # is still rejected. dynamic.acceleration then keeps every other joint from being accepted.
  inertia_torque:
    description: Driven inertia × peak angular acceleration
    unit: Nm
    cases:
      - if: given(duty.driven_inertia) and known(output_acceleration)
        then: duty.driven_inertia / (1 kg.m^2) * output_acceleration / (1 rad/s^2) * (1 Nm)
      - else: 0 Nm
