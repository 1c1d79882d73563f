# Wherever this rule applies, huco.speed-angle fails or is unknown. So it covers the torque of no accepted joint.
id: huco.overload
title: No speed or angle lets an acetal joint carry its peak torque
when: joint.rating_method == "huco" and (not known(speed_angle) or speed_angle >= huco_speed_angle_limit)
require: design_torque < joint.peak_torque
otherwise: reject
covers: [torque]
message: "{observed} is not below the peak torque of {limit}, at any speed or angle"
remedy: Choose a larger joint, or reduce the torque.
passed: the design torque of {observed} is below the peak torque of {limit}
basis: maker
source: Huco acetal joint data sheet, Adjusted Torque
examples:
  - {joint: {rating_method: huco, peak_torque: 0.11 Nm}, duty: {torque: 130 Nm, angle: 10 deg}, outcome: fail}
  - {joint: {rating_method: huco, peak_torque: 0.11 Nm}, duty: {torque: 0.11 Nm, speed: 10 rpm}, outcome: fail}
  - {joint: {rating_method: huco, peak_torque: 0.11 Nm}, duty: {torque: 0.1 Nm, speed: 10 rpm}, outcome: pass}
  - joint: {rating_method: huco, peak_torque: 0.11 Nm}
    duty: {torque: 1 Nm, speed: 500 rpm, angle: 20 deg}
    outcome: fail
  # huco.torque judges this one.
  - joint: {rating_method: huco, peak_torque: 0.11 Nm}
    duty: {torque: 1 Nm, speed: 499 rpm, angle: 20 deg}
    outcome: not_applicable
