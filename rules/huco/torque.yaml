id: huco.torque
title: The peak torque exceeds the adjusted torque
when: joint.rating_method == "huco" and speed_angle < huco_speed_angle_limit
require: adjusted_torque < joint.peak_torque
otherwise: reject
covers: [torque]
utilisation: true
message: adjusted torque of {observed} is not below the peak torque of {limit}
remedy: Choose a larger joint, or reduce the torque, the speed or the angle.
passed: adjusted torque of {observed} is below the peak torque of {limit}
basis: maker
source: Huco acetal joint data sheet, Adjusted Torque
examples:
  # The maker's example: 0.1 Nm at 400 rpm and 20° adjusts to 0.5 Nm.
  - joint: {rating_method: huco, peak_torque: 0.85 Nm}
    duty: {torque: 0.1 Nm, speed: 400 rpm, angle: 20 deg}
    outcome: pass
  - joint: {rating_method: huco, peak_torque: 0.36 Nm}
    duty: {torque: 0.1 Nm, speed: 400 rpm, angle: 20 deg}
    outcome: fail
  # An equal peak torque is not enough.
  - joint: {rating_method: huco, peak_torque: 0.5 Nm}
    duty: {torque: 0.1 Nm, speed: 400 rpm, angle: 20 deg}
    outcome: fail
  - {joint: {rating_method: huco}, duty: {torque: 0.1 Nm, speed: 400 rpm, angle: 20 deg}, outcome: unknown}
  # huco.speed-angle rejects this one.
  - joint: {rating_method: huco, peak_torque: 0.85 Nm}
    duty: {torque: 0.1 Nm, speed: 500 rpm, angle: 20 deg}
    outcome: not_applicable
