id: load.overridden
title: The load cases cover the figures that they replace
when: known(unused_torque) or known(unused_power) or known(unused_speed) or known(unused_angle)
require: >-
  (not known(unused_torque) or unused_torque <= highest_case_torque)
  and (not known(unused_power) or unused_power <= highest_case_power)
  and (not known(unused_speed) or unused_speed <= highest_case_speed)
  and (not known(unused_angle) or unused_angle <= highest_case_angle)
otherwise: review
message: the duty states {observed}, which was not used, and no load case goes above {limit}
remedy: Add a load case for that figure, or take it out of the duty.
passed: each figure that the load cases replace is at most the highest of theirs
basis: house
source: House assumption
examples:
  - {duty: {torque: 10 Nm}, cases: &cases [{torque: 5 Nm, speed: 100 rpm}, {torque: 10 Nm, speed: 50 rpm}], outcome: pass}
  - {duty: {torque: 10.1 Nm}, cases: *cases, outcome: fail}
  - {duty: {speed: 101 rpm}, cases: *cases, outcome: fail}
  - {duty: {angle: 10 deg}, cases: *cases, outcome: not_applicable}
  - {duty: {torque: 500 Nm, speed: 3000 rpm}, outcome: not_applicable}
