id: shaft.torsion
title: A pair's intermediate shaft stands the torque
when: shaft_is_checked
require: shaft_stress <= allowed_shaft_stress
otherwise: review
message: the intermediate shaft is twisted to {observed}, above the {limit} allowed
remedy: Use a thicker shaft or tube, or state the yield strength of a stronger steel.
passed: the intermediate shaft is twisted to {observed}, within the {limit} allowed
basis: house
source: House assumption, on the torsion of a round shaft
formulas:
  shaft_is_checked:
    description: A pair, the diameter of whose intermediate shaft is known
    value: own_shaft or (pair and known(shaft_end_diameter))
  shaft_end_diameter:
    description: Diameter of the intermediate shaft where it sits in the hubs; if it is stepped, the smaller
    unit: mm
    cases:
      - {if: two_bores, then: "min(joint.first_bore, joint.second_bore)"}
      - {else: inner_bore}
  shaft_end_stress:
    description: Shear stress in the shaft's solid ends, 16 × torque / (π d³)
    unit: MPa
    value: 16 * hub_torque / (pi * shaft_end_diameter ^ 3)
  own_shaft_stress:
    description: Shear stress in the stated shaft or tube, 16 × torque × D / (π (D⁴ − d⁴))
    unit: MPa
    cases:
      - if: own_shaft_is_tube
        then: >-
          16 * hub_torque * duty.intermediate_diameter
          / (pi * (duty.intermediate_diameter ^ 4 - duty.intermediate_bore ^ 4))
      - else: 16 * hub_torque / (pi * duty.intermediate_diameter ^ 3)
  shaft_stress:
    description: The highest shear stress in the intermediate shaft
    unit: MPa
    cases:
      - {if: not given(duty.intermediate_diameter), then: shaft_end_stress}
      - {if: not known(shaft_end_diameter), then: own_shaft_stress}
      - {else: "max(own_shaft_stress, shaft_end_stress)"}
  shear_yield_share:
    description: Steel yields in shear at this share of its yield strength
    basis: house
    value: 0.58
  shaft_safety_factor:
    description: An intermediate shaft is trusted with its yield stress over this factor
    basis: house
    value: 1.5
  allowed_shaft_stress:
    description: Yield strength × the share for shear / safety factor
    unit: MPa
    value: shaft_strength * shear_yield_share / shaft_safety_factor
examples:
  # 0.58 × 235 MPa / 1.5 is 90.87 MPa, which 73.08 Nm give in a solid 16 mm shaft.
  - {joint: &pair {arrangement: pair, bores: [16 mm]}, duty: {torque: 73 Nm}, outcome: pass}
  - {joint: *pair, duty: {torque: 73.1 Nm}, outcome: fail}
  - {joint: *pair, duty: {torque: 10 Nm, peak_torque: 73.1 Nm}, outcome: fail}
  - {joint: *pair, duty: {torque: 73.1 Nm, shaft_yield: 355 MPa}, outcome: pass}
  # A stout tube does not help its ends, and a thin one is weaker than they are.
  - {joint: *pair, duty: {torque: 73.1 Nm, intermediate_diameter: 40 mm, intermediate_bore: 30 mm}, outcome: fail}
  - {joint: *pair, duty: {torque: 50 Nm, intermediate_diameter: 20 mm, intermediate_bore: 18 mm}, outcome: fail}
  - {joint: {arrangement: pair, first_bore: 20 mm, second_bore: 16 mm}, duty: {torque: 73.1 Nm}, outcome: fail}
  - {joint: {arrangement: pair, bores: [6 mm, 8 mm]}, duty: {torque: 73.1 Nm}, outcome: not_applicable}
  - {joint: {arrangement: single, bores: [16 mm]}, duty: {torque: 73.1 Nm}, outcome: not_applicable}
