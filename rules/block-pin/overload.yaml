# Wherever this rule applies, block-pin.speed-angle fails or is unknown. So it covers the torque of no accepted joint.
id: block-pin.overload
title: The static rating covers the torque times the least use factor
when: joint.rating_method == "block-pin" and (not known(speed_angle) or speed_angle > block_pin_speed_angle_limit)
require: design_torque * least_use_factor <= joint.static_torque
otherwise: reject
covers: [torque]
message: torque × the least use factor is {observed}, above the static rating of {limit} at any speed or angle
remedy: Choose a larger joint, or reduce the torque.
passed: torque × the least use factor is {observed}, within the static rating of {limit}
basis: maker
source: Motion System Design, "Making a U turn"
formulas:
  least_use_factor:
    description: The use factor of the slowest and straightest drive
    basis: maker
    over: use_factor
    min: row.factor
examples:
  - {joint: {rating_method: block-pin, static_torque: 400 Nm}, duty: {torque: 40 Nm, angle: 10 deg}, outcome: pass}
  - {joint: {rating_method: block-pin, static_torque: 400 Nm}, duty: {torque: 41 Nm, angle: 10 deg}, outcome: fail}
  - joint: {rating_method: block-pin, static_torque: 400 Nm}
    duty: {torque: 41 Nm, speed: 1501 rpm, angle: 10 deg}
    outcome: fail
  # block-pin.torque judges this one.
  - joint: {rating_method: block-pin, static_torque: 400 Nm}
    duty: {torque: 41 Nm, speed: 1500 rpm, angle: 10 deg}
    outcome: not_applicable
