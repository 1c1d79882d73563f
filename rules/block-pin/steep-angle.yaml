id: block-pin.steep-angle
title: Only some makes of block-and-pin joint take a steep angle
when: joint.rating_method == "block-pin" and working_angle <= block_pin_max_angle
require: working_angle <= block_pin_usual_angle
otherwise: review
message: "{observed} at one joint is above the {limit} trusted for every make"
remedy: Confirm the angle with the maker, or share it between two joints.
passed: "{observed} at one joint is within the {limit} trusted for every make"
basis: house
source: House assumption, after Motion System Design, "Making a U turn"
formulas:
  block_pin_usual_angle:
    description: Any make of block-and-pin joint is trusted up to this angle
    basis: house
    unit: deg
    value: 25 deg
examples:
  - {joint: {rating_method: block-pin}, duty: {angle: 25 deg}, outcome: pass}
  - {joint: {rating_method: block-pin}, duty: {angle: 26 deg}, outcome: fail}
  - {joint: {rating_method: block-pin}, duty: {angle: 35 deg}, outcome: fail}
  # block-pin.max-angle rejects this one.
  - {joint: {rating_method: block-pin}, duty: {angle: 36 deg}, outcome: not_applicable}
