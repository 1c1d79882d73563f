# What a buyer writes on the order. The text opens with the quantity and the order code, or the part
# number if there is no code. These phrases follow by rank. One whose figure is unknown is left out.

order_text:
  maker:
    rank: 10
    cases:
      - else: "{joint.maker}"

  # Without an order code, the text must specify the joint.
  kind:
    rank: 20
    specification: true
    when: not known(joint.maker)
    cases:
      - {if: joint.rating_method == "block-pin" and (single or pair), then: block-and-pin universal joint}
      - {if: joint.flanged, then: flanged telescopic shaft}
      - {if: double, then: double universal joint}
      - {if: telescopic, then: telescopic shaft}
      - {else: single universal joint}
  made_to_standard:
    rank: 22
    specification: true
    when: not known(joint.maker) and joint.standard != "none"
    cases:
      - {if: known(joint.bearing), then: "to {joint.standard}, with {joint.bearing} bearings"}
      - {else: "to {joint.standard}"}
  size:
    rank: 30
    specification: true
    cases:
      - {if: known(joint.length), then: "{joint.diameter} diameter, {joint.length} long"}
      - {else: "{joint.diameter} diameter"}
  joint_centres:
    rank: 32
    specification: true
    when: not known(joint.maker) and double
    cases:
      - else: "{joint.centre_distance} between the joints' centres"
  flanges:
    rank: 34
    specification: true
    when: joint.flanged
    cases:
      - else: >-
          flanges with a {nominal(joint.spigot_diameter)} spigot and {joint.bolt_holes} holes of
          {nominal(joint.bolt_hole_diameter)} on a {nominal(joint.bolt_circle)} circle
  working_length:
    rank: 36
    specification: true
    when: made_to_length
    cases:
      - {if: not given(duty.span), then: "working length to be stated, with closed length and slip to suit"}
      - if: extended_length > needed_length
        then: "working length {needed_length} to {extended_length}, with closed length and slip to suit"
      - else: "working length {needed_length}, with closed length and slip to suit"

  # Any maker may supply a generic joint, so it must be as strong as the one that was judged.
  torque_rating:
    rank: 40
    specification: true
    when: not known(joint.maker)
    cases:
      - if: in_stainless and joint.rating_method == "block-pin"
        then: "static torque rating at least {round_up(stainless_static_torque, 1 Nm)}"
      - {if: known(joint.static_torque), then: "static torque rating at least {joint.static_torque}"}
      - {if: joint.flanged, then: "fatigue torque at least {joint.max_torque}"}
      - {if: known(joint.max_torque), then: "rated torque at least {joint.max_torque}"}
      - {else: "peak torque at least {joint.peak_torque}"}
  diagram_rating:
    rank: 41
    specification: true
    when: not known(joint.maker) and joint.standard == "DIN 808" and rated_by_diagram
    cases:
      - if: known(reference_torque)
        then: >-
          the supplier's diagram for one joint at 10° must allow {round_up(reference_torque, 0.1 Nm)}
          at {round_up(duty.speed, 1 rpm)}
      - else: "the supplier must allow {round_up(design_torque, 0.1 Nm)} at {round_up(duty.speed, 1 rpm)} and this layout"
  peak_rating:
    rank: 42
    specification: true
    when: not known(joint.maker) and not known(joint.static_torque) and given(duty.peak_torque)
    cases:
      - else: "it must stand a brief peak of {duty.peak_torque}"
  speed_rating:
    rank: 43
    specification: true
    when: joint.flanged and not known(joint.max_speed)
    cases:
      - else: "it must run at {round_up(duty.speed, 1 rpm)}"
  life_rating:
    rank: 44
    specification: true
    when: not known(joint.maker) and gives_life
    cases:
      - else: "bearing life at least {required_life} in this duty"
  axial_rating:
    rank: 45
    specification: true
    when: not known(joint.maker) and given(duty.axial_load) and duty.axial_load > 0
    cases:
      - else: "axial rating at least {joint.axial_rating}"

  bores:
    rank: 50
    specification: true
    when: not joint.flanged and not two_different_joints
    cases:
      - {if: two_bores, then: "bores of {nominal(joint.first_bore)} and {nominal(joint.second_bore)}"}
      - {if: not known(input_shaft), then: "bores to be chosen from {made_bores}"}
      - {if: is_machined and input_shaft == output_shaft, then: "both bores {input_bore_text}"}
      - {if: is_machined, then: "one bore {input_bore_text}, and the other {output_bore_text}"}
      - {if: input_shaft == output_shaft, then: "{nominal(input_shaft)} bores"}
      - {else: "bores of {nominal(input_shaft)} and {nominal(output_shaft)}"}
  input_joint:
    rank: 51
    specification: true
    joint: input
    when: two_different_joints
    cases:
      - {if: not is_machined, then: "input joint with bores of {nominal(input_shaft)} and {nominal(inner_bore)}"}
      - {if: input_shaft > output_shaft, then: "input joint with both bores {input_bore_text}"}
      - {else: "input joint with one bore {input_bore_text}, and the other {output_bore_text}"}
  output_joint:
    rank: 52
    specification: true
    joint: output
    when: two_different_joints
    cases:
      - {if: not is_machined, then: "output joint with bores of {nominal(inner_bore)} and {nominal(output_shaft)}"}
      - {if: output_shaft > input_shaft, then: "output joint with both bores {output_bore_text}"}
      - {else: "output joint with one bore {input_bore_text}, and the other {output_bore_text}"}
  # A pair's shaft is cut for the whole seat, and the keys were judged on part of it.
  seat:
    rank: 53
    specification: true
    when: not known(joint.maker)
    cases:
      - {if: pair and given(duty.span), then: "bores {nominal(seat_length)} deep"}
      - {if: key_is_checked, then: "bores at least {nominal(min(seat_length, keyed_seat))} deep"}
  bore_work:
    rank: 55
    specification: true
    when: bore_stated and not joint.flanged and not bores_listed
    cases:
      - {if: not bores_made_on_request, then: "the maker to confirm the bores"}
      - if: joint.takes_adaptors and not can_be_bored
        then: "with the maker's bore adaptors, and a hub bore of {nominal(adaptor_seat)} at each adapted end"
      - {if: "min(input_shaft, output_shaft) < min(listed_bores) - size_tolerance", then: bored from solid hubs}
      - {else: "bored out to size"}
  # A duty that names no bore is not judged by bore.confirmed.
  unconfirmed_bore:
    rank: 56
    when: not bore_stated and not known(min(listed_bores)) and known(min(joint.unconfirmed_bores))
    cases:
      - else: "the maker to confirm the bores, which are taken to be {joint.unconfirmed_bores}"
  bore_form:
    rank: 60
    specification: true
    when: not is_machined and not joint.flanged and not form_on_request
    cases:
      - {if: given(duty.bore_form), then: "bore form {duty.bore_form}"}
      - {else: "bore form {joint.bore_forms}"}
  form_made_to_order:
    rank: 61
    when: form_on_request and not (is_machined and not known(joint.maker))
    cases:
      - else: "bore form {duty.bore_form}, made to order"
  replaced_form:
    rank: 62
    specification: true
    when: form_on_request and known(joint.maker)
    cases:
      - else: "in place of this number's {joint.bore_forms} bores"
  screws:
    rank: 65
    specification: true
    when: socket_asked and joint.american_socket
    cases:
      - else: set screws with an American socket
  generic_material:
    rank: 66
    specification: true
    when: not known(joint.maker)
    cases:
      - {if: in_stainless, then: "stainless steel, with its ratings in that material"}
      - {if: known(joint.material), then: "{joint.material}"}
      - {if: joint.rating_method == "block-pin", then: alloy steel}
  any_maker:
    rank: 67
    specification: true
    when: not known(joint.maker)
    cases:
      - else: any maker may supply it
  # Evenness and the inertia torque were judged with the forks so turned.
  fork_phase:
    rank: 68
    when: (pair or telescopic) and duty.fork_phase != 0 deg
    cases:
      - else: "inner forks turned {duty.fork_phase} to each other"

  # What the buyer provides. The phrases that share a `by_buyer` name make one item.
  intermediate_shaft:
    rank: 70
    by_buyer: shaft
    when: pair and not own_shaft
    cases:
      - if: two_bores and given(duty.span) and known(intermediate_length)
        then: >-
          stepped intermediate shaft by the buyer, {nominal(joint.first_bore)} and {nominal(joint.second_bore)} diameter,
          {intermediate_length} long
      - if: two_bores
        then: "stepped intermediate shaft by the buyer, {nominal(joint.first_bore)} and {nominal(joint.second_bore)} diameter"
      - if: not known(inner_bore)
        then: intermediate shaft by the buyer, to suit the bores
      - if: given(duty.span) and known(intermediate_length)
        then: "intermediate shaft by the buyer, {nominal(inner_bore)} diameter, {intermediate_length} long"
      - if: given(duty.span) and known(hub_gap)
        then: "intermediate shaft by the buyer, {nominal(inner_bore)} diameter, {hub_gap} between the hubs plus its two seats"
      - else: "intermediate shaft by the buyer, {nominal(inner_bore)} diameter"
  # The duty's own shaft was judged for whirl as steel, so the order must say that.
  own_shaft:
    rank: 71
    by_buyer: shaft
    when: own_shaft
    cases:
      - if: own_shaft_is_tube
        then: >-
          intermediate shaft by the buyer, steel tube, {nominal(duty.intermediate_diameter)} outside and
          {nominal(duty.intermediate_bore)} inside
      - else: "intermediate shaft by the buyer, solid steel, {nominal(duty.intermediate_diameter)} diameter"
  own_shaft_ends:
    rank: 72
    by_buyer: shaft
    when: own_shaft and (not known(inner_bore) or inner_bore != duty.intermediate_diameter or own_shaft_is_tube)
    cases:
      - {if: known(inner_bore) and own_shaft_is_tube, then: "solid shaft ends of {nominal(inner_bore)} diameter"}
      - {if: known(inner_bore), then: "shaft ends of {nominal(inner_bore)} diameter"}
      - {else: shaft ends to suit the bores}
  own_shaft_length:
    rank: 73
    by_buyer: shaft
    when: own_shaft and given(duty.span)
    cases:
      - {if: known(intermediate_length), then: "shaft {intermediate_length} long overall"}
      - {else: "{hub_gap} between the hubs plus the shaft's two seats"}
  shaft_room:
    rank: 74
    by_buyer: shaft
    when: pair and given(duty.max_length) and not given(duty.span)
    cases:
      - else: "shaft cut so that the pair is at most {duty.max_length} long"
  shaped_shaft_ends:
    rank: 75
    by_buyer: shaft
    when: pair
    cases:
      - {if: is_shaped, then: "shaft ends of form {duty.bore_form}, to fit the bores"}
      - {if: keyed, then: "a key in each shaft end, the two in line"}
      - {if: 'not given(duty.bore_form) and "round" not in joint.bore_forms', then: "shaft ends of form {joint.bore_forms}, to fit the bores"}
  # The shaft was judged for torsion as being of this steel.
  shaft_steel:
    rank: 76
    by_buyer: shaft
    when: shaft_is_checked
    cases:
      - {if: is_corrosive, then: "shaft of stainless steel with a yield strength of at least {shaft_strength}"}
      - {else: "shaft of steel with a yield strength of at least {shaft_strength}"}
  input_flange:
    rank: 80
    by_buyer: input flange
    when: joint.flanged and bore_stated and input_shaft != output_shaft
    cases:
      - else: "companion flange by the buyer, for the input shaft, bore {input_bore_text}"
  output_flange:
    rank: 81
    by_buyer: output flange
    when: joint.flanged and bore_stated and input_shaft != output_shaft
    cases:
      - else: "companion flange by the buyer, for the output shaft, bore {output_bore_text}"
  companion_flanges:
    rank: 82
    by_buyer: flanges
    pieces: 2
    when: joint.flanged and (not bore_stated or input_shaft == output_shaft)
    cases:
      - {if: not bore_stated, then: "two companion flanges by the buyer, to suit the shafts"}
      - {if: not given(duty.bore_form), then: "two companion flanges by the buyer, bore {input_bore_size}"}
      - {else: "two companion flanges by the buyer, bore {input_bore_text}"}
  spring_pins:
    rank: 85
    by_buyer: pins
    pieces: 2
    when: given(duty.pin_diameter) and not pair and not joint.flanged
    cases:
      - else: "two {spring_pin_text}"
  spring_pins_of_a_pair:
    rank: 85
    by_buyer: pins
    pieces: 4
    when: given(duty.pin_diameter) and pair
    cases:
      - else: "four {spring_pin_text}"

