id: huco.max-angle
title: An acetal joint has a largest angle
when: joint.rating_method == "huco"
require: working_angle <= printed_angle
otherwise: reject
covers: [angle]
replaces: [printed.angle]
message: "{observed} at one joint is above the {limit} that the maker allows"
remedy: Reduce the angle, or share it between two joints.
passed: "{observed} at one joint is within the {limit} that the maker allows"
basis: maker
source: Huco acetal joint data sheet, Performance
examples:
  - {joint: {rating_method: huco, max_angle: 45 deg}, duty: {angle: 45 deg}, outcome: pass}
  - {joint: {rating_method: huco, max_angle: 45 deg}, duty: {angle: 46 deg}, outcome: fail}
  - {joint: {rating_method: huco, max_angle: 40 deg}, duty: {angle: 41 deg}, outcome: fail}
  - {joint: {rating_method: huco, arrangement: double, max_angle: 90 deg}, duty: {angle: 90 deg}, outcome: pass}
  - {joint: {rating_method: huco, arrangement: double, max_angle: 90 deg}, duty: {angle: 91 deg}, outcome: fail}
  - {joint: {rating_method: huco, arrangement: pair, max_angle: 40 deg}, duty: {angle: 80 deg}, outcome: pass}
  - {joint: {rating_method: huco}, duty: {angle: 10 deg}, outcome: unknown}
