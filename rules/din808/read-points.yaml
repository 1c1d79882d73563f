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
  # A house formula over this table makes each finding that uses it name the source of its rows.
  point_capacity:
    description: The plant's reading of the maker's diagram is right, and holds at lower speeds
    basis: house
    unit: Nm
    over: read_points
    where: point_serves and row.speed >= duty.speed and row.torque == best_point
    max: row.torque
  point_capacity_at_rest:
    description: The plant's reading of the maker's diagram is right, and holds at rest
    basis: house
    unit: Nm
    over: read_points
    where: point_serves and row.torque == best_point_at_rest
    max: row.torque

  best_point:
    description: Highest torque of the plant's points at this speed or above
    basis: standard
    unit: Nm
    over: read_points
    where: point_serves and row.speed >= duty.speed
    max: row.torque
  best_point_at_rest:
    description: Highest torque of the plant's points
    basis: standard
    unit: Nm
    over: read_points
    where: point_serves
    max: row.torque
  point_rows:
    description: The plant's points that serve this joint
    basis: standard
    over: read_points
    where: point_serves
    count: rows
  point_serves:
    description: The point is for this family and diameter, and neither a curve nor a worked example overrules it
    basis: standard
    value: >-
      row.family == joint.family and row.diameter == joint.diameter and curve_rows == 0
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

  # Where a point gives more than the worked examples do. Each asks first whether there is any point,
  # so that a catalogue without one takes no longer.
  point_raises_capacity:
    description: A point proves more than the worked examples do
    basis: standard
    cases:
      - {if: point_rows > 0, then: known(best_point) and (not known(example_capacity) or best_point > example_capacity)}
      - {else: false}
  point_raises_capacity_at_rest:
    description: A point proves more at rest than the worked examples do
    basis: standard
    cases:
      - {if: point_rows > 0, then: not known(example_capacity_at_rest) or best_point_at_rest > example_capacity_at_rest}
      - {else: false}
  point_raises_ceiling:
    description: A point lies above the ceiling that is assumed below a worked example's speed
    basis: standard
    cases:
      - {if: point_rows > 0, then: known(best_point) and known(example_ceiling) and best_point > example_ceiling}
      - {else: false}
  point_raises_far_beyond:
    description: A point lies above the limit that is assumed for the largest sizes
    basis: standard
    cases:
      - {if: point_rows > 0, then: known(best_point) and known(far_beyond_limit) and best_point > far_beyond_limit}
      - {else: false}

  # The point that would get this joint accepted, for the remedy of din808.torque. Both figures are
  # rounded up; the 1e-10 keeps the noise of arithmetic from turning 40 into 40.1.
  torque_to_read:
    description: Torque in Nm that the diagram must show, with the share for stainless and no borrowed credit
    basis: standard
    value: design_torque / peak_angle_factor / derating / material_share / (1 Nm) - 1e-10
  newton_metres_to_read:
    description: That torque, rounded up
    basis: standard
    cases:
      - {if: torque_to_read < 100, then: "max(torque_to_read + mod(-torque_to_read, 0.1), 0.1)"}
      - {else: "torque_to_read + mod(-torque_to_read, 1)"}
  millimetres_to_read:
    description: The diameter in mm, as the diagram's curves are labelled
    basis: standard
    value: joint.diameter / (1 mm)
  rpm_to_read:
    description: The speed in rpm, rounded up
    basis: standard
    value: max(duty.speed / (1 rpm) + mod(1e-10 - duty.speed / (1 rpm), 1), 1)

  # What `cardan catalog add-point` says of a new point, whose speed and torque it takes as the duty.
  point_refusal:
    description: Why a point would prove nothing
    basis: standard
    cases:
      - if: joint.standard != "DIN 808" or not rated_by_diagram
        then: '"this family is not rated by a DIN 808 diagram, so no rule would read the point"'
      - if: curve_rows > 0
        then: '"this size has a curve of its own, so import the curve again with the point in it"'
      - if: not known(best_point) or best_point < duty.torque
        then: '"in a worked example, the maker finds this size too weak for less than that; check the reading"'
  point_warning:
    description: Why a point should be read again
    basis: standard
    cases:
      - if: point_raises_ceiling or point_raises_far_beyond
        then: '"Check the reading: the worked examples suggest so much less that this torque was rejected."'
      - if: not point_raises_capacity
        then: '"The worked examples already prove as much."'
