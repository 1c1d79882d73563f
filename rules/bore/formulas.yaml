# The bores that a part has, and those that it can be given.
# Bores match within 0.01 mm: 3/16 in is 4.763 mm, but 6 mm is not 1/4 in.

tables:
  # The bores of the last three rows are inferred: see the errata of huco-acetal.
  bore_adaptors:
    description: Huco's adaptors, by the bore that each fits into
    basis: maker
    source: Huco, data sheets for acetal universal joints, Standard Bores
    columns: {bore: mm, adaptor: text}
    rows:
      - [5, "251"]
      - [6.35, "253"]
      - [8, "255"]
      - [10, "257"]
      - [12.7, "259"]
      - [16, "260"]
      - [20, "261"]

formulas:
  made_bores:
    description: Listed and unconfirmed bores
    basis: maker
    unit: mm
    value: "[joint.bores, joint.unconfirmed_bores]"
  adaptor_seats:
    description: The part's bores that take an adaptor
    basis: maker
    unit: mm
    over: bore_adaptors
    where: joint.takes_adaptors and row.bore in made_bores within 0.01 mm
    list: row.bore
  adapted_bores:
    description: Smaller sizes that an adaptor reaches
    basis: maker
    unit: mm
    over: bore_ref
    where: row.bore < max(adaptor_seats, 0 mm) and row.bore not in made_bores within 0.01 mm
    list: row.bore
  possible_bores:
    description: Bores that are made, or can be bored out or adapted
    basis: maker
    unit: mm
    cases:
      - if: joint.boring_ratio > 0
        then: "[made_bores, min(made_bores) to joint.boring_ratio * joint.diameter]"
      - if: joint.takes_adaptors
        then: "[adapted_bores, made_bores]"
      - else: made_bores
  possible_forms:
    description: Bore forms that are listed or made on request
    basis: maker
    value: "[joint.bore_forms, joint.bore_forms_on_request]"

  bores_possible:
    description: Both ends can have the duty's bores
    basis: standard
    value: duty.input_bore in possible_bores within 0.01 mm and duty.output_bore in possible_bores within 0.01 mm
  bores_listed:
    description: Both of the duty's bores are listed
    basis: standard
    value: duty.input_bore in joint.bores within 0.01 mm and duty.output_bore in joint.bores within 0.01 mm

  # For order codes, which are given only for what the maker lists.
  bores_listed_or_open:
    description: The duty names no bore, or only listed ones
    basis: standard
    value: not (given(duty.input_bore) or given(duty.output_bore)) or bores_listed
  form_listed_or_open:
    description: The duty names no bore form, or a listed one
    basis: standard
    value: not given(duty.bore_form) or duty.bore_form in joint.bore_forms
  form_on_request:
    description: The duty names a bore form that is made on request
    basis: standard
    value: given(duty.bore_form) and duty.bore_form in joint.bore_forms_on_request
