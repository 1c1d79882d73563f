# bore.available has found each shaft among the part's two bores. They must not be the same one.
# A pair is held to this too: its two joints face the same way, on a stepped intermediate shaft.
id: bore.two-sizes
title: A part with two different fixed bores takes one shaft of each size
when: (given(duty.input_bore) or given(duty.output_bore)) and two_bores and bores_possible
require: duty.output_bore in other_bore within size_tolerance
otherwise: reject
message: "with {duty.input_bore} at one end, its other bore is {limit}, and not {observed}"
remedy: Choose a joint with equal bores, or turn one shaft's end to {limit}.
passed: one end takes {duty.input_bore}, and the other {duty.output_bore}
basis: maker
source: The part's row in its maker's table
formulas:
  two_bores:
    description: Each end of the part has a fixed bore of its own
    value: known(joint.first_bore) or known(joint.second_bore)
  other_bore:
    description: The bore that is left when the input shaft has taken one
    basis: maker
    unit: mm
    cases:
      - {if: "duty.input_bore in [joint.first_bore] within size_tolerance", then: "[joint.second_bore]"}
      - {else: "[joint.first_bore]"}
examples:
  - {joint: &stepped {first_bore: 18 mm, second_bore: 14 mm}, duty: {input_bore: 18 mm, output_bore: 14 mm}, outcome: pass}
  - {joint: *stepped, duty: {input_bore: 14 mm, output_bore: 18 mm}, outcome: pass}
  - {joint: *stepped, duty: {input_bore: 18 mm}, outcome: fail}
  - {joint: *stepped, duty: {input_bore: 14 mm, output_bore: 14 mm, made_to_order: true}, outcome: fail}
  - {joint: {first_bore: 18 mm}, duty: {input_bore: 18 mm}, outcome: unknown}
  - {joint: {bores: [14 mm, 18 mm]}, duty: {input_bore: 18 mm}, outcome: not_applicable}
  # bore.available rejects this one.
  - {joint: *stepped, duty: {input_bore: 18 mm, output_bore: 16 mm}, outcome: not_applicable}
