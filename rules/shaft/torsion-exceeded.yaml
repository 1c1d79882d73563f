id: shaft.torsion-exceeded
title: A pair's intermediate shaft is not twisted past its yield
when: shaft_is_checked
require: shaft_stress <= yielding_shaft_stress
otherwise: reject
message: the intermediate shaft is twisted to {observed}, and would yield at {limit}
remedy: Use a thicker shaft or tube, or a double joint.
passed: the intermediate shaft is twisted to {observed}, and would yield at {limit}
basis: house
source: House assumption, on the torsion of a round shaft
formulas:
  utmost_shaft_stress:
    description: A shaft whose steel is not stated is taken to stand no more shear stress than this
    basis: house
    unit: MPa
    value: 400 MPa
  yielding_shaft_stress:
    description: Shear stress at which the shaft yields
    unit: MPa
    cases:
      - {if: given(duty.shaft_yield), then: duty.shaft_yield * shear_yield_share}
      - {else: utmost_shaft_stress}
examples:
  # A tube of 20 × 18 mm has 740 MPa at 400 Nm, and so 400 MPa at 216.1 Nm.
  - {joint: &pair {arrangement: pair, bores: [25 mm]}, duty: {torque: 216 Nm, intermediate_diameter: 20 mm, intermediate_bore: 18 mm}, outcome: pass}
  - {joint: *pair, duty: {torque: 217 Nm, intermediate_diameter: 20 mm, intermediate_bore: 18 mm}, outcome: fail}
  # 0.58 × 235 MPa is 136.3 MPa, which 418.2 Nm give in a solid 25 mm shaft.
  - {joint: *pair, duty: {torque: 418 Nm, shaft_yield: 235 MPa}, outcome: pass}
  - {joint: *pair, duty: {torque: 419 Nm, shaft_yield: 235 MPa}, outcome: fail}
  - {joint: {arrangement: double, bores: [25 mm]}, duty: {torque: 5000 Nm}, outcome: not_applicable}
