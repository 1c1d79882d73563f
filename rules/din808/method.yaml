# Torque for DIN 808 joints, on one page.
#
# A maker's diagram gives the torque of one joint at 10°, against speed, for each outside diameter.
#
#   1. The duty becomes the reference torque: the torque to look up in that diagram.
#   2. The diagram gives a capacity that the joint is known to carry, and a ceiling that it is known not to.
#   3. Up to the capacity, din808.torque passes. Above the ceiling, din808.torque-exceeded rejects.
#      Between the two, the joint needs review.
#
# For example, 20 Nm at 300 rpm and 20° on a plain 25 mm joint. F is 0.65, so the reference torque is
# 30.8 Nm. A worked example proves 27 Nm at 230 rpm, which leaves a capacity of 20.7 Nm at 300 rpm.
# The ceiling is 59.9 Nm, so the joint needs review.
#
# Four further rules keep house margins: stainless-rating, borrowed-factor, far-beyond and hub-shear.
# Two rare cases have pages of their own: read-points.yaml and unknown-length.yaml.

methods:
  din808:
    description: A maker's diagram of torque against speed, with a factor for the angle
    source: DIN 808, as the Automotion R3681 data sheet applies it
    chosen_by: {standard: DIN 808}
    proposed_if: the maker says that the joints are made to DIN 808
    attributes: [diameter, bearing, bores]
    one_of: [ratings, ratings_from]
    optional: [angle_factors, angle_multipliers]

formulas:
  # 1. The torque to look up. The tables of F are in angle-factors.yaml.
  reference_torque:
    description: Reference torque to look up, which is design torque / angle factor F / derating
    basis: maker
    unit: Nm
    cases:
      - {if: too_weak_at_any_length, then: design_torque / kindest_angle_factor / derating} # unknown-length.yaml
      - {else: design_torque / angle_factor / derating}
  angle_factor:
    description: Angle factor F (the family's own, its maker's, or else a borrowed one)
    basis: maker
    cases:
      - if: has_rows(angle_multipliers, joint.family)
        then: 1 / angle_multipliers(joint.family, working_angle)
      - if: has_rows(angle_factors, joint.family)
        then: angle_factors(joint.family, working_angle)
      - if: has_rows(sheet_angle_multiplier, rating_maker, joint.bearing)
        then: 1 / sheet_angle_multiplier(rating_maker, joint.bearing, working_angle)
        assumes: {linear_multiplier: The multiplier is linear between the maker's worked examples}
      - if: has_rows(sheet_angle_factor, rating_maker)
        then: sheet_angle_factor(rating_maker, joint.bearing, working_angle)
      - else: sheet_angle_factor("Automotion", joint.bearing, working_angle)
        assumes:
          borrowed_angle_factor: A family with no table of F is taken to follow Automotion's, with its curve drawn for 10°
  derating:
    description: Derating, the share of a single joint's torque that this arrangement carries
    basis: maker
    cases:
      - {if: single or pair, then: 1}
      - {if: joint.ratings_from == "Automotion", then: two_joint_share}
      - else: two_joint_share
        assumes: {borrowed_derating: Another maker's double or telescopic shaft is derated as Automotion's}
  two_joint_share:
    description: Share that a double or a telescopic shaft carries
    basis: maker
    source: Automotion Components, R3681 data sheet, diagram for plain bearings
    value: 0.85

  # 2. What is known of the diagram: the family's own curve (ratings.csv) if it has one, or else the
  # points in worked-examples.yaml and any that the plant has read.
  proven_capacity:
    description: Torque that the joint is known to carry at this speed
    basis: maker
    unit: Nm
    cases:
      - {if: has_curve, then: "ratings(joint.family, joint.diameter, duty.speed)"}
      - {if: known(point_capacity), then: "highest_known(example_capacity, point_capacity)"}
      - {if: rating_maker != "none", then: example_capacity}
  torque_ceiling:
    description: Torque above which the maker's rating rules the joint out
    basis: maker
    unit: Nm
    cases:
      - {if: has_curve, then: "ratings(joint.family, joint.diameter, duty.speed)"}
      - {if: known(point_capacity) and known(example_ceiling), then: "highest_known(example_ceiling, point_capacity)"}
      - {if: duty.speed > 0 rpm, then: example_ceiling}
  example_capacity:
    description: Best worked example, scaled to this size and speed
    basis: maker
    unit: Nm
    over: diagram_points
    where: row.maker == rating_maker and row.bearing == joint.bearing
    max: (row.torque * size_factor) * speed_factor
  example_ceiling:
    description: Lowest worked example that passed this size over, scaled to this speed
    basis: maker
    unit: Nm
    over: diagram_points
    where: row.maker == rating_maker and row.bearing == joint.bearing and joint.diameter < row.diameter
    min: row.ceiling * ceiling_speed_factor

  # House assumptions that carry an example to other speeds and sizes.
  speed_factor:
    description: A capacity holds at lower speeds, and falls as 1 / speed above its own
    basis: house
    value: row.speed / max(duty.speed, row.speed)
  ceiling_speed_factor:
    description: A ceiling holds at higher speeds, and rises as 1 / speed below its own
    basis: house
    value: row.speed / min(duty.speed, row.speed)
  # Stress scales with the cube of size and bearing wear with the square. This is the harsher, halved.
  size_factor:
    description: At r times an example's diameter, a joint carries ½ r³ if smaller, else ½ r² or at least as much
    basis: house
    cases:
      - {if: joint.diameter < row.diameter, then: 0.5 * (joint.diameter / row.diameter) ^ 3}
      - {else: "max(1, 0.5 * (joint.diameter / row.diameter) ^ 2)"}

  # Whose diagram it is.
  has_curve:
    description: The family has its own curve for this diameter
    value: has_rows(ratings, joint.family, joint.diameter)
  rating_maker:
    description: The maker whose worked examples and factors rate this joint
    cases:
      - if: joint.ratings_assumed_from != "none"
        then: joint.ratings_assumed_from
        assumes: {assumed_rating_maker: A generic DIN 808 joint is taken to carry what this maker's joint of its size does}
      - else: joint.ratings_from
  # A DIN 808 joint with no diagram may have its torque rated by another method. The standard's
  # limits on speed, angle and the hub still hold.
  rated_by_diagram:
    description: The joint has a diagram, or no other rating method
    cases:
      - {if: joint.rating_method == "none", then: true}
      - {else: has_curve or rating_maker != "none"}
