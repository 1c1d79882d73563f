id: block-pin.fast
title: Block and pin does not suit fast, continuous running
when: duty.continuous and joint.rating_method == "block-pin"
require: duty.speed <= block_pin_continuous_speed
otherwise: review
message: "{observed} is above the {limit} trusted for block and pin in continuous running"
remedy: Ask the maker about heat and lubrication at this speed, or use a needle-bearing joint.
passed: "{observed} is within the {limit} trusted in continuous running"
basis: house
source: House assumption, after Motion System Design, "Making a U turn"
formulas:
  block_pin_continuous_speed:
    description: A block-and-pin joint is trusted to run without rest up to this speed
    basis: house
    unit: rpm
    value: 1800 rpm
examples:
  - {joint: {rating_method: block-pin}, duty: {speed: 1800 rpm, continuous: true}, outcome: pass}
  - {joint: {rating_method: block-pin}, duty: {speed: 1801 rpm, continuous: true}, outcome: fail}
  - {joint: {rating_method: block-pin}, duty: {speed: 2900 rpm}, outcome: not_applicable}
