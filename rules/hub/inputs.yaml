# What carries the torque from a shaft into its hub, and what the rules on that leave unchecked.

inputs:
  shaft_yield:
    description: Yield strength of the steel of the shafts and keys. Left out, it is that of the weakest ordinary steel
    aliases: [yield strength, shaft yield strength, Streckgrenze]
    unit: MPa
    above: 0 MPa
    max: 3000 MPa
  pin_diameter:
    description: Diameter of the spring pin through each hub
    aliases: [spring pin, roll pin, cross pin, pin size, Stiftdurchmesser, Spannstift]
    unit: mm
    above: 0 mm

refusals:
  - when: >-
      given(duty.pin_diameter)
      and ((given(duty.input_bore) and duty.pin_diameter >= duty.input_bore)
      or (given(duty.output_bore) and duty.pin_diameter >= duty.output_bore))
    fields: [pin_diameter]
    message: the pin must be thinner than the shaft

formulas:
  usual_shaft_yield:
    description: A shaft or key whose steel is not stated is of the weakest ordinary one, with this yield strength
    basis: house
    unit: MPa
    value: 235 MPa
  shaft_strength:
    description: Yield strength of the shafts and keys
    unit: MPa
    cases:
      - {if: given(duty.shaft_yield), then: duty.shaft_yield}
      - {else: usual_shaft_yield}

assumptions:
  - when: not given(duty.shaft_yield) and (key_is_checked or shaft_is_checked)
    message: "shaft yield {usual_shaft_yield} assumed"
  - when: keyed and not joint.flanged and not known(seat_length)
    not_checked: the keys in hubs of unknown depth
  - when: keyed and not joint.flanged and not (known(input_key_width) and known(output_key_width))
    not_checked: the key of a shaft that takes no standard one
  - when: not given(duty.pin_diameter) and not joint.flanged and not keyed
    not_checked: the fixing of hubs without a key
