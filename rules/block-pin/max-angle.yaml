id: block-pin.max-angle
title: A block-and-pin joint has a largest angle
when: joint.rating_method == "block-pin"
require: working_angle <= block_pin_max_angle
otherwise: reject
covers: [angle]
message: "{observed} at one joint is above the {limit} that block and pin allows"
remedy: Reduce the angle, or share it between two joints.
passed: "{observed} at one joint is within the {limit} that block and pin allows"
basis: maker
source: Motion System Design, "Making a U turn"
formulas:
  block_pin_max_angle:
    description: Largest angle at one block-and-pin joint
    basis: maker
    unit: deg
    value: 35 deg
examples:
  - {joint: {rating_method: block-pin}, duty: {angle: 35 deg}, outcome: pass}
  - {joint: {rating_method: block-pin}, duty: {angle: 36 deg}, outcome: fail}
  - {joint: {rating_method: block-pin, arrangement: pair}, duty: {angle: 70 deg}, outcome: pass}
