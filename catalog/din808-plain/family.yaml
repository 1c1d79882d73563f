format: 1
title: DIN 808 steel single and double universal joints with plain bearings, generic sizes
source: The dimensions of Automotion Components' R3681 and R3696 data sheets

# There is no maker, and so no order code. A part number gives S for a single or D for a double, the
# outside diameter and the bore. The singles are the joints of R3681, and the doubles are R3696's.
attributes:
  material: steel
  standard: DIN 808
  bearing: plain
  ratings_assumed_from: Automotion
  stainless_on_request: true
  bore_forms: [round, keyway]
  bore_tolerance: H7
  keyway_tolerance: JS9

notes:
  - These are generic sizes, which any maker may supply. Confirm the rating and dimensions with the one that you order from.
  - Key a hub with a keyway to its shaft. A plain round bore needs a fixing of your own, such as a cross pin.
  - For an even output, take a double, or a pair with its inner forks in line, and make the two angles equal.
  - Support each shaft in a bearing as close to the joint as you can.
  - Plain bearings suit slow drives, and need lubricant. Ask the supplier which, and how often.
  - Diagrams of torque are for a steady load, so add a service factor for shock, reversal and starts.

errata:
  - where: Ratings
    printed: none, as there is no maker
    used: Automotion's worked examples and factors, as a house assumption
    reason: JW Winco's examples for plain bearings agree with Automotion's to 2%.
  - where: Singles, length and bore depth
    printed: for the joints of Automotion's telescopic shaft R3681
    used: for single joints of the same diameter and bore
    reason: Ganter's GN 808.2 has the same diameters and lengths, up to a bore of 22 mm.
