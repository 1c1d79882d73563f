# No worked example passes over the largest size, so din808.torque-exceeded has no ceiling for it.
# But the next smaller size was passed over, and strength grows at most with the cube of size.
id: din808.far-beyond
title: The torque is not far beyond what the maker's examples suggest
when: joint.standard == "DIN 808" and not has_curve and known(far_beyond_limit) and duty.speed > 0 rpm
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
    unit: Nm
    cases:
      - {if: known(point_capacity) and known(far_beyond_limit), then: "highest_known(far_beyond_limit, point_capacity)"}
      - {else: far_beyond_limit}
