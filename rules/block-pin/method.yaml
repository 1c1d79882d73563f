methods:
  block-pin:
    description: A static rating, over a use factor that grows with speed × angle
    source: Motion System Design, "Making a U turn"
    proposed_if: the joints are of the block-and-pin design, in steel
    attributes: [static_torque]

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
  fatigue_factor:
    description: Use factor for this speed × angle
    basis: maker
    value: use_factor(speed_angle)
  needed_static_torque:
    description: Design torque × use factor
    basis: maker
    unit: Nm
    value: design_torque * fatigue_factor
