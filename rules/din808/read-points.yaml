# Points that a plant has read from a maker's diagram. `cardan catalog add-point` adds one.
#
# A point proves its torque for one family and diameter, at its speed and below. It says nothing of
# a higher torque, so it sets no ceiling. It outweighs a house assumption, but not the maker's word.

family_tables:
  read_points:
    description: Torques that the plant has read from the maker's diagram, for one joint at 10°
    basis: maker
    columns: {diameter: mm, speed: rpm, torque: Nm, source: text}
    above_zero: [diameter, speed, torque]
    same_for: [bearing]

formulas:
  # A house formula over this table makes each finding that uses it name the source of the point that it took.
  point_capacity:
    description: The plant's reading of the maker's diagram is right, and holds at lower speeds
    basis: house
    unit: Nm
    over: read_points
    where: point_serves and row.speed >= duty.speed
    max: row.torque
  point_capacity_at_rest:
    description: The plant's reading of the maker's diagram is right, and holds at rest
    basis: house
    unit: Nm
    over: read_points
    where: point_serves
    max: row.torque
  point_serves:
    description: The point is for this family and diameter, and neither a curve nor a worked example overrules it
    value: >-
      row.family == joint.family and row.diameter == joint.diameter and not has_curve
      and not (known(passed_over_torque) and row.speed >= passed_over_speed and row.torque > passed_over_torque)
  passed_over_torque:
    description: Lowest torque at which a worked example passed this size over
    basis: maker
    unit: Nm
    over: diagram_points
    where: row.maker == rating_maker and row.bearing == joint.bearing and joint.diameter < row.diameter
    min: row.ceiling
  passed_over_speed:
    description: Lowest speed at which a worked example passed this size over
    basis: maker
    unit: rpm
    over: diagram_points
    where: row.maker == rating_maker and row.bearing == joint.bearing and joint.diameter < row.diameter
    min: row.speed

  # The point that would get this joint accepted, for the remedy of din808.torque. They are plain
  # numbers, so that its command is the same in every system of units.
  torque_to_read:
    description: Torque in Nm that the diagram must show, with the share for stainless and no borrowed credit
    value: design_torque / peak_angle_factor / derating / material_share / (1 Nm)
  newton_metres_to_read:
    description: That torque, rounded up
    cases:
      - {if: torque_to_read < 100, then: "max(round_up(torque_to_read, 0.1), 0.1)"}
      - {else: "round_up(torque_to_read, 1)"}
  millimetres_to_read:
    description: The diameter in mm, as the diagram's curves are labelled
    value: joint.diameter / (1 mm)
  rpm_to_read:
    description: The speed in rpm, rounded up
    value: max(round_up(duty.speed, 1 rpm), 1 rpm) / (1 rpm)

# What `cardan catalog add-point` says of a new point, whose speed and torque it takes as the duty.
point_refusals:
  - when: joint.standard != "DIN 808" or not rated_by_diagram
    message: this family is not rated by a DIN 808 diagram, so no rule would read the point
  - when: has_curve
    message: this size has a curve of its own, so import the curve again with the point in it
  - when: not known(point_capacity) or point_capacity < duty.torque
    message: in a worked example, the maker finds this size too weak for less than that; check the reading
point_warnings:
  - when: point_capacity > example_ceiling or point_capacity > far_beyond_limit
    message: "Check the reading: the worked examples suggest so much less that this torque was rejected."
  - when: point_capacity <= example_capacity
    message: The worked examples already prove as much.
