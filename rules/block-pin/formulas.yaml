# The use-factor method, for each family whose rating_method is block-pin.

tables:
  use_factor:
    description: Factor on the torque for fatigue, up to each speed × angle
    basis: maker
    source: Motion System Design, "Making a U turn"
    columns: {speed_angle: rpm.deg, factor: number}
    lookup: step
    rows:
      - [3000, 10]
      - [9000, 20]
      - [15000, 40]

formulas:
  block_pin_speed_angle_limit:
    description: Most speed × angle for a block-and-pin joint
    basis: maker
    source: Motion System Design, "Making a U turn"
    unit: rpm.deg
    value: 15000 rpm.deg
  fatigue_factor:
    description: Use factor for this speed × angle
    basis: maker
    value: use_factor(speed_angle)
  needed_static_torque:
    description: Design torque × use factor
    basis: maker
    unit: Nm
    value: design_torque * fatigue_factor
  block_pin_usual_angle:
    description: Any make of block-and-pin joint is trusted up to this angle
    basis: house
    unit: deg
    value: 25 deg
