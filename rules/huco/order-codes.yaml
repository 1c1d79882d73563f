# Huco's bore refs, and the order codes that are made of them.

tables:
  bore_ref:
    description: Huco's two-digit ref for each bore
    basis: maker
    source: Huco, data sheets for acetal universal joints, Standard Bores
    columns: {bore: mm, ref: text}
    lookup: exact
    within: size_tolerance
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
    value: bore_ref(max(duty.input_bore, duty.output_bore))
  mixed_pair:
    description: A pair whose two ends have different bores
    value: pair and input_ref != output_ref
  socket_asked:
    description: The duty asks for screws with an American socket
    value: given(duty.american_socket) and duty.american_socket
