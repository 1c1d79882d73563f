# The shaft or tube that the buyer puts between a pair's two joints.

inputs:
  intermediate_diameter:
    description: Outside diameter of a pair's own steel shaft or tube
    aliases: [intermediate shaft diameter, tube diameter, tube OD, Zwischenwellendurchmesser,
      Durchmesser Zwischenwelle, Zwischenwelle Ø, Rohrdurchmesser, Rohraußendurchmesser, Rohr Ø]
    unit: mm
    above: 0 mm
  intermediate_bore:
    description: Inside diameter of that tube
    aliases: [intermediate shaft bore, tube bore, tube inside diameter, Rohrinnendurchmesser, Bohrung Zwischenwelle]
    unit: mm
    min: 0 mm

refusals:
  - when: given(duty.intermediate_bore) and not given(duty.intermediate_diameter)
    fields: [intermediate_bore, intermediate_diameter]
    message: give the tube's outside diameter as well as its bore
  - when: >-
      given(duty.intermediate_bore) and given(duty.intermediate_diameter)
      and duty.intermediate_bore >= duty.intermediate_diameter
    fields: [intermediate_bore, intermediate_diameter]
    message: the tube's bore must be smaller than its outside diameter

formulas:
  own_shaft:
    description: A pair whose shaft or tube the duty states
    value: given(duty.intermediate_diameter) and pair
  own_shaft_is_tube:
    description: The stated shaft is hollow
    value: given(duty.intermediate_bore) and duty.intermediate_bore > 0 mm

assumptions:
  - when: pair and not shaft_is_checked
    not_checked: the strength of a pair's shaft of unknown diameter
