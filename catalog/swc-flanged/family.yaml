format: 1
title: SWC flanged telescopic shafts, type BH
source: JB/T 5513-1991, as the online handbook mechtool.cn prints it; read as a short excerpt

# The table's D1, D2, D3 and Lm are bolt_circle, spigot_diameter, tube_diameter and face_to_centre,
# and joint_length is twice Lm. Its fatigue torque Tf is max_torque. It gives no top speed, closed
# length or slip, so every size needs review.
attributes:
  standard: JB/T 5513-1991
  rating_method: bearing-life
  flanged: true
  bores: []
  bore_forms: []
  life_torque_assumed: true
  axial_rating: 0 N # it slides

notes:
  - These are standard sizes, which any maker may supply. Ask it for the top speed, the closed length and the slip.
  - The standard's order names the size and the length in millimetres, as SWC 315BH×2500.
  - Each end bolts to a companion flange, which you provide. The larger sizes may have a face key, so ask for the drawing.
  - Make the two angles equal, and keep the marks on the two halves in line, or the output will not turn evenly.
  - Ask the maker whether the shaft must be balanced for your speed, and how to lubricate it.

errata:
  - where: The whole table
    printed: in a handbook, and no second copy was found
    used: as printed
    reason: It is second-hand, so confirm each figure with the maker.
  - where: D1, D2, D3 and Lm
    printed: without the drawing, in the copy used
    used: the bolt circle, the spigot, the tube, and the distance from a flange's face to its joint's centre
    reason: Their meaning is inferred from the figures.
  - where: Largest angle
    printed: 25° up to SWC180, and 15° above
    used: that angle at each joint, and so twice it between the shafts
    reason: That the printed angle is for one joint is inferred.
  - where: Life torque
    printed: none; only a nominal torque
    used: half the nominal torque, as a house assumption
    reason: One maker, on a page of nmcoupling.com that names no series, defines its nominal torque for 5,000 h at 10 rpm and 3°. Ten times that speed halves it.
