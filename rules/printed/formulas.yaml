# Limits that a maker prints beside a part. They hold on top of its rating method.
# They only rule a joint out, so they cover nothing. A method's own rule may replace one.

formulas:
  printed_angle:
    description: Printed angle for one joint, which is half that of a part with two
    basis: maker
    unit: deg
    cases:
      - {if: double or telescopic, then: joint.max_angle / 2}
      - {else: joint.max_angle}
  other_torque_printed:
    description: The part has a peak, static or breaking torque
    basis: maker
    value: known(joint.peak_torque) or known(joint.static_torque) or known(joint.break_torque)
  printed_torque:
    description: The printed maximum, or else the peak, static or breaking torque
    basis: maker
    unit: Nm
    cases:
      - {if: joint.torque_published, then: joint.max_torque}
      - {if: known(joint.peak_torque), then: joint.peak_torque}
      - {if: known(joint.static_torque), then: joint.static_torque}
      - {else: joint.break_torque}
