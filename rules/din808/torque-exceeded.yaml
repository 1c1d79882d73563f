# An unknown ceiling passes nothing: din808.torque still asks for a proven capacity.
id: din808.torque-exceeded
title: The torque is not beyond what the maker's diagram is known to refuse
when: joint.standard == "DIN 808" and known(torque_ceiling)
require: least_reference_torque <= torque_ceiling
otherwise: reject
message: reference torque of {observed} is above this size's ceiling of {limit}
remedy: Choose a larger joint, or reduce the torque or the angle.
passed: reference torque of {observed} is within this size's ceiling of {limit}
basis: maker
source: Automotion's and JW Winco's worked examples, or the family's own curve
