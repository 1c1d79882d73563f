id: huco.speed-angle
title: An acetal joint has a limit on speed times angle
when: joint.rating_method == "huco"
require: speed_angle < huco_speed_angle_limit
otherwise: reject
covers: [speed]
message: speed × angle of {observed} is not below the maker's {limit}
remedy: Reduce the speed or the angle, or share the angle between two joints.
passed: speed × angle of {observed} is below the maker's {limit}
basis: maker
source: Huco acetal joint data sheet, Adjusted Torque
formulas:
  huco_speed_angle_limit:
    description: Speed × angle at which an acetal joint carries no torque
    basis: maker
    source: Huco, data sheets for acetal universal joints, Adjusted Torque
    unit: rpm.deg
    value: 10000 rpm.deg
examples:
  - {joint: {rating_method: huco}, duty: {speed: 499 rpm, angle: 20 deg}, outcome: pass}
  - {joint: {rating_method: huco}, duty: {speed: 500 rpm, angle: 20 deg}, outcome: fail}
  - {joint: {rating_method: huco, arrangement: double}, duty: {speed: 500 rpm, angle: 20 deg}, outcome: pass}
