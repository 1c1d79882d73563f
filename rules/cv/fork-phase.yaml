id: cv.fork-phase
title: Constant velocity needs the inner forks in phase
when: not single and duty.constant_velocity
require: phase_error <= phase_tolerance
otherwise: reject
message: the inner forks are {observed} out of phase, more than the {limit} allowed
remedy: >-
  Turn the inner forks until each lies in the plane of its own bend. A double's forks cannot be
  turned.
passed: the inner forks are {observed} out of phase, within the {limit} allowed
basis: maker
source: Automotion R3681 data sheet, Selection and Assembly
formulas:
  phase_tolerance:
    description: Forks this close to true count as in phase
    basis: house
    unit: deg
    value: 1 deg
examples:
  - {joint: {arrangement: pair}, duty: {constant_velocity: true, fork_phase: 1 deg}, outcome: pass}
  - {joint: {arrangement: pair}, duty: {constant_velocity: true, fork_phase: 1.1 deg}, outcome: fail}
  - {joint: {arrangement: pair}, duty: {constant_velocity: true, fork_phase: -179 deg}, outcome: pass}
  - {joint: {arrangement: pair}, duty: {constant_velocity: true, fork_phase: 90 deg}, outcome: fail}
  # Bends in two planes need the forks turned to match, which a double cannot do.
  - joint: {arrangement: pair}
    duty: {constant_velocity: true, input_angle: 20 deg, output_angle: 20 deg, bend_plane_angle: 90 deg}
    outcome: fail
  - joint: {arrangement: pair}
    duty: {constant_velocity: true, input_angle: 20 deg, output_angle: 20 deg, bend_plane_angle: 90 deg, fork_phase: 90 deg}
    outcome: pass
  - joint: {arrangement: double}
    duty: {constant_velocity: true, input_angle: 20 deg, output_angle: 20 deg, bend_plane_angle: 90 deg, fork_phase: 90 deg}
    outcome: fail
