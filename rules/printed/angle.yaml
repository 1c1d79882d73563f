id: printed.angle
title: The angle is within the part's own printed limit
when: joint.angle_published and not replaced("printed.angle")
require: working_angle <= printed_angle
otherwise: reject
message: "{observed} at one joint is above the {limit} that the maker prints"
remedy: Reduce the angle, or share it between two joints.
passed: "{observed} at one joint is within the {limit} that the maker prints"
basis: maker
source: The part's row in its maker's table
examples:
  - {joint: {angle_published: true, max_angle: 30 deg}, duty: {angle: 30 deg}, outcome: pass}
  - {joint: {angle_published: true, max_angle: 30 deg}, duty: {angle: 31 deg}, outcome: fail}
  - {joint: {angle_published: true, max_angle: 70 deg, arrangement: telescopic}, duty: {angle: 70 deg}, outcome: pass}
  - {joint: {angle_published: true, max_angle: 70 deg, arrangement: telescopic}, duty: {angle: 71 deg}, outcome: fail}
  - {joint: {angle_published: true}, duty: {angle: 10 deg}, outcome: unknown}
  # Its method's own rule judges this one.
  - {joint: {angle_published: true, max_angle: 40 deg, rating_method: bearing-life}, duty: {angle: 41 deg}, outcome: not_applicable}
