# What a part leaves behind when it is taken out, as the duty that its substitute must meet.
# The rules that these inputs switch on then judge the fit. Of a list, any one member will do,
# and an empty list implies nothing.

substitutes:
  input_bore: input_bore_left
  output_bore: output_bore_left
  bore_form: joint.bore_forms
  max_diameter: fit_diameter
  span: span_left
  span_max: span_max_left

# A house assumption for wear and for calipers: a measurement counts as a size if it lies within
# this length of it, or within this share of the measurement.
measuring:
  length: 0.2 mm
  share: 1 %

formulas:
  input_bore_left:
    description: Sizes that the shafts may have; of two fixed bores, the first
    unit: mm
    cases:
      - {if: two_bores, then: "[joint.first_bore]"}
      - {else: made_bores}
  output_bore_left:
    description: The second of two fixed bores; any other part is taken to have had equal shafts
    unit: mm
    cases:
      - {if: two_bores, then: "[joint.second_bore]"}
      - {else: "[]"}
  span_left:
    description: Span that this joint fills when closed, or as nearly closed as it should run
    unit: mm
    cases:
      - {if: pair, then: unknown} # its intermediate shaft was cut to suit
      - {if: has_offset and not single, then: "end_lengths + sqrt((closed_length_left - end_lengths) ^ 2 - duty.offset ^ 2)"}
      - {else: closed_length_left}
  span_max_left:
    description: Span that a telescopic shaft fills when drawn out as far as it should run; no other joint has one
    unit: mm
    cases:
      - {if: given(duty.span) or not telescopic, then: "[]"}
      - {if: has_offset, then: "[end_lengths + sqrt((joint.length_max - stroke_reserve - end_lengths) ^ 2 - duty.offset ^ 2)]"}
      - {else: "[joint.length_max - stroke_reserve]"}
  # The original is taken to have kept clear of its stops, or not even its twin could replace it.
  closed_length_left:
    description: Least length at which this joint ran
    unit: mm
    cases:
      - {if: telescopic and known(stroke_reserve), then: least_length + stroke_reserve}
      - {else: least_length}
