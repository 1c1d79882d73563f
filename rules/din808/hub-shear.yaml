id: din808.hub-shear
title: No joint is stronger than its hub
when: joint.standard == "DIN 808"
require: hub_torque <= hub_shear_torque
otherwise: reject
message: "{observed} is above the {limit} that would shear the hub"
remedy: Choose a larger joint.
passed: a torque of {observed} is within the {limit} that would shear the hub
basis: house
source: House assumption, on the torsion of a hollow round shaft
formulas:
  hub_torque:
    description: The design torque, or the peak torque if that is higher
    unit: Nm
    cases:
      - {if: given(duty.peak_torque), then: "max(design_torque, duty.peak_torque)"}
      - {else: design_torque}
  hub_shear_strength:
    description: No hub is taken to stand more shear stress than this
    basis: house
    unit: MPa
    value: 400 MPa
  hub_bore:
    description: The part's largest bore, or that to which it is bored out
    unit: mm
    cases:
      - if: can_be_bored and bore_stated and bores_possible
        then: max(made_bores, duty.input_bore, duty.output_bore)
      - else: max(made_bores)
  hub_shear_torque:
    description: Torque that shears the hub, strength × π (D⁴ − d⁴) / 16 D
    unit: Nm
    value: hub_shear_strength * pi * (joint.diameter ^ 4 - hub_bore ^ 4) / (16 * joint.diameter)
examples:
  # 400 MPa × π × (16⁴ − 8⁴) / (16 × 16) mm³ = 301.6 Nm.
  - {joint: {standard: DIN 808, diameter: 16 mm, bores: [8 mm]}, duty: {torque: 301 Nm}, outcome: pass}
  - {joint: {standard: DIN 808, diameter: 16 mm, bores: [8 mm]}, duty: {torque: 302 Nm}, outcome: fail}
  - joint: {standard: DIN 808, diameter: 16 mm, bores: [8 mm]}
    duty: {torque: 151 Nm, service_factor: 2}
    outcome: fail
  # One peak is enough to shear it.
  - {joint: {standard: DIN 808, diameter: 16 mm, bores: [8 mm]}, duty: {torque: 1 Nm, peak_torque: 301 Nm}, outcome: pass}
  - {joint: {standard: DIN 808, diameter: 16 mm, bores: [8 mm]}, duty: {torque: 1 Nm, peak_torque: 302 Nm}, outcome: fail}
  # Bored out to 14 mm, it shears at 400 MPa × π × (16⁴ − 14⁴) / (16 × 16) mm³ = 133.1 Nm.
  - joint: {standard: DIN 808, diameter: 16 mm, bores: [8 mm], max_bore: 14 mm, bored_on_request: true}
    duty: {torque: 134 Nm, input_bore: 14 mm}
    outcome: fail
  - {joint: {standard: DIN 808, diameter: 16 mm}, duty: {torque: 1 Nm}, outcome: unknown}
