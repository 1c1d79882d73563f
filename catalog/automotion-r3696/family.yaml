format: 1
title: Automotion R3696 stainless double universal joints
source: Automotion Components, R3696 data sheet

# The sheet's d1 and d2 are bores and diameter. Its l1, l2, l3 and l4 are length, face_to_centre,
# centre_distance and bore_depth; w1 and w2 are the keyway's width and height. It gives no axial rating.
attributes:
  maker: Automotion
  material: stainless steel
  material_grade: AISI 304
  standard: DIN 808
  bearing: plain
  ratings_from: Automotion
  stainless: true
  bore_tolerance: H7

notes:
  - Key a -KW hub to its shaft. A -RB hub has a plain round bore, so it needs a fixing of your own, such as a cross pin.
  - Square (-SQ) and hex (-HX) bores are made on request.
  - Share the bend equally between the two joints, or the output will not turn evenly.
  - Support each shaft in a bearing as close to the joint as you can.
  - Plain bearings suit slow drives, and stand shock and reversal. From 500 rpm the maker restricts the angle, and asks to be consulted.
  - The sheet gives no advice on lubrication. Ask the maker for a lubricant and an interval.
  - The maker calls its torque diagrams indicative. They are for a steady load, so add a service factor for shock, reversal and starts.

errata:
  - where: Bearing type
    printed: not stated
    used: plain
    reason: It is the stricter case.
  - where: Needle bearings, table of F
    printed: garbled in the copy used
    used: the table of the R3681 sheet
    reason: The values that can be read agree with it.
  - where: Derating of a double joint
    printed: 10% in the text, 15% at the diagram
    used: 15%
    reason: It is the stricter of the two.
  - where: Selection and assembly, speed fluctuation
    printed: four fluctuations a turn
    used: two cycles a turn
    reason: Two cycles have four extremes.
  - where: Torque calculation, horsepower
    printed: HP, of 0.736 kW
    used: PS
    reason: That is the metric horsepower. In a duty, hp is the mechanical one of 0.746 kW.

# The sheet gives the suffixes of the two forms that are made on request.
order_code:
  when: bores_listed_or_open and (form_listed_or_open or form_on_request)
  cases:
    - if: form_on_request and duty.bore_form == "square"
      then: "{joint.order_stem}-SQ"
    - if: form_on_request and duty.bore_form == "hex"
      then: "{joint.order_stem}-HX"
    - else: "{joint.part_number}"
  options:
    bore_form: '["square", "hex"]'
