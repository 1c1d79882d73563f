# A brief torque, and what each kind of rating allows for one. No service factor applies to it.

inputs:
  peak_torque:
    description: Brief torque at a start, a stall or an emergency stop
    aliases: [starting torque, stall torque, breakaway torque, Spitzenmoment, Spitzendrehmoment, Stoßmoment,
      Anlaufmoment, Anlaufdrehmoment, Anfahrmoment, Blockiermoment]
    unit: Nm
    min: 0 Nm

refusals:
  - when: given(duty.peak_torque) and duty.peak_torque < running_torque
    fields: [peak_torque]
    message: the peak torque cannot be below the running torque of {running_torque}

formulas:
  failing_torque:
    description: The lower of the part's static and breaking torques
    basis: maker
    unit: Nm
    cases:
      - {if: not known(joint.break_torque), then: joint.static_torque}
      - {if: not known(joint.static_torque), then: joint.break_torque}
      - {else: "min(joint.static_torque, joint.break_torque)"}

  # What can cover a peak where no peak torque is printed. A rating that the part lacks gives 0.
  peak_by_max_torque:
    description: The part's largest torque, if its method rates by that
    basis: maker
    unit: Nm
    cases:
      - if: known(joint.max_torque) and joint.rating_method in ["rated-torque", "wear-product", "bearing-life"]
        then: joint.max_torque
      - else: 0 Nm
  peak_by_strength:
    description: A share of the part's static or breaking torque
    unit: Nm
    cases:
      - if: known(joint.static_torque) and known(joint.break_torque)
        then: max(joint.static_torque, joint.break_torque) / peak_safety_factor
      - if: known(failing_torque)
        then: failing_torque / peak_safety_factor
      - else: 0 Nm
  peak_safety_factor:
    description: A static or breaking torque is trusted for a repeated peak if it is this many times as large
    basis: house
    value: 3
  peak_by_diagram:
    description: What a DIN 808 joint is proven to carry at rest
    unit: Nm
    cases:
      - {if: joint.standard == "DIN 808" and known(din808_peak_torque), then: din808_peak_torque}
      - {else: 0 Nm}
  best_peak_cover:
    description: The most that any of these ratings covers
    unit: Nm
    value: max(peak_by_max_torque, peak_by_strength, peak_by_diagram)
  trusted_peak_torque:
    description: Peak torque that the part is known to stand
    unit: Nm
    cases:
      - {if: known(joint.peak_torque), then: joint.peak_torque}
      - {if: best_peak_cover > 0 Nm, then: best_peak_cover}
      # Both are unknown here, and the finding names what is missing.
      - {if: joint.standard == "DIN 808", then: din808_peak_torque}
      - {else: joint.peak_torque}
