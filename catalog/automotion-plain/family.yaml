format: 1
title: Automotion single universal joints with plain bearings
source: Automotion Components, R3681 and R3696 data sheets, worked examples for plain bearings

# The examples give only bearing, diameter and bore (the end of the order number). Length, mass,
# material and bore form are unknown. They prove these very parts, so no stainless margin is due.
attributes:
  maker: Automotion
  standard: DIN 808
  bearing: plain
  ratings_from: Automotion
  swing_published: true

notes:
  - Only the bearing type, diameter and bore are known. Ask the maker for the length, material, bore form and fixing.
  - For an even output from a pair, line up the two inner forks and make the two angles equal.
  - Support each shaft in a bearing as close to the joint as you can.
  - Plain bearings suit slow drives, and stand shock and reversal. From 500 rpm the maker restricts the angle, and asks to be consulted.
  - The sheet gives no advice on lubrication. Ask the maker for a lubricant and an interval.
  - The maker calls its torque diagrams indicative. They are for a steady load, so add a service factor for shock, reversal and starts.

errata:
  - where: R3688.016 and R3689.012, size
    printed: 25/26 mm
    used: 25 mm for torque, 26 mm for fit
    reason: The example does not say which is which, so each check takes the stricter.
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
