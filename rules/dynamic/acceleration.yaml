id: dynamic.acceleration
title: The torque that the driven inertia adds can be worked out
when: given(duty.driven_inertia) and duty.driven_inertia > 0
require: known(output_acceleration)
otherwise: review
message: the design torque leaves out the driven inertia, because the output's acceleration is not known
remedy: State the speed, and a layout that settles the angle at each joint.
passed: the output accelerates at up to {output_acceleration}
basis: standard
source: Kinematics of the universal joint
examples:
  - {joint: {arrangement: single}, duty: {driven_inertia: 0.005 kg.m^2, angle: 39 deg, speed: 1450 rpm}, outcome: pass}
  - {joint: {arrangement: single}, duty: {driven_inertia: 0.005 kg.m^2, angle: 39 deg}, outcome: fail}
  - {joint: {arrangement: pair}, duty: {driven_inertia: 0.005 kg.m^2, offset: 10 mm, speed: 1450 rpm}, outcome: fail}
  - {joint: {arrangement: single}, duty: {angle: 39 deg}, outcome: not_applicable}
