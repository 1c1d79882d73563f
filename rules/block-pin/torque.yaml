id: block-pin.torque
title: The static rating covers the torque times its use factor
when: joint.rating_method == "block-pin" and speed_angle <= block_pin_speed_angle_limit
require: needed_static_torque <= joint.static_torque
otherwise: reject
covers: [torque]
utilisation: true
message: torque × use factor of {observed} is above the static rating of {limit}
remedy: Choose a larger joint, or reduce the torque, the speed or the angle.
passed: torque × use factor of {observed} is within the static rating of {limit}
basis: maker
source: Motion System Design, "Making a U turn"
examples:
  # The article's example: 1,050 lbf.in × 20 = 21,000 lbf.in.
  - joint: {rating_method: block-pin, static_torque: 22000 lbf.in}
    duty: {power: 5 hp, speed: 300 rpm, angle: 15 deg}
    outcome: pass
  - joint: {rating_method: block-pin, static_torque: 14000 lbf.in}
    duty: {power: 5 hp, speed: 300 rpm, angle: 15 deg}
    outcome: fail
  # Each side of each step in the use factor.
  - joint: {rating_method: block-pin, static_torque: 400 Nm}
    duty: {torque: 40 Nm, speed: 300 rpm, angle: 10 deg}
    outcome: pass
  - joint: {rating_method: block-pin, static_torque: 400 Nm}
    duty: {torque: 40 Nm, speed: 301 rpm, angle: 10 deg}
    outcome: fail
  - joint: {rating_method: block-pin, static_torque: 400 Nm}
    duty: {torque: 20 Nm, speed: 900 rpm, angle: 10 deg}
    outcome: pass
  - joint: {rating_method: block-pin, static_torque: 400 Nm}
    duty: {torque: 20 Nm, speed: 901 rpm, angle: 10 deg}
    outcome: fail
  - joint: {rating_method: block-pin, static_torque: 400 Nm}
    duty: {torque: 10 Nm, speed: 1500 rpm, angle: 10 deg}
    outcome: pass
  # block-pin.speed-angle rejects this one.
  - joint: {rating_method: block-pin, static_torque: 400 Nm}
    duty: {torque: 10 Nm, speed: 1501 rpm, angle: 10 deg}
    outcome: not_applicable
