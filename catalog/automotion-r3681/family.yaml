format: 1
title: Automotion R3681 stainless telescopic universal joints
source: Automotion Components, R3681 data sheet

# The sheet's d1, d2 and d3 are bores, diameter and swing_diameter. Its l1, l2, l3 and l4 are length
# with length_max, joint_length, stroke and bore_depth; w1 and w2 are the keyway's width and height.
attributes:
  maker: Automotion
  material: stainless steel
  material_grade: AISI 304
  standard: DIN 808
  bearing: plain
  ratings_from: Automotion
  stainless: true
  swing_published: true
  bore_forms: [keyway]
  bore_tolerance: H7
  keyway_tolerance: JS9
  axial_rating: 0 N # it slides
  finishes_on_request: [zinc plated]

notes:
  - Key each hub to its shaft and secure it endwise. The spline slides, so it carries no axial load.
  - When you join the two halves, line up the arrows on them. That puts the inner forks in line.
  - Make the two angles equal, or the output will not turn evenly.
  - Support each shaft in a bearing as close to the joint as you can.
  - Plain bearings suit slow drives, and stand shock and reversal. From 500 rpm the maker restricts the angle, and asks to be consulted.
  - The sheet gives no advice on lubrication. Ask the maker for a lubricant and an interval.
  - The maker calls its torque diagrams indicative. They are for a steady load, so add a service factor for shock, reversal and starts.
  - A zinc-plated version is made on request.

errata:
  - where: R3681.12-160-190
    printed: lengths 195 to 265 mm, d2 23 mm, d3 25 mm
    used: as printed, and marked disputed
    reason: Its number says 160 to 190 mm, and its siblings have diameters of 25 and 26 mm.
  - where: R3681.10-180-240
    printed: d2 20 mm, d3 20 mm, l2 45 mm
    used: as printed, and marked disputed
    reason: Its siblings have 22, 22 and 48 mm.
  - where: R3681.18-290-400
    printed: d2 32 mm
    used: as printed, and marked disputed
    reason: Its siblings have 36 mm.
  - where: R3681.22-270-320
    printed: d2 40 mm
    used: as printed, and marked disputed
    reason: Its siblings have 45 mm.
  - where: Bore tolerance
    printed: h7
    used: H7
    reason: h7 is a shaft's tolerance. The R3696 sheet has H7.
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

order_code:
  when: bores_listed_or_open and form_listed_or_open
  cases:
    - else: "{joint.part_number}"
