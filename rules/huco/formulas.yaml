# Huco's method for acetal joints, for each family whose rating_method is huco; and Huco's order codes.

tables:
  bore_ref:
    description: Huco's two-digit ref for each bore
    basis: maker
    source: Huco, data sheets for acetal universal joints, Standard Bores
    columns: {bore: mm, ref: text}
    lookup: exact
    within: 0.01 mm
    rows:
      - [3, "14"]
      - [3.175, "16"]
      - [4, "18"]
      - [4.763, "19"]
      - [5, "20"]
      - [6, "22"]
      - [6.35, "24"]
      - [8, "28"]
      - [9.525, "31"]
      - [10, "32"]
      - [12, "35"]
      - [12.7, "36"]
      - [14, "38"]
      - [15.875, "41"]
      - [16, "42"]
      - [18, "45"]
      - [19, "46"]
      - [19.05, "47"]
      - [20, "48"]

formulas:
  huco_speed_angle_limit:
    description: Speed × angle at which an acetal joint carries no torque
    basis: maker
    source: Huco, data sheets for acetal universal joints, Adjusted Torque
    unit: rpm.deg
    value: 10000 rpm.deg
  adjusted_torque:
    description: Design torque × limit / (limit − speed × angle)
    basis: maker
    source: Huco, data sheets for acetal universal joints, Adjusted Torque
    unit: Nm
    value: design_torque * huco_speed_angle_limit / (huco_speed_angle_limit - speed_angle)
  acetal_top_speed:
    description: An acetal joint is trusted up to this speed, where the sheet sets no cap
    basis: house
    unit: rpm
    value: 4000 rpm
  acetal_warm_limit:
    description: Acetal's room-temperature ratings are trusted up to this temperature
    basis: house
    unit: degC
    value: 40 degC

  # Pieces of the order code in catalog/huco-acetal/family.yaml.
  huco_bore_sizes:
    description: Every bore that has a ref
    basis: maker
    unit: mm
    over: bore_ref
    list: row.bore
  input_ref:
    description: Ref of the input bore
    basis: maker
    value: bore_ref(duty.input_bore)
  output_ref:
    description: Ref of the output bore
    basis: maker
    value: bore_ref(duty.output_bore)
  inner_ref:
    description: Ref of the larger bore, which a pair's intermediate shaft takes
    basis: standard
    value: bore_ref(max(duty.input_bore, duty.output_bore))
  mixed_pair:
    description: A pair whose two ends have different bores
    basis: standard
    value: pair and input_ref != output_ref
  socket_asked:
    description: The duty asks for screws with an American socket
    basis: standard
    value: given(duty.american_socket) and duty.american_socket
