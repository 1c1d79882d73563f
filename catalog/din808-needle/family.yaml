format: 1
title: DIN 808 steel single universal joints with needle bearings, generic sizes
source: The diameters and bores of Automotion Components' R3681 data sheet

# There is no maker, and so no order code. A part number gives N for needle bearings, the outside
# diameter and the bore. Length and bore depth are unknown.
attributes:
  material: steel
  standard: DIN 808
  bearing: needle
  ratings_assumed_from: Automotion
  stainless_on_request: true
  bore_forms: [round, keyway]
  bore_tolerance: H7
  keyway_tolerance: JS9

notes:
  - These are generic sizes, which any maker may supply. Confirm the rating and dimensions with the one that you order from.
  - Key a hub with a keyway to its shaft. A plain round bore needs a fixing of your own, such as a cross pin.
  - For an even output, take a pair with its inner forks in line, and make the two angles equal.
  - Support each shaft in a bearing as close to the joint as you can.
  - Needle bearings suit fast drives with light loads. Keep a slight angle at each joint, so that the needles roll.
  - The length and the depth of the bores differ between makers. Ask the supplier for them.
  - Diagrams of torque are for a steady load, so add a service factor for shock, reversal and starts.

errata:
  - where: Sizes
    printed: for joints with plain bearings
    used: for joints with needle bearings too, as a house assumption
    reason: Automotion's two needle joints have the diameters that its plain joints of the same bores have.
  - where: Ratings
    printed: none, as there is no maker
    used: Automotion's worked examples and factors, as a house assumption
    reason: They are the only figures for needle bearings that were read.