# A joint cannot be put on an order until the duty states these.
needed_to_order:
  input_bore: not bore_stated and not joint.flanged and not two_bores and min(made_bores) < max(made_bores)
  span: made_to_length and not given(duty.span)

formulas:
  largest_adapted_bore:
    description: The larger of the duty's bores that the part does not list
    unit: mm
    cases:
      - {if: duty.input_bore in listed_bores within size_tolerance, then: duty.output_bore}
      - {if: duty.output_bore in listed_bores within size_tolerance, then: duty.input_bore}
      - {else: "max(duty.input_bore, duty.output_bore)"}
  adaptor_seat:
    description: The smallest hub bore whose adaptor takes that shaft
    basis: maker
    unit: mm
    over: bore_adaptors
    where: row.reading == "printed" and row.bore in listed_bores within size_tolerance and row.bore > largest_adapted_bore + size_tolerance
    min: row.bore
  bore_stated:
    description: The duty names a bore
    value: given(duty.input_bore) or given(duty.output_bore)
  one_listed_bore:
    description: The part is listed with one bore
    value: known(min(joint.bores)) and min(joint.bores) == max(joint.bores)
  inner_bore:
    description: Bore of a pair's two inner hubs, which is the larger of the shafts
    unit: mm
    cases:
      - {if: bore_stated, then: "max(duty.input_bore, duty.output_bore)"}
      - {if: one_listed_bore, then: min(joint.bores)}
  hub_gap:
    description: Distance between a pair's two inner hub faces
    unit: mm
    value: needed_length - 2 * joint.length
  seat_length:
    description: How far a shaft enters a hub
    unit: mm
    cases:
      - {if: known(joint.bore_depth), then: joint.bore_depth}
      - {else: (joint.length - joint.shaft_gap) / 2}
  intermediate_length:
    description: Length of a pair's intermediate shaft, seated in both hubs
    unit: mm
    value: hub_gap + 2 * seat_length
  # Half a key's width is less than a fifth of its shaft.
  keyed_seat:
    description: Depth of a bore beyond which no more of its key bears
    unit: mm
    cases:
      - {if: input_is_inch, then: "round_up((key_length_ratio + 0.2) * inner_bore, 1 in / 16)"}
      - {else: "round_up((key_length_ratio + 0.2) * inner_bore, 1 mm)"}
  in_stainless:
    description: A generic joint for a corrosive place, which is specified in stainless steel
    value: is_corrosive and joint.stainless_on_request
  # A stainless joint is weaker than the table's, so its order asks for what the duty needs and no more.
  stainless_static_torque:
    description: Static rating that the running torque and any peak call for
    unit: Nm
    cases:
      - {if: given(duty.peak_torque), then: "max(running_static_torque, duty.peak_torque * peak_safety_factor)"}
      - {else: running_static_torque}
  running_static_torque:
    description: Static rating that the hardest load case calls for
    unit: Nm
    cases:
      - {if: duty.continuous, then: continuous_factor * highest_static_torque}
      - {else: highest_static_torque}
  highest_static_torque:
    description: Design torque × use factor, in the hardest load case
    unit: Nm
    max_over_cases: needed_static_torque
  spring_pin_text:
    description: The pins that were judged
    text:
      - {if: is_corrosive, then: "stainless spring pins by the buyer, ISO 8752, {nominal(duty.pin_diameter)}, drilled on assembly"}
      - {else: "spring pins by the buyer, ISO 8752, {nominal(duty.pin_diameter)}, drilled on assembly"}
