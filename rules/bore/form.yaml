id: bore.form
title: The joint can have the bore form
when: given(duty.bore_form) and not joint.flanged
require: duty.bore_form in possible_forms
otherwise: reject
message:
  cases:
    - {if: rare_form_asked, then: "the bore form {observed} is not available: no bundled joint has it"}
    - {else: "the bore form {observed} is not available, only {limit}"}
remedy: Choose a joint with this bore form, or fix the shaft another way.
passed: the bore form {observed} can be had
basis: maker
source: The makers' data sheets, order tables and options
examples:
  - {joint: {bore_forms: [round], bore_forms_on_request: [square, hex]}, duty: {bore_form: round}, outcome: pass}
  - {joint: {bore_forms: [round], bore_forms_on_request: [square, hex]}, duty: {bore_form: hex}, outcome: pass}
  - {joint: {bore_forms: [round], bore_forms_on_request: [square, hex]}, duty: {bore_form: keyway}, outcome: fail}
  - {joint: {diameter: 25 mm}, duty: {bore_form: round}, outcome: unknown}
  - joint: {bore_forms: [round], bore_forms_on_request: [square, hex]}
    duty: {speed: 100 rpm}
    outcome: not_applicable
