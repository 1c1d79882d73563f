# No worked example passes over the largest size, so din808.torque-exceeded has no ceiling for it.
# But the next smaller size was passed over, and strength grows at most with the cube of size.
id: din808.far-beyond
title: The torque is not far beyond what the maker's examples suggest
when: joint.standard == "DIN 808" and curve_rows == 0 and known(far_beyond_limit) and duty.speed > 0 rpm
require: least_reference_torque <= utmost_torque
otherwise: reject
message: reference torque of {observed} is above {limit}, far beyond what the maker's examples suggest for this size
remedy: Choose a larger joint, or reduce the torque or the angle.
passed: reference torque of {observed} is within the {limit} above which this size is ruled out
basis: house
source: House assumption, on the maker's worked examples
formulas:
  largest_example_diameter:
    description: Diameter of the maker's largest worked example
    basis: maker
    unit: mm
    over: diagram_points
    where: row.maker == rating_maker and row.bearing == joint.bearing
    max: row.diameter
  passed_over_diameter:
    description: Diameter of the next smaller example, which the largest passed over
    basis: maker
    unit: mm
    over: diagram_points
    where: row.maker == rating_maker and row.bearing == joint.bearing and row.diameter < largest_example_diameter
    max: row.diameter
  largest_example_ceiling:
    description: Ceiling of the largest example at this speed, for joints at least as large
    basis: maker
    unit: Nm
    over: diagram_points
    where: >-
      row.maker == rating_maker and row.bearing == joint.bearing
      and row.diameter == largest_example_diameter and joint.diameter >= row.diameter
    min: row.ceiling * ceiling_speed_factor
  far_beyond_limit:
    description: No joint carries more than twice that ceiling, grown with the cube of the diameter
    basis: house
    unit: Nm
    value: 2 * largest_example_ceiling * joint.diameter ^ 3 / passed_over_diameter ^ 3
  utmost_torque:
    description: The limit for the largest sizes, or a higher torque that a point of the plant's proves
    basis: standard
    unit: Nm
    cases:
      - {if: point_raises_far_beyond, then: point_capacity}
      - {else: far_beyond_limit}
examples:
  # 2 × 59.9 Nm × (32 / 25)³ = 251.2 Nm, and twice that at half the example's speed.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 32 mm}
    duty: {torque: 251 Nm, speed: 400 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 32 mm}
    duty: {torque: 252 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 32 mm}
    duty: {torque: 502 Nm, speed: 115 rpm, angle: 10 deg}
    outcome: pass
  # 2 × 60.7 Nm × (32 / 25)³ = 254.6 Nm.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 32 mm}
    duty: {torque: 254 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 32 mm}
    duty: {torque: 255 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: fail
  # 2 × 32.6 Nm × (56 / 28)³ = 521.6 Nm.
  - joint: {standard: DIN 808, bearing: needle, ratings_from: Automotion, diameter: 56 mm}
    duty: {torque: 522 Nm, speed: 2300 rpm, angle: 10 deg}
    outcome: fail
  # A smaller joint, and one with a curve, have a ceiling of their own. There is none at rest.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm}
    duty: {torque: 2000 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: not_applicable
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 32 mm}
    tables: {ratings: [[32 mm, 100 rpm, 400 Nm], [32 mm, 400 rpm, 300 Nm]]}
    duty: {torque: 300 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: not_applicable
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 32 mm}
    duty: {torque: 2000 Nm, speed: 0 rpm, angle: 10 deg}
    outcome: not_applicable
  # A point lifts the limit to its own torque, up to its own speed.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 32 mm}
    tables: {read_points: [[32 mm, 300 rpm, 280 Nm, A diagram]]}
    duty: {torque: 280 Nm, speed: 300 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 32 mm}
    tables: {read_points: [[32 mm, 300 rpm, 280 Nm, A diagram]]}
    duty: {torque: 281 Nm, speed: 300 rpm, angle: 10 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 32 mm}
    tables: {read_points: [[32 mm, 300 rpm, 280 Nm, A diagram]]}
    duty: {torque: 280 Nm, speed: 301 rpm, angle: 10 deg}
    outcome: fail
  # A lower point is no ceiling.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 32 mm}
    tables: {read_points: [[32 mm, 300 rpm, 70 Nm, A diagram]]}
    duty: {torque: 254 Nm, speed: 300 rpm, angle: 10 deg}
    outcome: pass
