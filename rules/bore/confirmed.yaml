id: bore.confirmed
title: The bores are ones that the maker lists, or makes to order
when: (given(duty.input_bore) or given(duty.output_bore)) and not joint.flanged and bores_possible
require: duty.input_bore in confirmed_bores within size_tolerance and duty.output_bore in confirmed_bores within size_tolerance
otherwise: review
message: a bore of {observed} is not a confirmed standard bore
remedy: Ask the maker to confirm this bore, to bore the hub out or to supply an adaptor.
passed: bores of {duty.input_bore} and {duty.output_bore} are listed, or are made to order
basis: maker
source: The makers' bore tables; Curtis, in Machine Design, for boring out
examples:
  - {joint: {bores: [4.763 mm]}, duty: {input_bore: 0.1875 in}, outcome: pass}
  - {joint: {bores: [6 mm], unconfirmed_bores: [8 mm]}, duty: {input_bore: 6 mm, output_bore: 8 mm}, outcome: fail}
  - {joint: {bores: [6 mm, 6.35 mm, 8 mm], takes_adaptors: true}, duty: {input_bore: 3 mm}, outcome: fail}
  - {joint: {bores: [0.5 in], diameter: 1 in, boring_ratio: 0.6}, duty: {input_bore: 0.6 in}, outcome: fail}
  - {joint: {bores: [], unconfirmed_bores: [12 mm]}, duty: {input_bore: 12 mm}, outcome: fail}
  - {joint: {bores: [0.5 in], diameter: 1 in, boring_ratio: 0.6}, duty: {input_bore: 0.6 in, made_to_order: true}, outcome: pass}
  - {joint: {bores: [6 mm, 6.35 mm, 8 mm], takes_adaptors: true}, duty: {input_bore: 3 mm, made_to_order: true}, outcome: pass}
  - {joint: {bores: [12 mm], max_bore: 16 mm, bored_on_request: true}, duty: {input_bore: 14 mm}, outcome: fail}
  - {joint: {bores: [12 mm], max_bore: 16 mm, bored_on_request: true}, duty: {input_bore: 14 mm, made_to_order: true}, outcome: pass}
  # Neither an unconfirmed bore nor an inferred adaptor can be made to order.
  - {joint: {bores: [6 mm], unconfirmed_bores: [8 mm]}, duty: {input_bore: 8 mm, made_to_order: true}, outcome: fail}
  - {joint: {bores: [6 mm], unconfirmed_bores: [8 mm], takes_adaptors: true}, duty: {input_bore: 3 mm, made_to_order: true}, outcome: fail}
  - {joint: {bores: [16 mm], takes_adaptors: true}, duty: {input_bore: 10 mm, made_to_order: true}, outcome: fail}
  # Nor can an adaptor with a shaped bore.
  - joint: {bores: [8 mm], takes_adaptors: true, bore_forms: [round], bore_forms_on_request: [d]}
    duty: {input_bore: 3 mm, bore_form: d, made_to_order: true}
    outcome: fail
  # bore.available rejects this one.
  - {joint: {bores: [6 mm, 6.35 mm, 8 mm]}, duty: {input_bore: 7 mm}, outcome: not_applicable}
