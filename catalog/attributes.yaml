# What a part may have. A rule reads an attribute as joint.NAME.
#
# An empty cell is unknown, never zero. Only an attribute that says which rules apply, or that adds
# an option, has a default.

attributes:
  # Which rules apply.
  standard:
    description: The standard that the joint is made to. DIN 808 brings in the din808 rules
    kind: text
    default: none
  rating_method:
    description: How a joint outside DIN 808 is rated. huco and block-pin bring in the rules of that name
    kind: text
    default: none
  bearing: {description: Bearing type, kind: text, choices: [plain, needle]}
  ratings_from:
    description: The maker whose worked examples prove this joint's capacity, in the table diagram_points
    kind: text
    default: none
  stainless: {description: Made of stainless steel, kind: flag, default: false}
  curve_for_stainless:
    description: The family's own curve is declared for stainless joints, so no margin is due on it
    kind: flag
    default: false
  set_screws: {description: Set screws hold the hubs to the shafts, kind: flag, default: false}
  disputed: {description: The printed row is in doubt, kind: flag, default: false}

  # With one of these set, a missing figure is unknown. Without it, the maker prints no such figure.
  swing_published: {description: The maker prints a swing diameter, kind: flag, default: false}
  temperature_published: {description: The maker prints a temperature range, kind: flag, default: false}

  # Size.
  size: {description: The maker's name for the size, kind: text}
  diameter: {description: Outside diameter of the body, unit: mm, above: 0 mm}
  swing_diameter: {description: A second outside diameter that needs room, unit: mm, above: 0 mm}
  length: {description: "Overall length, closed if it slides", unit: mm, above: 0 mm}
  length_max: {description: Overall length when fully extended, unit: mm, above: 0 mm}
  stroke: {description: How far it slides, unit: mm, above: 0 mm}
  centre_distance: {description: Distance between a double's two joint centres, unit: mm, above: 0 mm}
  face_to_centre: {description: Distance from a hub face to its joint centre, unit: mm, above: 0 mm}
  joint_length: {description: Length of each joint of a telescopic shaft, unit: mm, above: 0 mm}
  hub_length: {description: Length of each hub, unit: mm, above: 0 mm}
  shaft_gap: {description: Distance between the ends of the two shafts, unit: mm, above: 0 mm}
  spline_shaft: {description: "Sliding spline: inner diameter x outer diameter x teeth", kind: text}
  mass: {description: Mass of one part, unit: g, above: 0 g}
  inertia: {description: Moment of inertia with the largest bores, unit: g.cm^2, above: 0 g.cm^2}

  # Bores.
  bores: {description: Listed bores, unit: mm, list: true, above: 0 mm}
  unconfirmed_bores:
    description: Bores that the sheet seems to list, to be confirmed with the maker
    unit: mm
    list: true
    above: 0 mm
    default: []
  max_bore: {description: Largest bore that the hub can have, unit: mm, above: 0 mm}
  boring_ratio:
    description: The share of its diameter to which a hub can be bored out on request
    kind: number
    min: 0
    max: 1
    default: 0
  takes_adaptors:
    description: The adaptors of the table bore_adaptors fit its bores
    kind: flag
    default: false
  bore_forms:
    description: Listed bore forms
    kind: text
    list: true
    choices: [round, keyway, square, hex, d]
  bore_forms_on_request:
    description: Bore forms made on request
    kind: text
    list: true
    choices: [round, keyway, square, hex, d]
    default: []
  bore_tolerance: {description: Tolerance of the bore, kind: text}
  bore_depth: {description: How far a shaft may enter the hub, unit: mm, above: 0 mm}
  keyway_width: {description: Width of the keyway, unit: mm, above: 0 mm}
  keyway_height: {description: Bore plus the depth of the keyway, unit: mm, above: 0 mm}
  keyway_tolerance: {description: Tolerance of the keyway's width, kind: text}

  # Fixing to the shaft.
  hub: {description: What the shaft sits in, kind: text}
  pin_position: {description: Distance from the hub face to the cross pin, unit: mm, above: 0 mm}
  screw: {description: Thread of the set screws, kind: text}
  screws_per_end: {description: Set screws in each hub, kind: number, min: 1}
  tightening_torque: {description: Most torque to put on a set screw, unit: Nm, above: 0 Nm}
  wrench: {description: Hex key for a metric socket, unit: mm, above: 0 mm}
  inch_wrench: {description: Hex key on the inch sheet, unit: mm, above: 0 mm}
  american_socket: {description: The screws also come with an American socket, kind: flag, default: false}

  # Ratings.
  peak_torque: {description: Peak torque with the shafts in line, unit: Nm, above: 0 Nm}
  static_torque: {description: Static torque rating, unit: Nm, above: 0 Nm}
  break_torque: {description: Static torque at which it breaks, unit: Nm, above: 0 Nm}
  axial_rating: {description: Most push or pull along the shaft, unit: N, min: 0 N}
  max_angle:
    description: Largest angle between the shafts, which a double shares between its two joints
    unit: deg
    above: 0 deg
    max: 180 deg
  max_offset: {description: Largest offset between parallel shafts, unit: mm, min: 0 mm}
  torsional_rate: {description: Twist for each unit of torque, unit: deg/Nm, above: 0 deg/Nm}
  torsional_stiffness: {description: Torque for each unit of twist, unit: Nm/rad, above: 0 Nm/rad}
  temperature_min: {description: Lowest temperature in service, unit: degC}
  temperature_max: {description: Highest temperature in service, unit: degC}

  # Materials and ordering.
  material_grade: {description: Grade of the body's material, kind: text}
  cross_material: {description: Material of the cross piece, kind: text}
  finish: {description: Colour and surface finish, kind: text}
  finishes_on_request: {description: Finishes made on request, kind: text, list: true, default: []}
  order_stem: {description: The part number without its bore form's suffix, kind: text}

# A family fills one of these with a CSV file of the same name in its folder.
tables:
  ratings:
    description: The maker's curve of torque against speed, for one joint at its reference angle
    basis: maker
    columns: {diameter: mm, speed: rpm, torque: Nm}
    lookup: log-log
    below: hold
  angle_factors:
    description: The maker's own factor F on the curve's torque, by working angle
    basis: maker
    columns: {angle: deg, factor: number}
    lookup: linear
    below: hold
