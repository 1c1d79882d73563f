methods:
  huco:
    description: A peak torque, reduced as speed × angle grows
    source: Huco, data sheets for acetal universal joints, Adjusted Torque
    attributes: [peak_torque, max_angle]

formulas:
  adjusted_torque:
    description: Design torque × limit / (limit − speed × angle)
    basis: maker
    source: Huco, data sheets for acetal universal joints, Adjusted Torque
    unit: Nm
    value: design_torque * huco_speed_angle_limit / (huco_speed_angle_limit - speed_angle)
