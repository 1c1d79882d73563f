id: cv.equal-angles
title: Constant velocity needs equal angles
when: not single and duty.constant_velocity
require: angle_difference <= angle_tolerance
otherwise: reject
message: the two angles differ by {observed}, more than the {limit} allowed
remedy: Move the shafts until both joints bend by the same angle.
passed: the two angles differ by {observed}, within the {limit} allowed
basis: maker
source: Huco acetal joint data sheet, Constant velocity
formulas:
  angle_tolerance:
    description: Two angles this close count as equal
    basis: house
    unit: deg
    value: 0.5 deg
examples:
  - joint: {arrangement: pair}
    duty: {constant_velocity: true, input_angle: 10 deg, output_angle: 10.5 deg}
    outcome: pass
  - joint: {arrangement: pair}
    duty: {constant_velocity: true, input_angle: 10.6 deg, output_angle: 10 deg}
    outcome: fail
  - {joint: {arrangement: double}, duty: {constant_velocity: true, angle: 30 deg}, outcome: pass}
  - {joint: {arrangement: pair}, duty: {constant_velocity: true}, outcome: unknown}
  - {joint: {arrangement: pair}, duty: {input_angle: 10 deg, output_angle: 20 deg}, outcome: not_applicable}
