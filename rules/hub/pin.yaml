id: hub.pin
title: The spring pins stand the torque
when: given(duty.pin_diameter) and not joint.flanged
require: pin_load <= allowed_pin_load
otherwise: review
message: the pin carries {observed}, above the {limit} allowed
remedy: Use a thicker pin, or a key.
passed: the pin carries {observed}, within the {limit} allowed
undefined: no shear load is known for a spring pin of {duty.pin_diameter}
basis: house
source: House assumption, on the test loads of ISO 8752
tables:
  # These are test minima, read as short excerpts that end at 8 mm.
  steel_pin_loads:
    description: Load that shears a slotted pin of spring steel in two places
    basis: standard
    source: ISO 8752, as Vogelsang and Torqbolt print it
    columns: {diameter: mm, load: kN}
    lookup: exact
    within: size_tolerance
    rows: [[1, 0.7], [1.5, 1.58], [2, 2.82], [2.5, 4.38], [3, 6.32], [3.5, 9.06],
      [4, 11.24], [4.5, 15.36], [5, 17.54], [6, 26.04], [8, 42.76]]
  stainless_pin_loads:
    description: Load that shears a slotted pin of austenitic steel in two places
    basis: standard
    source: ISO 8752, as Torqbolt prints it
    columns: {diameter: mm, load: kN}
    lookup: exact
    within: size_tolerance
    rows: [[1.5, 0.98], [2, 1.81], [2.5, 2.84], [3, 4.07], [3.5, 5.8], [4, 7.25], [5, 10.75], [6, 16.17], [8, 26.46]]
formulas:
  pin_load:
    description: Load on the pin in the thinner shaft, 2 × torque / shaft
    unit: N
    value: 2 * hub_torque / min(input_shaft, output_shaft)
  pin_shear_load:
    description: Load that shears the pin, which is stainless in a corrosive place
    unit: N
    cases:
      - {if: is_corrosive, then: stainless_pin_loads(duty.pin_diameter)}
      - {else: steel_pin_loads(duty.pin_diameter)}
  pin_safety_factor:
    description: A spring pin is trusted with its shear load over this factor
    basis: house
    value: 3
  allowed_pin_load:
    description: Shear load / safety factor
    unit: N
    value: pin_shear_load / pin_safety_factor
examples:
  # 11.24 kN / 3 × 16 mm / 2 is 29.97 Nm, and the stainless pin's 7.25 kN give 19.33 Nm.
  - {duty: {torque: 29.97 Nm, input_bore: 16 mm, pin_diameter: 4 mm}, outcome: pass}
  - {duty: {torque: 29.98 Nm, input_bore: 16 mm, pin_diameter: 4 mm}, outcome: fail}
  - {duty: {torque: 29.98 Nm, input_bore: 20 mm, output_bore: 16 mm, pin_diameter: 4 mm}, outcome: fail}
  - {duty: {torque: 19.4 Nm, input_bore: 16 mm, pin_diameter: 4 mm, corrosive: true}, outcome: fail}
  - {duty: {torque: 1 Nm, input_bore: 40 mm, pin_diameter: 10 mm}, outcome: unknown}
  - {duty: {torque: 1 Nm, input_bore: 16 mm}, outcome: not_applicable}
