id: cv.two-joints
title: One bent joint cannot give constant velocity
when: single and duty.constant_velocity
require: working_angle == 0 deg
otherwise: reject
message: one joint at {observed} cannot turn its output evenly
remedy: Use a double, or a pair with equal angles.
passed: the joint runs straight, so its output turns evenly
basis: maker
source: Huco acetal joint data sheet, Constant velocity
examples:
  - {joint: {arrangement: single}, duty: {constant_velocity: true, angle: 0 deg}, outcome: pass}
  - {joint: {arrangement: single}, duty: {constant_velocity: true, angle: 1 deg}, outcome: fail}
  - {joint: {arrangement: double}, duty: {constant_velocity: true, angle: 30 deg}, outcome: not_applicable}
  - {joint: {arrangement: single}, duty: {angle: 30 deg}, outcome: not_applicable}
