id: dynamic.windup
title: The joint twists no more than the duty allows
when: given(duty.max_windup)
require: windup <= duty.max_windup
otherwise: reject
message: the running torque winds it up by {observed}, more than the {limit} allowed
remedy: Choose a stiffer joint, or one whose maker prints its torsional rate.
passed: the running torque winds it up by {observed}, within the {limit} allowed
basis: maker
source: Huco acetal joint data sheet, Torsional Rate
formulas:
  twist_rate:
    description: The part's torsional rate, or the inverse of its stiffness
    basis: maker
    unit: deg/Nm
    cases:
      - {if: known(joint.torsional_stiffness) and not known(joint.torsional_rate), then: 1 / joint.torsional_stiffness}
      - {else: joint.torsional_rate}
  windup:
    description: Running torque × torsional rate, twice for a pair
    unit: deg
    cases:
      - {if: pair, then: 2 * running_torque * twist_rate}
      - {else: running_torque * twist_rate}
examples:
  - {joint: {torsional_rate: 3.2 deg/Nm}, duty: {torque: 0.5 Nm, service_factor: 2, max_windup: 1.6 deg}, outcome: pass}
  - {joint: {torsional_rate: 3.2 deg/Nm}, duty: {torque: 0.5 Nm, max_windup: 1.5 deg}, outcome: fail}
  - {joint: {torsional_rate: 3.2 deg/Nm, arrangement: pair}, duty: {torque: 0.5 Nm, max_windup: 3.1 deg}, outcome: fail}
  # A double's printed rate is for the whole part.
  - {joint: {torsional_rate: 3.2 deg/Nm, arrangement: double}, duty: {torque: 0.5 Nm, max_windup: 1.6 deg}, outcome: pass}
  # 1 Nm on 100 Nm/rad is 0.573°.
  - {joint: {torsional_stiffness: 100 Nm/rad}, duty: {torque: 1 Nm, max_windup: 0.57 deg}, outcome: fail}
  - {joint: {arrangement: single}, duty: {torque: 0.5 Nm, max_windup: 10 deg}, outcome: unknown}
  - {joint: {torsional_rate: 3.2 deg/Nm}, duty: {torque: 0.5 Nm}, outcome: not_applicable}
