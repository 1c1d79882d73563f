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
      - {if: double, then: double universal joint}
      - {if: telescopic, then: telescopic shaft}
      - {else: single universal joint}
  size:
    rank: 30
    specification: true
    cases:
      - {if: known(joint.length), then: "{joint.diameter} diameter, {joint.length} long"}
      - {else: "{joint.diameter} diameter"}
  # Any maker may supply a generic joint, so it must be as strong as the one that was judged.
  torque_rating:
    rank: 40
    specification: true
    when: not known(joint.maker)
    cases:
      - {if: known(joint.static_torque), then: "static torque rating at least {joint.static_torque}"}
      - {if: known(joint.max_torque), then: "rated torque at least {joint.max_torque}"}
      - {else: "peak torque at least {joint.peak_torque}"}
  axial_rating:
    rank: 45
    specification: true
    when: not known(joint.maker) and given(duty.axial_load) and duty.axial_load > 0
    cases:
      - else: "axial rating at least {joint.axial_rating}"
  bores:
    rank: 50
    specification: true
    cases:
      - {if: two_bores, then: "bores of {joint.first_bore} and {joint.second_bore}"}
      - {if: not bore_stated and one_listed_bore, then: "{joint.bores} bores"}
      - {if: not bore_stated, then: "bores to be chosen from {joint.bores}"}
      - {if: duty.input_bore == duty.output_bore, then: "{duty.input_bore} bores"}
      - {if: pair, then: "one with {duty.input_bore} and {inner_bore} bores, one with {inner_bore} and {duty.output_bore}"}
      - {else: "bores of {duty.input_bore} and {duty.output_bore}"}
  bore_work:
    rank: 55
    specification: true
    when: bore_stated and not bores_listed
    cases:
      - {if: not bores_made_on_request, then: "the maker to confirm the bores"}
      - if: joint.takes_adaptors and not can_be_bored
        then: "with the maker's bore adaptors, and a hub bore of {adaptor_seat} at each adapted end"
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
    cases:
      - {if: not given(duty.bore_form), then: "bore form {joint.bore_forms}"}
      - if: form_on_request and known(joint.order_stem)
        then: "bore form {duty.bore_form}, made to order, in place of this number's {joint.bore_forms} bores"
      - {if: form_on_request, then: "bore form {duty.bore_form}, made to order"}
      - {else: "bore form {duty.bore_form}"}
  screws:
    rank: 65
    specification: true
    when: socket_asked and joint.american_socket
    cases:
      - else: set screws with an American socket

  intermediate_shaft:
    rank: 70
    when: pair and not own_shaft
    cases:
      - if: two_bores and given(duty.span) and known(intermediate_length)
        then: "stepped intermediate shaft by the buyer, {joint.first_bore} and {joint.second_bore} diameter, {intermediate_length} long"
      - if: two_bores
        then: "stepped intermediate shaft by the buyer, {joint.first_bore} and {joint.second_bore} diameter"
      - if: not known(inner_bore)
        then: intermediate shaft by the buyer, to suit the bores
      - if: given(duty.span) and known(intermediate_length)
        then: "intermediate shaft by the buyer, {inner_bore} diameter, {intermediate_length} long"
      - if: given(duty.span) and known(hub_gap)
        then: "intermediate shaft by the buyer, {inner_bore} diameter, {hub_gap} between the hubs plus its two seats"
      - else: "intermediate shaft by the buyer, {inner_bore} diameter"

  # The duty's own shaft was judged for whirl as steel, so the order must say that.
  own_shaft:
    rank: 71
    when: own_shaft
    cases:
      - if: own_shaft_is_tube
        then: "intermediate shaft by the buyer, steel tube, {duty.intermediate_diameter} outside and {duty.intermediate_bore} inside"
      - else: "intermediate shaft by the buyer, solid steel, {duty.intermediate_diameter} diameter"
  own_shaft_ends:
    rank: 72
    when: own_shaft and (not known(inner_bore) or inner_bore != duty.intermediate_diameter)
    cases:
      - {if: known(inner_bore), then: "shaft ends of {inner_bore} diameter"}
      - {else: shaft ends to suit the bores}
  own_shaft_length:
    rank: 73
    when: own_shaft and given(duty.span)
    cases:
      - {if: known(intermediate_length), then: "shaft {intermediate_length} long overall"}
      - {else: "{hub_gap} between the hubs plus the shaft's two seats"}
  shaped_shaft_ends:
    rank: 75
    when: pair
    cases:
      - {if: 'given(duty.bore_form) and duty.bore_form in ["square", "hex", "d"]', then: "shaft ends of form {duty.bore_form}, to fit the bores"}
      - {if: 'not given(duty.bore_form) and "round" not in joint.bore_forms and "keyway" not in joint.bore_forms', then: "shaft ends of form {joint.bore_forms}, to fit the bores"}
  # Evenness and the inertia torque were judged with the forks so turned.
  fork_phase:
    rank: 80
    when: (pair or telescopic) and duty.fork_phase != 0 deg
    cases:
      - else: "inner forks turned {duty.fork_phase} to each other"

formulas:
  largest_adapted_bore:
    description: The larger of the duty's bores that the part does not list
    basis: standard
    unit: mm
    cases:
      - {if: duty.input_bore in listed_bores within 0.01 mm, then: duty.output_bore}
      - {if: duty.output_bore in listed_bores within 0.01 mm, then: duty.input_bore}
      - {else: "max(duty.input_bore, duty.output_bore)"}
  adaptor_seat:
    description: The smallest hub bore whose adaptor takes that shaft
    basis: maker
    unit: mm
    over: bore_adaptors
    where: row.reading == "printed" and row.bore in listed_bores within 0.01 mm and row.bore > largest_adapted_bore + 0.01 mm
    min: row.bore
  bore_stated:
    description: The duty names a bore
    basis: standard
    value: given(duty.input_bore) or given(duty.output_bore)
  one_listed_bore:
    description: The part is listed with one bore
    basis: standard
    value: known(min(joint.bores)) and min(joint.bores) == max(joint.bores)
  inner_bore:
    description: Bore of a pair's two inner hubs, which is the larger of the shafts
    basis: standard
    unit: mm
    cases:
      - {if: bore_stated, then: "max(duty.input_bore, duty.output_bore)"}
      - {if: one_listed_bore, then: min(joint.bores)}
  hub_gap:
    description: Distance between a pair's two inner hub faces
    basis: standard
    unit: mm
    value: needed_length - 2 * joint.length
  seat_length:
    description: How far a shaft enters a hub
    basis: standard
    unit: mm
    cases:
      - {if: known(joint.bore_depth), then: joint.bore_depth}
      - {else: (joint.length - joint.shaft_gap) / 2}
  intermediate_length:
    description: Length of a pair's intermediate shaft, seated in both hubs
    basis: standard
    unit: mm
    value: hub_gap + 2 * seat_length
