# A brief peak causes no wear, so it is held against the diagram at rest. load.peak-margin reads this.

formulas:
  din808_peak_torque:
    description: Capacity at rest × F × derating × the share for the material
    unit: Nm
    value: capacity_at_rest * peak_angle_factor * derating * material_share
  capacity_at_rest:
    description: Torque that the joint is known to carry at rest
    basis: maker
    unit: Nm
    cases:
      - {if: has_curve, then: "ratings(joint.family, joint.diameter, 0 rpm)"}
      - {if: known(point_capacity_at_rest), then: "highest_known(example_capacity_at_rest, point_capacity_at_rest)"}
      - {if: rating_maker != "none", then: example_capacity_at_rest}
  example_capacity_at_rest:
    description: Best worked example, scaled to this size
    basis: maker
    unit: Nm
    over: diagram_points
    where: row.maker == rating_maker and row.bearing == joint.bearing
    max: row.torque * size_factor
  peak_angle_factor:
    description: Factor F, and at most 1 if it is borrowed from another maker
    cases:
      - {if: factor_is_borrowed, then: "min(angle_factor, 1)"}
      - {else: angle_factor}
  material_share:
    description: The stainless share where it is due, or else 1
    cases:
      - {if: joint.stainless and not (joint.curve_for_stainless and has_curve), then: stainless_share}
      - {else: 1}
