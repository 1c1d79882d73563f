id: rated-torque.speed
title: The rated torque holds at this speed
when: joint.rating_method == "rated-torque"
require: duty.speed <= joint.rated_speed
otherwise: review
covers: [speed]
message: "the rated torque holds only up to {limit}, and the shaft turns at {observed}"
remedy: Ask the maker what torque this speed allows, or slow the shaft.
passed: the rated torque holds up to {limit}, and the shaft turns at {observed}
basis: maker
source: The part's row in its maker's table
examples:
  - {joint: {rating_method: rated-torque, rated_speed: 100 rpm}, duty: {speed: 100 rpm}, outcome: pass}
  - {joint: {rating_method: rated-torque, rated_speed: 100 rpm}, duty: {speed: 101 rpm}, outcome: fail}
  - {joint: {rating_method: rated-torque, max_speed: 1000 rpm}, duty: {speed: 1 rpm}, outcome: unknown}
