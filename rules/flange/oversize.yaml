id: flange.oversize
title: A flanged shaft is offered only to a heavy enough drive
when: joint.flanged
require: fatigue_share >= least_fatigue_share
otherwise: reject
message: "it is far too large: the drive uses {observed} of its fatigue rating, and it is offered from {limit}"
remedy: Choose a smaller shaft, or a joint with bores.
passed: the drive uses {observed} of its fatigue rating, and it is offered from {limit}
basis: house
source: House assumption
formulas:
  fatigue_share:
    description: Highest design torque / fatigue rating
    unit: "%"
    value: highest_design_torque / joint.max_torque
  least_fatigue_share:
    description: A flanged shaft is offered to a drive that uses at least this share of its fatigue rating
    basis: house
    unit: "%"
    value: 10 %
examples:
  - {joint: &shaft {flanged: true, max_torque: 630 Nm}, duty: {torque: 63 Nm}, outcome: pass}
  - {joint: *shaft, duty: {torque: 62.9 Nm}, outcome: fail}
  - {joint: *shaft, duty: {torque: 42 Nm, service_factor: 1.5}, outcome: pass}
  - {joint: {max_torque: 630 Nm}, duty: {torque: 1 Nm}, outcome: not_applicable}
