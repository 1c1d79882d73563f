# What a part may have. A rule reads an attribute as joint.NAME.
#
# An empty cell is unknown, never zero. Only an attribute that says which rules apply, or that adds
# an option, has a default.
#
# `aliases` are the headings that makers give a column, and `words` what they write in its cells. Letter
# case and punctuation do not count. l1 and l2 are no aliases: makers differ on them.

format: 1

attributes:
  # What the part is.
  part_number:
    aliases: [Part No, Part, P/N, Order number, Order No, Order code, Article number, Article No,
      Art No, Catalogue number, Catalog number, Catalogue No, Catalog No, Cat No, Model number,
      Model No, Product code, Bestellnummer, Bestell-Nr, Best-Nr, Bestellbezeichnung,
      Artikelnummer, Artikel-Nr, Art-Nr, Artikel, Teilenummer, Teile-Nr]
  item_number:
    description: The plant's own number for the part
    kind: text
    kept: true
    aliases: [Item No, Stock number, Stock No, SAP number, SAP No, SAP-Nr, Materialnummer,
      Material-Nr, Sachnummer, Sach-Nr]
  arrangement:
    aliases: [Joint type, Gelenkart]
    words:
      single: [single joint, einfach, einzel, Einfachgelenk, Einzelgelenk, Einfach-Wellengelenk]
      double: [double joint, doppel, doppelt, Doppelgelenk, Doppel-Wellengelenk]
      telescopic: [telescopic shaft, extendable, ausziehbar, Teleskop, Teleskopwelle]
  maker: {description: Who makes the part, kind: text, aliases: [Manufacturer, Brand, Hersteller]}
  material:
    description: What the part is made of
    kind: text
    aliases: [Werkstoff]
    words:
      steel: [Stahl]
      stainless steel: [stainless, Edelstahl, rostfrei, rostfreier Stahl, inox]

  # Which rules apply.
  standard:
    description: The standard that the joint is made to. DIN 808 brings in the din808 rules
    kind: text
    default: none
    aliases: [Norm]
    words:
      DIN 808: [808]
  rating_method:
    description: How a joint outside DIN 808 is rated. huco and block-pin bring in the rules of that name
    kind: text
    default: none
  bearing:
    description: Bearing type
    kind: text
    choices: [plain, needle]
    aliases: [Bearing type, Bearings, Lager, Lagerung, Lagerart, Lagertyp]
    words:
      plain: [plain bearing, plain bearings, friction bearing, sliding, Gleitlager, Gleitlagerung,
        Gleitgelenk, gleitgelagert]
      needle: [needle bearing, needle bearings, needle roller, Nadel, Nadellager, Nadellagerung,
        Nadelgelenk, nadelgelagert]
  ratings_from:
    description: The maker whose worked examples prove this joint's capacity, in the table diagram_points
    kind: text
    default: none
    aliases: [Shares ratings of]
    words:
      Automotion: [Automotion Components]
  ratings_assumed_from:
    description: The maker whose worked examples are taken to hold for this generic joint
    kind: text
    default: none
  stainless:
    description: Made of stainless steel
    kind: flag
    default: false
    aliases: [Stainless steel, Rostfrei, Edelstahl]
    implied_by:
      material: &stainless [stainless, Edelstahl, rostfrei, nichtrostend, Niro, inox, SS, SUS, V2A, V4A,
        AISI 3, AISI3, "303", "304", "316", "1.43", "1.44", "1.45", X2Cr, X5Cr, X6Cr, X8Cr, X10Cr]
      material_grade: *stainless
  stainless_on_request:
    description: A generic joint that can be specified in stainless steel
    kind: flag
    default: false
  curve_for_stainless:
    description: The family's own curve is declared for stainless joints, so no margin is due on it
    kind: flag
    default: false
  set_screws: {description: Set screws hold the hubs to the shafts, kind: flag, default: false}
  disputed: {description: The printed row is in doubt, kind: flag, default: false, kept: true}
  discontinued:
    description: The part can no longer be ordered
    kind: flag
    default: false
    kept: true
    aliases: [Obsolete, Abgekündigt, Ausgelaufen]

  # With one of these set, a missing figure is unknown. Without it, the maker prints no such figure.
  swing_published:
    description: The maker prints a swing diameter
    kind: flag
    default: false
    implied_by: {swing_diameter: any}
  temperature_published:
    description: The maker prints a temperature range
    kind: flag
    default: false
    implied_by: {temperature_min: any, temperature_max: any}
  angle_published:
    description: The maker prints a largest angle
    kind: flag
    default: false
    implied_by: {max_angle: any}
  speed_published:
    description: The maker prints a top speed
    kind: flag
    default: false
    implied_by: {max_speed: any}
  torque_published:
    description: The maker prints a torque that must never be passed
    kind: flag
    default: false
    implied_by: {max_torque: any}

  # Size.
  size:
    description: The maker's name for the size
    kind: text
    aliases: [Joint size, Größe, Baugröße, Gelenkgröße]
  diameter:
    description: Outside diameter of the body
    unit: mm
    above: 0 mm
    aliases: [Outside diameter, Outer diameter, Outside dia, Outer dia, Outside Ø, Outer Ø, OD,
      Hub diameter, Body diameter, Dia, Außendurchmesser, Außendurchm, Außen-Ø, Durchmesser, D, d2]
  swing_diameter:
    description: A second outside diameter that needs room
    unit: mm
    above: 0 mm
    aliases: [Swing, Rotation diameter, Rotationsdurchmesser]
  length:
    description: "Overall length, closed if it slides"
    unit: mm
    above: 0 mm
    aliases: [Overall length, Total length, Closed length, Min length, Length min, OAL, Länge,
      Gesamtlänge, Baulänge, L, L min]
  length_max:
    description: Overall length when fully extended
    unit: mm
    above: 0 mm
    aliases: [Max length, Extended length, Max Länge, Länge max, L max]
  stroke:
    description: How far it slides
    unit: mm
    above: 0 mm
    aliases: [Travel, Auszug, Verschiebeweg]
  centre_distance:
    description: Distance between a double's two joint centres
    unit: mm
    above: 0 mm
    aliases: [Center distance, Mittenabstand, Gelenkabstand]
  face_to_centre: {description: Distance from a hub face to its joint centre, unit: mm, above: 0 mm}
  joint_length: {description: Length of each joint of a telescopic shaft, unit: mm, above: 0 mm}
  hub_length:
    description: Length of each hub
    unit: mm
    above: 0 mm
    aliases: [Nabenlänge]
  shaft_gap: {description: Distance between the ends of the two shafts, unit: mm, above: 0 mm}
  spline_shaft: {description: "Sliding spline: inner diameter x outer diameter x teeth", kind: text}
  mass:
    description: Mass of one part
    unit: g
    above: 0 g
    aliases: [Weight, Wt, Gewicht, Masse]
  inertia:
    description: Moment of inertia with the largest bores
    unit: g.cm^2
    above: 0 g.cm^2
    aliases: [Moment of inertia, Trägheitsmoment, Massenträgheitsmoment]

  # Bores.
  bores:
    description: Listed bores
    unit: mm
    list: true
    above: 0 mm
    aliases: [Bore, Bore diameter, Bore dia, Bore size, Bore sizes, Standard bore, Standard bores,
      Inside diameter, Bohrung, Bohrungen, Bohrungsdurchmesser, Innendurchmesser, Innen-Ø, d, d1]
  unconfirmed_bores:
    description: Bores that the sheet seems to list, to be confirmed with the maker
    unit: mm
    list: true
    above: 0 mm
    default: []
  max_bore:
    description: Largest bore that the hub can have
    unit: mm
    above: 0 mm
    aliases: [Bore max, Maximum bore, Max Bohrung, Bohrung max]
  boring_ratio:
    description: The share of its diameter to which a hub can be bored out on request
    kind: number
    min: 0
    max: 1
    default: 0
  bored_from_solid:
    description: A bore smaller than the listed one can be made in a solid hub
    kind: flag
    default: false
  takes_adaptors:
    description: The adaptors of the table bore_adaptors fit its bores
    kind: flag
    default: false
  bore_forms:
    description: Listed bore forms
    kind: text
    list: true
    choices: [round, keyway, square, hex, d, double-d, spline]
    aliases: [Bore form, Bore type, Bore shape, Bohrungsform, Bohrungsart]
    words:
      round: [plain, round bore, rund, Rundbohrung, glatt]
      keyway: [keyed, key, Nut, mit Nut, Passfedernut, Keilnut]
      square: [square bore, Vierkant, Innenvierkant]
      hex: [hex bore, hexagon, hexagonal, Sechskant, Innensechskant]
      double-d: [DD, double D, two flats, Zweiflach]
      spline: [splined, Keilnabe, Keilprofil, Vielkeil]
  bore_forms_on_request:
    description: Bore forms made on request
    kind: text
    list: true
    choices: [round, keyway, square, hex, d, double-d, spline]
    default: []
  bore_tolerance:
    description: Tolerance of the bore
    kind: text
    aliases: [Bohrungstoleranz, Passung]
  bore_depth:
    description: How far a shaft may enter the hub
    unit: mm
    above: 0 mm
    aliases: [Insertion depth, Bohrungstiefe, Einstecktiefe]
  keyway_width:
    description: Width of the keyway
    unit: mm
    above: 0 mm
    aliases: [Key width, Nutbreite]
  keyway_height: {description: Bore plus the depth of the keyway, unit: mm, above: 0 mm}
  keyway_tolerance: {description: Tolerance of the keyway's width, kind: text}

  # Flanges, in place of bores.
  flanged:
    description: Each end is a flange, which bolts to a companion flange on the shaft
    kind: flag
    default: false
  bolt_circle: {description: Diameter on which a flange's bolts lie, unit: mm, above: 0 mm}
  bolt_holes: {description: Bolt holes in each flange, kind: number, min: 1}
  bolt_hole_diameter: {description: Diameter of each bolt hole, unit: mm, above: 0 mm}
  spigot_diameter: {description: Diameter that centres a flange on its companion, unit: mm, above: 0 mm}
  tube_diameter: {description: Outside diameter of the tube between the joints, unit: mm, above: 0 mm}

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
  peak_torque:
    description: Peak torque with the shafts in line
    unit: Nm
    above: 0 Nm
    aliases: [Spitzendrehmoment, Spitzenmoment]
  static_torque:
    description: Static torque rating
    unit: Nm
    above: 0 Nm
    aliases: [Static torque rating, Statisches Drehmoment]
  break_torque:
    description: Static torque at which it breaks
    unit: Nm
    above: 0 Nm
    aliases: [Breaking torque, Static break torque, Bruchmoment, Bruchdrehmoment]
  max_torque:
    description: Most torque at any speed and angle. It rules a joint out, and proves nothing
    unit: Nm
    above: 0 Nm
    aliases: [Torque max, Maximum torque, Rated torque, Nominal torque, Permissible torque, Torque,
      T max, M max, Md max, Mt max, Md, Max Drehmoment, Drehmoment max, Maximales Drehmoment,
      Zul Drehmoment, Nenndrehmoment, Nennmoment, Drehmoment]
  life_torque:
    description: Torque at which the bearings last 5,000 h at 100 rpm and 3°
    unit: Nm
    above: 0 Nm
    aliases: [Life torque rating, B10 torque, Lebensdauermoment]
  life_torque_assumed:
    description: The life torque is worked out from another rating, and is not the maker's
    kind: flag
    default: false
  max_speed:
    description: Top speed
    unit: rpm
    above: 0 rpm
    aliases: [Speed max, Maximum speed, Top speed, Max RPM, RPM max, Speed, n max, Max Drehzahl,
      Drehzahl max, Maximale Drehzahl, Höchstdrehzahl, Grenzdrehzahl, Zul Drehzahl, Drehzahl]
  axial_rating:
    description: Most push or pull along the shaft
    unit: N
    min: 0 N
    aliases: [Max axial load, Max end loading, Max Axialkraft]
  max_angle:
    description: Largest angle between the shafts, which a part with two joints shares between them
    unit: deg
    above: 0 deg
    max: 180 deg
    aliases: [Angle max, Maximum angle, Max operating angle, Max working angle, Max Winkel,
      Max Beugewinkel, Beugewinkel max, Max Beugungswinkel, Max Arbeitswinkel, Winkel max,
      Beugewinkel, Beugungswinkel, Arbeitswinkel, Operating angle, Working angle]
  max_offset:
    description: Largest offset between parallel shafts
    unit: mm
    min: 0 mm
    aliases: [Max radial offset, Max Versatz]
  torsional_rate: {description: Twist for each unit of torque, unit: deg/Nm, above: 0 deg/Nm}
  torsional_stiffness:
    description: Torque for each unit of twist
    unit: Nm/rad
    above: 0 Nm/rad
    aliases: [Drehsteifigkeit]
  temperature_min:
    description: Lowest temperature in service
    unit: degC
    aliases: [Min temperature, Min temp, Temp min, Min Temperatur, Temperatur min,
      Min operating temperature, Min operating temp, Min Betriebstemperatur, Min Einsatztemperatur]
  temperature_max:
    description: Highest temperature in service
    unit: degC
    aliases: [Max temperature, Max temp, Temp max, Max Temperatur, Temperatur max,
      Max operating temperature, Max operating temp, Max Betriebstemperatur, Max Einsatztemperatur]

  # Materials and ordering.
  material_grade:
    description: Grade of the body's material
    kind: text
    aliases: [Grade, Werkstoffnummer, Werkstoff-Nr]
  cross_material: {description: Material of the cross piece, kind: text}
  finish:
    description: Colour and surface finish
    kind: text
    aliases: [Surface, Oberfläche]
  finishes_on_request: {description: Finishes made on request, kind: text, list: true, default: []}
  order_stem: {description: The part number without its bore form's suffix, kind: text}

# A family fills one of these with a CSV file of the same name in its folder.
tables:
  ratings:
    description: The maker's lasting torque for one joint, at 10° or where the family's own F is 1
    basis: maker
    columns: {diameter: mm, speed: rpm, torque: Nm}
    lookup: log-log
    below: hold
    above_zero: [diameter, speed, torque]
    never_rises: true
    same_for: [bearing]
    alike_in: [material]
    named_by: [part_number, size]
    aliases:
      speed: [RPM, n, Rotational speed, Drehzahl, U/min, 1/min, min-1]
      torque: [T, M, Md, Mt, Nm, Rated torque, Max torque, Permissible torque, Drehmoment, Moment,
        Max Drehmoment, Zul Drehmoment]
  angle_factors:
    description: The maker's own factor F on the curve's torque, by working angle
    basis: maker
    columns: {angle: deg, factor: number}
    lookup: linear
    below: hold
    above_zero: [factor]
    at_most: {factor: 2} # a house assumption, which catches a percentage without its sign
    never_rises: true
    same_for: [bearing]
    aliases:
      angle: [Working angle, Operating angle, Winkel, Beugewinkel, Arbeitswinkel]
      factor: [F, Correction factor, Faktor, Korrekturfaktor]

# What holds in a sound table. An error is a part that cannot exist; a warning, one that is unlikely.
checks:
  - {of: bores, below: diameter, otherwise: error}
  - {of: unconfirmed_bores, below: diameter, otherwise: error}
  - {of: max_bore, below: diameter, otherwise: error}
  - {of: length, at_most: length_max, otherwise: error}
  - {of: temperature_min, at_most: temperature_max, otherwise: error}
  - {of: hub_length, below: length, otherwise: error}
  - {of: centre_distance, below: length, otherwise: error}
  - {of: peak_torque, at_most: break_torque, otherwise: warning}
  - {of: diameter, below: length, otherwise: warning}
  # House assumptions, wide enough for small joints and narrow enough to catch a wrong unit.
  - {of: diameter, usual: 5 mm to 200 mm, otherwise: warning, marks: disputed, unless: flanged} # ratings go by it
  - {of: bores, usual: 2 mm to 100 mm, otherwise: warning}
  - {of: length, usual: 12 mm to 3000 mm, otherwise: warning}
  - {of: mass, usual: 0.5 g to 100 kg, otherwise: warning}

# An import ends the file of each new family with this. A part number that leaves the bore open is
# not a whole order code.
new_family: |
  order_code:
    when: min(joint.bores) == max(joint.bores) and bores_listed_or_open and form_listed_or_open
    cases:
      - else: "{joint.part_number}"
