# Below 10°, Automotion's F is above 1. Another maker may allow no more than its curve shows.
# Where F or the capacity is unknown, din808.torque asks for the review.
id: din808.borrowed-factor
title: Another maker's angle factor does not lift a joint above its own curve
when: >-
  joint.standard == "DIN 808" and (has_curve or known(point_capacity_at_rest)) and factor_is_borrowed
  and known(proven_capacity) and known(angle_factor) and angle_factor > 1
require: unfactored_torque <= proven_capacity
otherwise: review
utilisation: true
message: "{observed} is above the curve's {limit}, and this maker's factor for a small angle is not known"
remedy: >-
  Choose a larger joint, or load the maker's own factors:
  `cardan catalog import FACTORS.csv --catalog DIR/catalog --family {joint.family} --table angle_factors`.
passed: "{observed} is within the curve's {limit} without any factor for the angle"
basis: house
source: House assumption
formulas:
  unfactored_torque:
    description: Design torque / derating, with no credit for a small angle
    basis: house
    unit: Nm
    value: design_torque / derating
examples:
  # At 100 rpm this curve gives 40 Nm, which Automotion's 1.25 at 5° would lift to 50 Nm.
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]]}
    duty: {torque: 40 Nm, speed: 100 rpm, angle: 5 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]]}
    duty: {torque: 40.1 Nm, speed: 100 rpm, angle: 5 deg}
    outcome: fail
  # A double at 5° a joint: 40 Nm × 0.85 = 34 Nm.
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm, arrangement: double}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]]}
    duty: {torque: 34.1 Nm, speed: 100 rpm, angle: 10 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]]}
    duty: {torque: 45 Nm, speed: 100 rpm, angle: 10 deg}
    outcome: not_applicable
  # The factor is not borrowed if it is the family's own, or its maker's.
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]], angle_factors: [[5 deg, 1.2], [10 deg, 1]]}
    duty: {torque: 45 Nm, speed: 100 rpm, angle: 5 deg}
    outcome: not_applicable
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]]}
    duty: {torque: 45 Nm, speed: 100 rpm, angle: 5 deg}
    outcome: not_applicable
  # Nor does it lift a point that the plant has read.
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm}
    tables: {read_points: [[25 mm, 300 rpm, 40 Nm, A diagram]]}
    duty: {torque: 41 Nm, speed: 300 rpm, angle: 5 deg}
    outcome: fail
