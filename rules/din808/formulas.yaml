# Torque for DIN 808 joints.
#
# A maker's diagram gives the torque of one joint at 10°, against speed, for each outside diameter.
# The duty is turned into the torque to look up there, and compared with what is known of the diagram:
# the family's own curve (ratings.csv) if it has one, or else the points that worked examples prove.

tables:
  sheet_angle_factor:
    description: Automotion's factor F on the diagram's torque, by working angle
    basis: maker
    source: Automotion Components, R3681 data sheet, Torque Ratings
    columns: {bearing: text, angle: deg, factor: number}
    lookup: linear
    below: hold
    rows:
      - [plain, 5, 1.25]
      - [plain, 10, 1.00]
      - [plain, 15, 0.80]
      - [plain, 20, 0.65]
      - [plain, 25, 0.55]
      - [plain, 30, 0.45]
      - [plain, 35, 0.38]
      - [plain, 40, 0.30]
      - [plain, 45, 0.25]
      - [needle, 5, 1.25]
      - [needle, 10, 1.00]
      - [needle, 15, 0.90]
      - [needle, 20, 0.80]
      - [needle, 25, 0.70]
      - [needle, 30, 0.50]
      - [needle, 35, 0.40]
      - [needle, 40, 0.30]
      - [needle, 45, 0.25]

  # Each row is one worked example. The maker chose this diameter, so it carries `torque`; and passed
  # over every smaller one, so those carry no more than `ceiling`, the example's exact torque rounded down.
  diagram_points:
    description: Points of a maker's diagram that its worked examples prove
    basis: maker
    source: Automotion Components, R3681 and R3696 data sheets, Torque Calculation
    columns: {maker: text, bearing: text, diameter: mm, speed: rpm, torque: Nm, ceiling: Nm}
    rows:
      - [Automotion, plain, 25, 230, 27, 26.9]
      - [Automotion, plain, 32, 230, 60, 59.9]
      - [Automotion, needle, 28, 2300, 23, 22.8]
      - [Automotion, needle, 32, 2300, 33, 32.6]

formulas:
  # The torque to look up.
  own_factor_rows:
    description: Rows in the family's own table of F
    basis: maker
    over: angle_factors
    where: row.family == joint.family
    count: rows
  angle_factor:
    description: Factor F for the working angle (the family's own, or Automotion's)
    basis: maker
    cases:
      - {if: own_factor_rows > 0, then: "angle_factors(joint.family, working_angle)"}
      - {if: joint.ratings_from == "Automotion", then: "sheet_angle_factor(joint.bearing, working_angle)"}
      - {else: borrowed_angle_factor}
  borrowed_angle_factor:
    description: A family with no table of F is taken to follow Automotion's, with its curve drawn for 10°
    basis: house
    value: sheet_angle_factor(joint.bearing, working_angle)
  derating:
    description: Share of a single joint's torque that this arrangement carries
    basis: maker
    source: Automotion Components, R3681 data sheet, diagram for plain bearings
    cases:
      - {if: double or telescopic, then: 0.85}
      - {else: 1}
  reference_torque:
    description: Design torque / F / derating
    basis: maker
    unit: Nm
    value: design_torque / angle_factor / derating
  unfactored_torque:
    description: Design torque / derating, with no credit for a small angle
    basis: house
    unit: Nm
    value: design_torque / derating

  # What the joint is known to carry, and what it is known not to.
  curve_rows:
    description: Points on the family's own curve for this diameter
    basis: maker
    over: ratings
    where: row.family == joint.family and row.diameter == joint.diameter
    count: rows
  proven_capacity:
    description: Torque that the joint is known to carry at this speed
    basis: maker
    unit: Nm
    cases:
      - {if: curve_rows > 0, then: "ratings(joint.family, joint.diameter, duty.speed)"}
      - {if: joint.ratings_from != "none", then: example_capacity}
  torque_ceiling:
    description: Torque above which the maker's rating rules the joint out
    basis: maker
    unit: Nm
    cases:
      - {if: curve_rows > 0, then: "ratings(joint.family, joint.diameter, duty.speed)"}
      - {if: duty.speed > 0 rpm, then: example_ceiling}
  example_capacity:
    description: Best worked example, scaled to this size and speed
    basis: maker
    unit: Nm
    over: diagram_points
    where: row.maker == joint.ratings_from and row.bearing == joint.bearing
    max: (row.torque * size_factor) * speed_factor
  example_ceiling:
    description: Lowest worked example that passed this size over, scaled to this speed
    basis: maker
    unit: Nm
    over: diagram_points
    where: row.maker == joint.ratings_from and row.bearing == joint.bearing and joint.diameter < row.diameter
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

  stainless_share:
    description: A stainless joint is trusted with this share of the proven capacity
    basis: house
    value: 0.5
  stainless_capacity:
    description: Proven capacity × stainless share
    basis: standard
    unit: Nm
    value: proven_capacity * stainless_share

  hub_shear_strength:
    description: No hub is taken to stand more shear stress than this
    basis: house
    unit: MPa
    value: 400 MPa
  hub_shear_torque:
    description: Torque that shears the hub, strength × π (D⁴ − d⁴) / 16 D
    basis: standard
    unit: Nm
    value: hub_shear_strength * pi * (joint.diameter ^ 4 - max(joint.bores) ^ 4) / (16 * joint.diameter)

  # Needle bearings.
  needle_speed_angle_limit:
    description: Needle bearings are trusted up to the speed × angle of the maker's hardest example
    basis: house
    unit: rpm.deg
    value: 2300 rpm * 25 deg
  needle_least_angle:
    description: Needles need this much angle to roll
    basis: house
    source: Spicer, driveline operating angle calculator
    unit: deg
    value: 0.5 deg
