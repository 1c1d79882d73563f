id: bearing-life.angle
title: The angle is within the largest that the maker allows
when: joint.rating_method == "bearing-life"
require: working_angle <= printed_angle
otherwise: reject
covers: [angle]
replaces: [printed.angle]
message: "{observed} at one joint is above the {limit} that the maker allows"
remedy: Reduce the angle, or share it between two joints.
passed: "{observed} at one joint is within the {limit} that the maker allows"
basis: maker
source: The part's row in its maker's table
examples:
  - {joint: {rating_method: bearing-life, max_angle: 25 deg}, duty: {angle: 25 deg}, outcome: pass}
  - {joint: {rating_method: bearing-life, max_angle: 25 deg}, duty: {angle: 26 deg}, outcome: fail}
  - {joint: {rating_method: bearing-life, max_angle: 50 deg, arrangement: double}, duty: {angle: 51 deg}, outcome: fail}
  - {joint: {rating_method: bearing-life}, duty: {angle: 1 deg}, outcome: unknown}
