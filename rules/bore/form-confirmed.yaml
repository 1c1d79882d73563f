id: bore.form-confirmed
title: The bore form is one that the maker lists, or makes to order
when: given(duty.bore_form) and not joint.flanged and duty.bore_form in possible_forms
require: duty.bore_form in confirmed_forms
otherwise: review
message: the bore form {observed} is made only on request
remedy: Have the joint made to order, or ask the maker to confirm this bore form and its size.
passed: the bore form {observed} is listed, or is made to order
basis: maker
source: The makers' data sheets, order tables and options
examples:
  - {joint: {bore_forms: [round], bore_forms_on_request: [square, hex]}, duty: {bore_form: round}, outcome: pass}
  - {joint: {bore_forms: [round], bore_forms_on_request: [square, hex]}, duty: {bore_form: square}, outcome: fail}
  - joint: {bore_forms: [round], bore_forms_on_request: [square, hex]}
    duty: {bore_form: square, made_to_order: true}
    outcome: pass
  # bore.form rejects this one.
  - joint: {bore_forms: [round], bore_forms_on_request: [square, hex]}
    duty: {bore_form: keyway}
    outcome: not_applicable
