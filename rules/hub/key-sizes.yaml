# The key that goes with each shaft. A row holds for the shafts above the row before it, up to its own.
#
# Neither standard's text was seen. The metric figures are those of three public programs, which agree
# on all but the hub's depth: only hanslhansl/din6885 gives that. The inch figures are those of
# engineersedge.com and globalspec.com, read as short excerpts, which agree on the 14 rows that both have.

tables:
  metric_key_width:
    description: Width b of a parallel key
    basis: standard
    source: DIN 6885-1
    columns: {shaft_up_to: mm, width: mm}
    lookup: step
    rows: [[8, 2], [10, 3], [12, 4], [17, 5], [22, 6], [30, 8], [38, 10], [44, 12],
      [50, 14], [58, 16], [65, 18], [75, 20], [85, 22], [95, 25], [110, 28], [130, 32]]
  metric_key_height:
    description: Height h of a parallel key
    basis: standard
    source: DIN 6885-1
    columns: {shaft_up_to: mm, height: mm}
    lookup: step
    rows: [[8, 2], [10, 3], [12, 4], [17, 5], [22, 6], [30, 7], [38, 8], [44, 8],
      [50, 9], [58, 10], [65, 11], [75, 12], [85, 14], [95, 14], [110, 16], [130, 18]]
  metric_key_shaft_depth:
    description: Depth t1 of the keyway in the shaft
    basis: standard
    source: DIN 6885-1
    columns: {shaft_up_to: mm, depth: mm}
    lookup: step
    rows: [[8, 1.2], [10, 1.8], [12, 2.5], [17, 3], [22, 3.5], [30, 4], [38, 5], [44, 5],
      [50, 5.5], [58, 6], [65, 7], [75, 7.5], [85, 9], [95, 9], [110, 10], [130, 11]]
  metric_key_hub_depth:
    description: Depth t2 of the keyway in the hub
    basis: standard
    source: DIN 6885-1
    columns: {shaft_up_to: mm, depth: mm}
    lookup: step
    rows: [[8, 1.0], [10, 1.4], [12, 1.8], [17, 2.3], [22, 2.8], [30, 3.3], [38, 3.3], [44, 3.3],
      [50, 3.8], [58, 4.3], [65, 4.4], [75, 4.9], [85, 5.4], [95, 5.4], [110, 6.4], [130, 7.4]]
  inch_key_width:
    description: Width and height of a square key
    basis: standard
    source: ANSI B17.1
    columns: {shaft_up_to: in, width: in}
    lookup: step
    rows: [[0.4375, 0.09375], [0.5625, 0.125], [0.875, 0.1875], [1.25, 0.25], [1.375, 0.3125], [1.75, 0.375],
      [2.25, 0.5], [2.75, 0.625], [3.25, 0.75], [3.75, 0.875], [4.5, 1.0], [5.5, 1.25], [6.5, 1.5], [7.5, 1.75], [9.0, 2.0], [11.0, 2.5]]

answer:
  input_keyway_width: input_key_width
  input_keyway_depth: input_keyway_depth
  output_keyway_width: output_key_width
  output_keyway_depth: output_keyway_depth

formulas:
  keyed:
    description: The bores have keyways, as the duty asks or because the part has no plain ones
    cases:
      - {if: not known(joint.bore_forms) or joint.flanged, then: given(duty.bore_form) and duty.bore_form == "keyway"}
      - {if: given(duty.bore_form), then: duty.bore_form == "keyway" and "keyway" in possible_forms}
      - {else: '"keyway" in joint.bore_forms and "round" not in joint.bore_forms'}

  input_key_width:
    description: Width of the key in the input shaft
    unit: mm
    cases:
      - {if: keyed and input_is_metric and input_shaft > 6 mm, then: metric_key_width(input_shaft)}
      - {if: keyed and input_is_inch and input_shaft > 0.3125 in, then: inch_key_width(input_shaft)}
  input_key_flank:
    description: Height of that key in the hub
    unit: mm
    cases:
      - {if: input_is_metric, then: metric_key_height(input_shaft) - metric_key_shaft_depth(input_shaft)}
      - {else: input_key_width / 2}
  input_keyway_depth:
    description: Depth of its keyway in the hub
    unit: mm
    cases:
      - {if: input_is_metric and known(input_key_width), then: metric_key_hub_depth(input_shaft)}
      - {else: input_key_width / 2}

  output_key_width:
    description: Width of the key in the output shaft
    unit: mm
    cases:
      - {if: keyed and output_is_metric and output_shaft > 6 mm, then: metric_key_width(output_shaft)}
      - {if: keyed and output_is_inch and output_shaft > 0.3125 in, then: inch_key_width(output_shaft)}
  output_key_flank:
    description: Height of that key in the hub
    unit: mm
    cases:
      - {if: output_is_metric, then: metric_key_height(output_shaft) - metric_key_shaft_depth(output_shaft)}
      - {else: output_key_width / 2}
  output_keyway_depth:
    description: Depth of its keyway in the hub
    unit: mm
    cases:
      - {if: output_is_metric and known(output_key_width), then: metric_key_hub_depth(output_shaft)}
      - {else: output_key_width / 2}
