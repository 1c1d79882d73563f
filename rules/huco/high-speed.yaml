id: huco.high-speed
title: A very fast acetal joint needs the maker's advice
when: joint.rating_method == "huco"
require: duty.speed <= acetal_top_speed
otherwise: review
message: "{observed} is above the {limit} trusted for an acetal joint"
remedy: Ask the maker whether the joint can run this fast.
passed: "{observed} is within the {limit} trusted for an acetal joint"
basis: house
source: House assumption. The sheet sets no top speed for shafts in line
formulas:
  acetal_top_speed:
    description: An acetal joint is trusted up to this speed, where the sheet sets no cap
    basis: house
    unit: rpm
    value: 4000 rpm
examples:
  - {joint: {rating_method: huco}, duty: {speed: 4000 rpm}, outcome: pass}
  - {joint: {rating_method: huco}, duty: {speed: 4001 rpm}, outcome: fail}
