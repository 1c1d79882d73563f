format: 1
title: Elesa+Ganter DIN 808 steel single and double universal joints
source: Elesa+Ganter, product page for DIN 808; JW Winco, Determining the size of universal joints with friction bearings

# The table's d1, d2 and s are diameter, bores and unconfirmed_bores. Its l1 (single) and l2 (double) are
# length; l3, l4 and t are face_to_centre, centre_distance and bore_depth. It gives no axial rating.
attributes:
  maker: Elesa+Ganter
  material: steel
  finish: blank
  standard: DIN 808
  bearing: plain
  ratings_from: Winco

notes:
  - In the order code, B is a round bore, K one with a keyway and V a square. EG is a single joint and DG a double.
  - Key a K hub to its shaft. A B hub needs a fixing of your own, such as a cross pin.
  - The size of a V bore is across its flats. Ask the maker to confirm a square bore before you order it.
  - For an even output, take a double, or a pair with its inner forks in line, and make the two angles equal.
  - Support each shaft in a bearing as close to the joint as you can.
  - In continuous running, drip oil on the joint or lubricate it daily. The maker's gaiter GN 808.1 can hold oil or grease.
  - Winco's diagram is for a steady load and speed, so add a service factor for shock, reversal and starts.

errata:
  - where: The whole table
    printed: in the copy used, no units, no drawing, and no heading over the last column
    used: millimetres, the last column as the mass in grams, and the meaning of each column, all inferred
    reason: The doubles' lengths and diameters agree with Automotion's R3696 of the same size.
  - where: Sizes
    printed: in the copy used, cut off after DIN 808-25-V12-74-EG
    used: the 39 rows up to there
    reason: The maker has further sizes, which were not read.
  - where: Square bores
    printed: each with a footnote, which was not read
    used: as printed, and marked unconfirmed
    reason: The footnote may restrict them.
  - where: Multiplier for the angle
    printed: 1 up to 10°, and 2.25 at 30°, in Winco's worked examples
    used: a straight line between the two, and above 30° unknown, though no less than 2.25
    reason: The rest of Winco's chart was not read. The line is a house assumption.
  - where: Derating of a double, and speed limits of plain bearings
    printed: not in the pages read; Winco's examples are for single joints
    used: Automotion's, as house assumptions
    reason: Both makers build to DIN 808, and their worked examples choose the same sizes.

order_code:
  when: bores_listed_or_open and form_listed_or_open
  cases:
    - else: "{joint.part_number}"
