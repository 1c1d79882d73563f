# Across an offset, the working angle depends on the joint's length, which a catalogue may lack.
# The angle is least for a joint of no length. A joint that is too weak even then must not pass for
# one that only lacks a figure, so method.yaml gives it the reference torque at that least angle.

formulas:
  angle_lacks_length:
    description: The duty gives an offset and a span, but the angle needs a length that the catalogue lacks
    value: given(duty.offset) and given(duty.span) and not single and not known(end_lengths) and not known(working_angle)
  least_working_angle:
    description: The working angle if the joints had no length
    unit: deg
    value: atan2(duty.offset, duty.span)
  kindest_angle_factor:
    description: Factor F at that least angle
    basis: maker
    cases:
      - if: has_rows(angle_multipliers, joint.family)
        then: 1 / angle_multipliers(joint.family, least_working_angle)
      - if: has_rows(angle_factors, joint.family)
        then: angle_factors(joint.family, least_working_angle)
      - if: has_rows(sheet_angle_multiplier, rating_maker, joint.bearing)
        then: 1 / sheet_angle_multiplier(rating_maker, joint.bearing, least_working_angle)
      - if: has_rows(sheet_angle_factor, rating_maker)
        then: sheet_angle_factor(rating_maker, joint.bearing, least_working_angle)
      - else: sheet_angle_factor("Automotion", joint.bearing, least_working_angle)
  too_weak_at_any_length:
    description: The length is unknown, and even at that least angle the torque is above the proven capacity
    cases:
      - if: angle_lacks_length and known(design_torque) and known(kindest_angle_factor) and known(proven_capacity)
        then: design_torque / kindest_angle_factor / derating > proven_capacity
      - else: false
