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
      - {if: too_weak_at_any_length, then: design_torque / kindest_angle_factor / derating} # see unknown-length.yaml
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
        then: 1 / linear_multiplier
      - if: has_rows(sheet_angle_factor, rating_maker)
        then: sheet_angle_factor(rating_maker, joint.bearing, working_angle)
      - else: borrowed_angle_factor
  derating:
    description: Derating, the share of a single joint's torque that this arrangement carries
    basis: maker
    cases:
      - {if: single or pair, then: 1}
      - {if: rated_by_automotion, then: two_joint_share}
      - {else: borrowed_derating}
  two_joint_share:
    description: Share that a double or a telescopic shaft carries
    basis: maker
    source: Automotion Components, R3681 data sheet, diagram for plain bearings
    value: 0.85
  borrowed_derating:
    description: Another maker's double or telescopic shaft is derated as Automotion's
    basis: house
    value: two_joint_share
  rated_by_automotion:
    description: Automotion's figures are the joint's own, and not borrowed
    value: joint.ratings_from == "Automotion"

  # 2. What is known of the diagram: the family's own curve (ratings.csv) if it has one, or else the
  # points in worked-examples.yaml and those that the plant has read (read-points.yaml).
  proven_capacity:
    description: Torque that the joint is known to carry at this speed
    basis: maker
    unit: Nm
    cases:
      - {if: has_curve, then: "ratings(joint.family, joint.diameter, duty.speed)"}
      - {if: point_raises_capacity, then: point_capacity}
      - {if: rating_maker != "none", then: example_capacity}
  torque_ceiling:
    description: Torque above which the maker's rating rules the joint out
    basis: maker
    unit: Nm
    cases:
      - {if: has_curve, then: "ratings(joint.family, joint.diameter, duty.speed)"}
      - {if: point_raises_ceiling, then: point_capacity}
      - {if: duty.speed > 0 rpm, then: example_ceiling}
  has_curve:
    description: The family has its own curve for this diameter
    value: has_rows(ratings, joint.family, joint.diameter)

  # A DIN 808 joint with no diagram may have its torque rated by another method. The standard's
  # limits on speed, angle and the hub still hold.
  rated_by_diagram:
    description: The joint has a diagram, or no other rating method
    cases:
      - {if: joint.rating_method == "none", then: true}
      - {else: has_curve or rating_maker != "none"}
