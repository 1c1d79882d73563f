# Each bore as a shop needs it. A size is written in its own system, whatever the answer's units.

formulas:
  is_machined:
    description: The order must say how to make the bores, as no maker's number does
    value: >-
      known(input_shaft) and not two_bores and not joint.takes_adaptors and not joint.flanged
      and (not known(joint.maker) or form_on_request or (bore_stated and not bores_listed and bores_made_on_request))
  has_flats:
    description: The duty asks for square or hex bores
    value: given(duty.bore_form) and duty.bore_form in ["square", "hex"]
  is_shaped:
    description: The duty asks for bores that are not round
    value: given(duty.bore_form) and duty.bore_form not in ["round", "keyway"]
  bore_fit:
    description: A metric bore has its maker's tolerance, or else H7 as Automotion's have
    basis: house
    cases:
      - {if: known(joint.bore_tolerance), then: joint.bore_tolerance}
      - {else: '"H7"'}
  keyway_fit:
    description: A metric keyway has its maker's tolerance, or else JS9 as Automotion's have
    basis: house
    cases:
      - {if: known(joint.keyway_tolerance), then: joint.keyway_tolerance}
      - {else: '"JS9"'}

  input_bore_size:
    description: The input bore with its tolerance
    text:
      - {if: input_is_metric, then: "Ø{input_shaft / (1 mm)} {bore_fit}"}
      - {else: "Ø{nominal(input_shaft)} to suit the shaft"}
  input_bore_text:
    description: The input bore with its form
    text:
      - {if: has_flats, then: "{duty.bore_form}, {nominal(input_shaft)} across flats, to suit the shaft"}
      - {if: is_shaped, then: "Ø{nominal(input_shaft)} of form {duty.bore_form}, to suit the shaft"}
      - if: known(input_key_width) and input_is_metric
        then: "{input_bore_size}, keyway DIN 6885-1, {input_key_width / (1 mm)} {keyway_fit} × {input_keyway_depth / (1 mm)} deep"
      - if: known(input_key_width)
        then: "{input_bore_size}, keyway ANSI B17.1, {nominal(input_key_width)} × {nominal(input_keyway_depth)} deep"
      - {if: keyed, then: "{input_bore_size}, keyway to suit the key"}
      - {else: "{input_bore_size}, no keyway"}

  output_bore_size:
    description: The output bore with its tolerance
    text:
      - {if: output_is_metric, then: "Ø{output_shaft / (1 mm)} {bore_fit}"}
      - {else: "Ø{nominal(output_shaft)} to suit the shaft"}
  output_bore_text:
    description: The output bore with its form
    text:
      - {if: has_flats, then: "{duty.bore_form}, {nominal(output_shaft)} across flats, to suit the shaft"}
      - {if: is_shaped, then: "Ø{nominal(output_shaft)} of form {duty.bore_form}, to suit the shaft"}
      - if: known(output_key_width) and output_is_metric
        then: "{output_bore_size}, keyway DIN 6885-1, {output_key_width / (1 mm)} {keyway_fit} × {output_keyway_depth / (1 mm)} deep"
      - if: known(output_key_width)
        then: "{output_bore_size}, keyway ANSI B17.1, {nominal(output_key_width)} × {nominal(output_keyway_depth)} deep"
      - {if: keyed, then: "{output_bore_size}, keyway to suit the key"}
      - {else: "{output_bore_size}, no keyway"}

  two_different_joints:
    description: A pair whose joints differ, since both have the larger shaft's bore inside
    value: pair and bore_stated and not two_bores and input_shaft != output_shaft
