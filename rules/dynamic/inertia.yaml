id: dynamic.inertia
title: A sharply accelerated output needs its inertia stated
when: not given(duty.driven_inertia) and known(output_acceleration)
require: output_acceleration <= notable_acceleration
otherwise: advise
message: "the output accelerates at up to {observed}: each {small_inertia} of driven inertia adds {small_inertia_torque}"
remedy: State the driven inertia, or use two joints with equal angles and their forks in phase.
passed: the output accelerates at up to {observed}, and its inertia is asked for only above {limit}
basis: house
source: House assumption, on Spicer's guide value
formulas:
  small_inertia:
    description: The inertia for which the advice gives the added torque
    unit: kg.m^2
    value: 0.001 kg.m^2
  small_inertia_torque:
    description: The torque that this inertia would add
    unit: Nm
    value: small_inertia / (1 kg.m^2) * output_acceleration / (1 rad/s^2) * (1 Nm)
  notable_acceleration:
    description: Above this angular acceleration, the driven inertia is worth stating
    basis: house
    source: Spicer's guide value for torsional acceleration
    unit: rad/s^2
    value: 300 rad/s^2
examples:
  # At a small angle the peak is close to ω² β²: at 5°, 298 rad/s² at 1,888 rpm and 302 at 1,901.
  - {joint: {arrangement: single}, duty: {angle: 5 deg, speed: 1888 rpm}, outcome: pass}
  - {joint: {arrangement: single}, duty: {angle: 5 deg, speed: 1901 rpm}, outcome: fail}
  # Two joints cancel only with equal angles and their forks in phase.
  - {joint: {arrangement: double}, duty: {angle: 60 deg, speed: 1450 rpm}, outcome: pass}
  - {joint: {arrangement: double}, duty: {input_angle: 20 deg, output_angle: 10 deg, speed: 1450 rpm}, outcome: fail}
  - {joint: {arrangement: pair}, duty: {angle: 20 deg, fork_phase: 90 deg, speed: 1450 rpm}, outcome: fail}
  - {joint: {arrangement: single}, duty: {angle: 39 deg, speed: 1450 rpm, driven_inertia: 0.005 kg.m^2}, outcome: not_applicable}
  - {joint: {arrangement: single}, duty: {angle: 39 deg}, outcome: not_applicable}
