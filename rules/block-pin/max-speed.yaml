id: block-pin.max-speed
title: A block-and-pin joint has a top speed
when: joint.rating_method == "block-pin"
require: duty.speed <= block_pin_top_speed
otherwise: reject
message: "{observed} is above the {limit} that block and pin allows"
remedy: Slow the shaft, or use a needle-bearing joint.
passed: "{observed} is within the {limit} that block and pin allows"
basis: maker
source: Curtis, in Machine Design, "Taking torque around corners" and "How to determine joint size"
formulas:
  block_pin_top_speed:
    description: Top speed of a block-and-pin joint
    basis: maker
    unit: rpm
    value: 3000 rpm
examples:
  - {joint: {rating_method: block-pin}, duty: {speed: 3000 rpm}, outcome: pass}
  - {joint: {rating_method: block-pin}, duty: {speed: 3001 rpm}, outcome: fail}
