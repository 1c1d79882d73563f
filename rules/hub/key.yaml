id: hub.key
title: The keys stand the torque
when: key_is_checked
require: key_pressure <= allowed_key_pressure
otherwise: review
message: the key's flank bears {observed}, above the {limit} allowed
remedy: State the yield strength of a stronger steel for shaft and key, or use a longer hub, a thicker shaft or two keys.
passed: the key's flank bears {observed}, within the {limit} allowed
undefined: the hub is too shallow for this key
basis: house
source: House assumption, after two calculators that cite DIN 6892. The standard's text was not seen
formulas:
  key_is_checked:
    description: A bore has a standard key, and the length of its seat is known
    value: known(seat_length) and (known(input_key_width) or known(output_key_width))
  key_yield_share:
    description: A key's flank may bear this share of the yield strength
    basis: house
    value: 0.9
  allowed_key_pressure:
    description: Yield strength × the share allowed on a key
    unit: MPa
    value: shaft_strength * key_yield_share
  key_length_ratio:
    description: No more of a key bears than this many shaft diameters
    basis: house
    value: 1.3
  key_pressure:
    description: Pressure on the harder loaded key
    unit: MPa
    cases:
      - {if: not known(output_key_width) or input_shaft == output_shaft, then: input_key_pressure}
      - {if: not known(input_key_width), then: output_key_pressure}
      - {else: "max(input_key_pressure, output_key_pressure)"}
  input_key_length:
    description: Length of the input key that bears, which is the seat less half the key's width
    unit: mm
    value: max(0 mm, min(seat_length - input_key_width / 2, key_length_ratio * input_shaft))
  input_key_pressure:
    description: Pressure on the input key, 2 × torque / (shaft × flank × length)
    unit: MPa
    value: 2 * hub_torque / (input_shaft * input_key_flank * input_key_length)
  output_key_length:
    description: Length of the output key that bears, which is the seat less half the key's width
    unit: mm
    value: max(0 mm, min(seat_length - output_key_width / 2, key_length_ratio * output_shaft))
  output_key_pressure:
    description: Pressure on the output key, 2 × torque / (shaft × flank × length)
    unit: MPa
    value: 2 * hub_torque / (output_shaft * output_key_flank * output_key_length)
examples:
  # A 20 mm shaft has a 6 × 6 key with a flank of 2.5 mm, and 15 mm of it bear: 211.5 MPa is 79.31 Nm.
  - {joint: &keyed {bores: [20 mm], bore_forms: [keyway], bore_depth: 18 mm}, duty: {torque: 79.3 Nm}, outcome: pass}
  - {joint: *keyed, duty: {torque: 79.4 Nm}, outcome: fail}
  - {joint: *keyed, duty: {torque: 10 Nm, peak_torque: 79.4 Nm}, outcome: fail}
  - {joint: *keyed, duty: {torque: 79.4 Nm, shaft_yield: 430 MPa}, outcome: pass}
  # The thinner shaft governs: 16 mm, a flank of 2 mm and 15.5 mm give 52.45 Nm.
  - {joint: *keyed, duty: {torque: 52.5 Nm, input_bore: 20 mm, output_bore: 16 mm}, outcome: fail}
  # A 3/4 in shaft has a 3/16 in square key: 19.05 × 2.381 × 15.62 mm give 74.92 Nm.
  - {joint: *keyed, duty: {torque: 74.9 Nm, input_bore: 0.75 in}, outcome: pass}
  - {joint: *keyed, duty: {torque: 75 Nm, input_bore: 0.75 in}, outcome: fail}
  - {joint: *keyed, duty: {torque: 500 Nm, input_bore: 19.5 mm}, outcome: not_applicable}
  - {joint: {bores: [20 mm], bore_forms: [keyway], bore_depth: 2 mm}, duty: {torque: 1 Nm}, outcome: unknown}
  - {joint: {bores: [20 mm], bore_forms: [keyway]}, duty: {torque: 500 Nm}, outcome: not_applicable}
  - {joint: {bores: [20 mm], bore_forms: [round, keyway], bore_depth: 18 mm}, duty: {torque: 500 Nm}, outcome: not_applicable}
