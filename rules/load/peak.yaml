# A part with none of these ratings is not passed: load.peak-margin still asks what covers the peak.
id: load.peak
title: The peak torque is within the part's peak, static and breaking torques
when: given(duty.peak_torque) and (known(joint.peak_torque) or known(failing_torque))
require: >-
  (not known(joint.peak_torque) or duty.peak_torque < joint.peak_torque)
  and (not known(failing_torque) or duty.peak_torque <= failing_torque)
otherwise: reject
message: a peak of {duty.peak_torque} is too much for a part whose printed limit is {lowest_torque_limit}
remedy: Choose a larger joint, or limit the peak with a soft start or a slip clutch.
passed: a peak of {duty.peak_torque} is within the printed limit of {lowest_torque_limit}
basis: maker
source: The part's row in its maker's table
formulas:
  lowest_torque_limit:
    description: The lowest of the part's peak, static and breaking torques
    basis: maker
    unit: Nm
    cases:
      - {if: not known(failing_torque), then: joint.peak_torque}
      - {if: not known(joint.peak_torque), then: failing_torque}
      - {else: "min(joint.peak_torque, failing_torque)"}
examples:
  - {joint: {peak_torque: 0.85 Nm, break_torque: 4.5 Nm}, duty: {peak_torque: 0.84 Nm, service_factor: 2}, outcome: pass}
  - {joint: {peak_torque: 0.85 Nm, break_torque: 4.5 Nm}, duty: {peak_torque: 0.85 Nm}, outcome: fail}
  - {joint: {static_torque: 300 Nm}, duty: {peak_torque: 300 Nm}, outcome: pass}
  - {joint: {static_torque: 300 Nm, break_torque: 900 Nm}, duty: {peak_torque: 301 Nm}, outcome: fail}
  - {joint: {break_torque: 300 Nm}, duty: {peak_torque: 301 Nm}, outcome: fail}
  - {joint: {max_torque: 300 Nm}, duty: {peak_torque: 301 Nm}, outcome: not_applicable}
  - {joint: {static_torque: 300 Nm}, duty: {torque: 400 Nm}, outcome: not_applicable}
