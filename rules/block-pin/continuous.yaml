id: block-pin.continuous
title: Continuous running needs a higher static rating
when: duty.continuous and joint.rating_method == "block-pin" and speed_angle <= block_pin_speed_angle_limit
require: continuous_factor * needed_static_torque <= joint.static_torque
otherwise: review
utilisation: true
message: continuous running calls for a static rating of {observed}, and this joint has {limit}
remedy: Choose a larger joint, or ask the maker for its rating in continuous running.
passed: continuous running calls for a static rating of {observed}, and this joint has {limit}
basis: house
source: House assumption, after Apex's universal joint catalogue, page 22
formulas:
  continuous_factor:
    description: Continuous running multiplies the torque on a block-and-pin joint by this
    basis: house
    value: 2
examples:
  # 20 Nm × 2 × a use factor of 10 = 400 Nm.
  - joint: {rating_method: block-pin, static_torque: 400 Nm}
    duty: {torque: 20 Nm, speed: 300 rpm, angle: 10 deg, continuous: true}
    outcome: pass
  - joint: {rating_method: block-pin, static_torque: 400 Nm}
    duty: {torque: 20.1 Nm, speed: 300 rpm, angle: 10 deg, continuous: true}
    outcome: fail
  - joint: {rating_method: block-pin, static_torque: 400 Nm}
    duty: {torque: 40 Nm, speed: 300 rpm, angle: 10 deg}
    outcome: not_applicable
