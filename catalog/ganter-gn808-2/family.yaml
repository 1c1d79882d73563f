format: 1
title: Elesa+Ganter GN 808.2 steel telescopic universal joint shafts
source: Elesa+Ganter, product page for GN 808.2; JW Winco, Determining the size of universal joints with friction bearings

# The table's d1, d2 and d3 are diameter, bores and swing_diameter. Its l1, l2 and l5 are length,
# stroke and joint_length; length_max is l1 + l2.
attributes:
  maker: Elesa+Ganter
  material: steel
  finish: blank
  standard: DIN 808
  bearing: plain
  ratings_from: Winco
  bore_tolerance: H7
  bore_forms_on_request: [round, square]
  axial_rating: 0 N # it slides

notes:
  - Key each hub to its shaft and secure it endwise. The spline slides, so it carries no axial load.
  - Round and square bores are made on request.
  - When you join the two halves, line up the marks on them. Any other way, the output is uneven and the shaft wears fast.
  - Make the two angles equal, or the output will not turn evenly.
  - Support each shaft in a bearing as close to the joint as you can.
  - In continuous running, drip oil on the joints or lubricate them daily. The maker's gaiter GN 808.1 can hold oil or grease.
  - Winco's diagram is for a steady load and speed, so add a service factor for shock, reversal and starts.

errata:
  - where: The whole table
    printed: in the copy used, no units, no drawing, and no heading over the last column
    used: millimetres, the last column as the mass in grams, and the meaning of each column, all inferred
    reason: Lengths and diameters agree with the undisputed rows of Automotion's R3681 of the same size.
  - where: Column l3
    printed: 30 to 50, with no drawing
    used: left out
    reason: What it measures is not known.
  - where: Sizes
    printed: in the copy used, cut off after GN 808.2-45-K22-470-240
    used: the 34 rows up to there
    reason: Any larger sizes were not read.
  - where: GN 808.2-45-K22-270-50, mass
    printed: 2200 g
    used: as printed
    reason: It may be too low. Its two siblings suggest about 2500 g, and Automotion's shaft of this size has 2510 g.
  - where: Multiplier for the angle
    printed: 1 up to 10°, and 2.25 at 30°, in Winco's worked examples
    used: a straight line between the two, and above 30° unknown, though no less than 2.25
    reason: The rest of Winco's chart was not read. The line is a house assumption.
  - where: Derating of a telescopic shaft, and speed limits of plain bearings
    printed: not in the pages read; Winco's examples are for single joints
    used: Automotion's, as house assumptions
    reason: Both makers build to DIN 808, and their worked examples choose the same sizes.

order_code:
  when: bores_listed_or_open and form_listed_or_open
  cases:
    - else: "{joint.part_number}"
