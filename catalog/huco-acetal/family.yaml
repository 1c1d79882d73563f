format: 1
title: Huco acetal universal joints
source: Huco, data sheets for acetal universal joints (metric; the bore table from the inch sheet)

# The sheet's L, L1, L2, L3 and L4 are length, pin_position, bore_depth, shaft_gap and centre_distance.
attributes:
  maker: Huco
  material: acetal
  rating_method: huco
  bore_forms: [round]
  bore_forms_on_request: [d]
  takes_adaptors: true
  temperature_published: true
  temperature_min: -20 degC
  temperature_max: 60 degC
  finish: black acetal; brass chromated and passivated

notes:
  - Cross-pin a 101, 105 or 109 to its shafts, at the pin position from each hub face.
  - A 103 or 111 has brass inserts with set screws. Keep within the tightening torque.
  - Push each shaft in no further than the bore depth.
  - The axial rating is for cross-pinned hubs. A double takes no axial load.
  - For an even output from a pair, line up the two inner forks and make the two angles equal.
  - The ratings are for 20 °C (68 °F) and intermittent use. Add a service factor for shock and reversal.
  - Torsional stiffness is shaft to shaft, in line, at half the peak torque and with the largest bores.
  - D-shaped bores are made on request. Adaptors fit smaller shafts to some of the bores.
  - Sleeved sizes 06 to 13 can have screws with an American socket. The order code then ends in U.
  - Screws are alloy steel, black oiled; the inch sheet also offers zinc plate dyed blue. A 105 has sleeves of aluminium alloy 2011, T3 or T8.

errata:
  - where: Bore table, metric sheet
    printed: 101 & 111
    used: 103 & 111
    reason: The sleeved joints are 103 and 111, as the inch sheet has it.
  - where: Bore table, 103.16, 111.16, 105.25 and 105.32
    printed: marks whose columns are lost in the copy used
    used: unconfirmed bores
    reason: They are inferred from the number of marks and the largest bore, so they need review.
  - where: Bore adaptors, 105
    printed: adaptors 259, 260 and 261, whose columns are lost in the copy used
    used: for the 12.7, 16 and 20 mm bores
    reason: They are inferred from their order. An adapted bore always needs review.
  - where: 111.16, mass
    printed: nothing in the metric sheet
    used: 42 g
    reason: The inch sheet has 0.093 lb.
  - where: 103.09, screw
    printed: M
    used: M3
    reason: The inch sheet has M3, and the tightening torque is that of the other M3 screws.
  - where: Inch sheet, sizes and lengths
    printed: garbled in the copy used, such as sizes 40 and 15 for 13
    used: the metric sheet
    reason: The metric figures agree with each other.
  - where: Inch sheet, size 13 single, torsional rate
    printed: 2.74 deg/lb.in
    used: 3.2 deg/Nm
    reason: The metric figure is 0.36 deg/lb.in, and agrees with the stiffness in both sheets.
  - where: Inch sheet, 111.09, mass
    printed: 0.020 lb
    used: 11.1 g
    reason: The metric figure is 0.024 lb. The inch sheet repeats the mass of the lighter 103.09.
  - where: Inch sheet, example of an order code
    printed: 103.06.1418 U
    used: rejected by bore.available
    reason: It names a 4 mm bore, and the largest bore of a 103.06 is 3.18 mm.
  - where: Doubles, working angle
    printed: not defined
    used: the angle at one joint
    reason: The sheet's note on constant velocity uses the term in that sense.

# The part, a dot and both bore refs, input first. The joints of a pair share the larger bore inside.
order_code:
  when: bores_listed and form_listed_or_open
  cases:
    - if: socket_asked and joint.american_socket and mixed_pair
      then: "{joint.part_number}.{input_ref}{inner_ref} U + {joint.part_number}.{inner_ref}{output_ref} U"
    - if: socket_asked and joint.american_socket
      then: "{joint.part_number}.{input_ref}{output_ref} U"
    - if: not socket_asked and mixed_pair
      then: "{joint.part_number}.{input_ref}{inner_ref} + {joint.part_number}.{inner_ref}{output_ref}"
    - if: not socket_asked
      then: "{joint.part_number}.{input_ref}{output_ref}"
  options:
    input_bore: huco_bore_sizes
    output_bore: huco_bore_sizes
    american_socket: "[false, true]"
