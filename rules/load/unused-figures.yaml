# Figures that the duty states and every load case replaces. No other rule reads them.

formulas:
  unused_torque:
    description: The duty's own torque, if every load case replaces it
    unit: Nm
    value: overridden(duty.torque)
  highest_case_torque:
    description: The highest torque among the load cases
    unit: Nm
    max_over_cases: running_torque
  unused_power:
    description: The duty's own power, if every load case replaces it
    unit: kW
    value: overridden(duty.power)
  highest_case_power:
    description: The highest power among the load cases
    unit: kW
    max_over_cases: running_torque * duty.speed
  unused_speed:
    description: The duty's own speed, if every load case replaces it
    unit: rpm
    value: overridden(duty.speed)
  highest_case_speed:
    description: The highest speed among the load cases
    unit: rpm
    max_over_cases: duty.speed
  unused_angle:
    description: The duty's own angle, if every load case replaces it
    unit: deg
    value: overridden(duty.angle)
  highest_case_angle:
    description: The highest angle among the load cases
    unit: deg
    max_over_cases: duty.angle

assumptions:
  - when: known(unused_torque)
    message: "the duty's torque of {unused_torque} was not used, as every load case replaces it"
  - when: known(unused_power)
    message: "the duty's power of {unused_power} was not used, as every load case replaces it"
  - when: known(unused_speed)
    message: "the duty's speed of {unused_speed} was not used, as every load case replaces it"
  - when: known(unused_angle)
    message: "the duty's angle of {unused_angle} was not used, as every load case replaces it"
