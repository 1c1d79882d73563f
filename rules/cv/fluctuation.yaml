id: cv.fluctuation
title: The output speed swings no more than the duty allows
when: given(duty.max_fluctuation)
require: fluctuation <= duty.max_fluctuation
otherwise: reject
message: output speed swings by ±{observed}, more than the ±{limit} allowed
remedy: Reduce the angle, or use two joints with equal angles and their forks in phase.
passed: output speed swings by ±{observed}, within the ±{limit} allowed
basis: maker
source: Huco acetal joint data sheet, Constant velocity
examples:
  # One joint at 10° swings by 1 / cos 10° − 1 = 1.54%.
  - {joint: {arrangement: single}, duty: {angle: 10 deg, max_fluctuation: 1.6 %}, outcome: pass}
  - {joint: {arrangement: single}, duty: {angle: 10 deg, max_fluctuation: 1.5 %}, outcome: fail}
  - {joint: {arrangement: double}, duty: {angle: 60 deg, max_fluctuation: 0 %}, outcome: pass}
  # Two 20° bends in planes 90° apart swing by 1 / cos² 20° − 1 = 13.25%.
  - joint: {arrangement: pair}
    duty: {input_angle: 20 deg, output_angle: 20 deg, bend_plane_angle: 90 deg, max_fluctuation: 13.3 %}
    outcome: pass
  - joint: {arrangement: pair}
    duty: {input_angle: 20 deg, output_angle: 20 deg, bend_plane_angle: 90 deg, max_fluctuation: 13.2 %}
    outcome: fail
  - joint: {arrangement: pair}
    duty: {input_angle: 20 deg, output_angle: 20 deg, bend_plane_angle: 90 deg, fork_phase: 90 deg, max_fluctuation: 0 %}
    outcome: pass
  - {joint: {arrangement: single}, duty: {angle: 10 deg}, outcome: not_applicable}
