id: rated-torque.angle
title: The rated torque holds at this angle
when: joint.rating_method == "rated-torque"
require: working_angle <= joint.rated_angle
otherwise: review
covers: [angle]
message: "the rated torque holds only up to {limit} at one joint, and this one bends by {observed}"
remedy: Ask the maker what torque this angle allows, or share the angle between two joints.
passed: the rated torque holds up to {limit} at one joint, and this one bends by {observed}
basis: maker
source: The part's row in its maker's table
examples:
  - {joint: {rating_method: rated-torque, rated_angle: 10 deg}, duty: {angle: 10 deg}, outcome: pass}
  - {joint: {rating_method: rated-torque, rated_angle: 10 deg}, duty: {angle: 11 deg}, outcome: fail}
  - {joint: {rating_method: rated-torque, rated_angle: 10 deg, arrangement: double}, duty: {angle: 20 deg}, outcome: pass}
  - {joint: {rating_method: rated-torque, max_angle: 45 deg}, duty: {angle: 1 deg}, outcome: unknown}
