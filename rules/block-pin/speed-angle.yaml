id: block-pin.speed-angle
title: A block-and-pin joint has a limit on speed times angle
when: joint.rating_method == "block-pin"
require: speed_angle <= block_pin_speed_angle_limit
otherwise: reject
covers: [speed]
message: speed × angle of {observed} is above the {limit} allowed
remedy: Reduce the speed or the angle, or use a needle-bearing joint.
passed: speed × angle of {observed} is within the {limit} allowed
basis: maker
source: Motion System Design, "Making a U turn"
formulas:
  block_pin_speed_angle_limit:
    description: Most speed × angle for a block-and-pin joint
    basis: maker
    source: Motion System Design, "Making a U turn"
    unit: rpm.deg
    value: 15000 rpm.deg
examples:
  - {joint: {rating_method: block-pin}, duty: {speed: 1500 rpm, angle: 10 deg}, outcome: pass}
  - {joint: {rating_method: block-pin}, duty: {speed: 1501 rpm, angle: 10 deg}, outcome: fail}
  - {joint: {rating_method: block-pin}, duty: {speed: 600 rpm, angle: 25 deg}, outcome: pass}
  - {joint: {rating_method: block-pin}, duty: {speed: 601 rpm, angle: 25 deg}, outcome: fail}
