format: 1
title: Automotion single universal joints with needle bearings
source: Automotion Components, R3681 and R3696 data sheets, worked examples for needle bearings

# The examples give only bearing, diameter and bore (the end of the order number). Length, mass,
# material and bore form are unknown. They prove these very parts, so no stainless margin is due.
attributes:
  maker: Automotion
  standard: DIN 808
  bearing: needle
  ratings_from: Automotion

notes:
  - Only the bearing type, diameter and bore are known. Ask the maker for the length, material, bore form and fixing.
  - For an even output from a pair, line up the two inner forks and make the two angles equal.
  - Support each shaft in a bearing as close to the joint as you can.
  - Needle bearings suit fast drives with light loads. Their top speed falls as the angle grows.
  - Keep a slight angle at each joint, so that the needles roll.
  - The sheet gives no advice on lubrication. Ask the maker whether the bearings need any.
  - The maker calls its torque diagrams indicative. They are for a steady load, so add a service factor for shock, reversal and starts.

errata:
  - where: Worked example, power
    printed: 0,55 kW
    used: 5.5 kW
    reason: The example's next line has 5,5 kW, and only that gives its 23 Nm.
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
