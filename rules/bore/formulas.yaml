# The bores that a part has, and those that it can be given.
# Bores match within size_tolerance: 3/16 in is 4.763 mm, but 6 mm is not 1/4 in.

inputs:
  made_to_order:
    description: The buyer will have the joint bored, keyed or adapted
    aliases: [special order, Sonderanfertigung, Sonderausführung]
    kind: flag

attributes:
  first_bore:
    description: Bore at one end of a part whose two ends have fixed bores of their own
    unit: mm
    above: 0 mm
    aliases: [Bore 1, Bohrung 1]
  second_bore:
    description: Bore at the other end of such a part
    unit: mm
    above: 0 mm
    aliases: [Bore 2, Bohrung 2]
  # A largest bore alone is no offer: a maker may print one and bore nothing out.
  bored_on_request:
    description: The maker states that it bores a hub out on request, up to max_bore
    kind: flag
    default: false
  bored_from_solid:
    description: A bore smaller than the listed one can be made in a solid hub
    kind: flag
    default: false

tables:
  # For the inferred rows, see the errata of huco-acetal.
  bore_adaptors:
    description: Huco's adaptors, by the bore that each fits into
    basis: maker
    source: Huco, data sheets for acetal universal joints, Standard Bores
    columns: {bore: mm, adaptor: text, reading: text}
    rows:
      - [5, "251", printed]
      - [6.35, "253", printed]
      - [8, "255", printed]
      - [10, "257", printed]
      - [12.7, "259", inferred]
      - [16, "260", inferred]
      - [20, "261", inferred]

formulas:
  size_tolerance:
    description: Two sizes this close count as the same
    unit: mm
    value: 0.01 mm
  listed_bores:
    description: Bores that the maker lists
    basis: maker
    unit: mm
    cases:
      - {if: two_bores, then: "[joint.first_bore, joint.second_bore]"}
      - {else: joint.bores}
  can_be_bored:
    description: The maker bores a hub out on request
    basis: maker
    value: (joint.bored_on_request or joint.boring_ratio > 0) and not two_bores
  boring_limit:
    description: Largest bore to which a hub is bored out
    basis: maker
    unit: mm
    cases:
      - {if: joint.bored_on_request, then: joint.max_bore}
      - {else: joint.boring_ratio * joint.diameter}
  solid_hub_share:
    description: A generic joint can be had with a bore down to this share of its listed one, bored from a solid hub
    basis: house
    value: 0.5
  boring_share:
    description: Smallest bore that can be made, over the smallest that is listed
    cases:
      - {if: joint.bored_from_solid, then: solid_hub_share}
      - {else: 1}
  made_bores:
    description: Listed and unconfirmed bores
    basis: maker
    unit: mm
    value: "[listed_bores, joint.unconfirmed_bores]"
  adaptor_seats:
    description: The part's bores that take an adaptor
    basis: maker
    unit: mm
    over: bore_adaptors
    where: joint.takes_adaptors and row.bore in made_bores within size_tolerance
    list: row.bore
  adapted_bores:
    description: Smaller sizes that an adaptor reaches
    basis: maker
    unit: mm
    over: bore_ref
    where: row.bore < max(adaptor_seats, 0 mm) and row.bore not in made_bores within size_tolerance
    list: row.bore
  possible_bores:
    description: Bores that are made, or can be bored out or adapted
    basis: maker
    unit: mm
    cases:
      - if: can_be_bored
        then: "[made_bores, boring_share * min(made_bores) to boring_limit]"
      - if: joint.takes_adaptors
        then: "[adapted_bores, made_bores]"
      - else: made_bores
  confirmed_adaptor_seats:
    description: The part's listed bores for which the sheet legibly names an adaptor
    basis: maker
    unit: mm
    over: bore_adaptors
    where: joint.takes_adaptors and row.reading == "printed" and row.bore in listed_bores within size_tolerance
    list: row.bore
  confirmed_adapted_bores:
    description: Smaller sizes that such an adaptor reaches
    basis: maker
    unit: mm
    over: bore_ref
    where: row.bore < max(confirmed_adaptor_seats, 0 mm) and row.bore not in made_bores within size_tolerance
    list: row.bore
  bores_on_request:
    description: Listed bores, and those that the maker states it makes on request
    basis: maker
    unit: mm
    cases:
      - if: can_be_bored
        then: "[listed_bores, boring_share * min(listed_bores) to boring_limit]"
      # The maker offers a shaped bore in the hub, and says nothing of one in an adaptor.
      - if: joint.takes_adaptors and not form_on_request
        then: "[confirmed_adapted_bores, listed_bores]"
      - else: listed_bores
  made_to_order:
    description: The duty allows a joint that is made to order
    value: given(duty.made_to_order) and duty.made_to_order
  confirmed_bores:
    description: Listed bores; if made to order, also those made on request
    basis: maker
    unit: mm
    cases:
      - {if: made_to_order, then: bores_on_request}
      - {else: listed_bores}
  confirmed_forms:
    description: Listed bore forms; if made to order, also those made on request
    basis: maker
    cases:
      - {if: made_to_order, then: possible_forms}
      - {else: joint.bore_forms}
  possible_forms:
    description: Bore forms that are listed or made on request
    basis: maker
    value: "[joint.bore_forms, joint.bore_forms_on_request]"

  rare_form_asked:
    description: The duty names a bore form that no bundled joint has
    value: given(duty.bore_form) and duty.bore_form in ["double-d", "spline"]

  bores_possible:
    description: Both ends can have the duty's bores
    value: duty.input_bore in possible_bores within size_tolerance and duty.output_bore in possible_bores within size_tolerance
  bores_listed:
    description: Both of the duty's bores are listed
    value: duty.input_bore in listed_bores within size_tolerance and duty.output_bore in listed_bores within size_tolerance
  bores_made_on_request:
    description: Both of the duty's bores are listed, or made on request
    value: duty.input_bore in bores_on_request within size_tolerance and duty.output_bore in bores_on_request within size_tolerance

  # For order codes, which are given only for what the maker lists.
  bores_listed_or_open:
    description: The duty names no bore, or only listed ones
    value: not (given(duty.input_bore) or given(duty.output_bore)) or bores_listed
  bores_fixed:
    description: The part number leaves no bore to choose
    value: two_bores or min(listed_bores) == max(listed_bores)
  form_listed_or_open:
    description: The duty names no bore form, or a listed one
    value: not given(duty.bore_form) or duty.bore_form in joint.bore_forms
  form_on_request:
    description: The duty names a bore form that is made on request
    value: given(duty.bore_form) and duty.bore_form in joint.bore_forms_on_request
