id: margin.least
title: The joint has as much of its torque rating to spare as the duty asks
when: given(duty.min_margin)
require: utilisation <= 100 % - duty.min_margin
otherwise: reject
message: the joint uses {observed} of its rating, and a margin of {duty.min_margin} allows only {limit}
remedy: Choose a larger joint, or ask for a smaller margin.
passed: the joint uses {observed} of its rating, and a margin of {duty.min_margin} allows {limit}
undefined:
  cases:
    - {if: beyond_angle_table, then: "no torque factor is published for {working_angle} at one joint"}
basis: house
source: House assumption
examples:
  # 28 Nm × a use factor of 10 is 70% of 400 Nm.
  - joint: {rating_method: block-pin, static_torque: 400 Nm}
    duty: {torque: 28 Nm, speed: 100 rpm, angle: 10 deg, min_margin: 30 %}
    outcome: pass
  - joint: {rating_method: block-pin, static_torque: 400 Nm}
    duty: {torque: 28.1 Nm, speed: 100 rpm, angle: 10 deg, min_margin: 30 %}
    outcome: fail
  - {joint: {diameter: 25 mm}, duty: {torque: 1 Nm, speed: 100 rpm, angle: 10 deg, min_margin: 30 %}, outcome: unknown}
  - {joint: {rating_method: block-pin, static_torque: 400 Nm}, duty: {torque: 28 Nm}, outcome: not_applicable}
