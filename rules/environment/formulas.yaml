attributes:
  stainless_on_request:
    description: A generic joint that can be specified in stainless steel
    kind: flag
    default: false

formulas:
  is_corrosive:
    description: The joint meets water, salt or chemicals
    value: given(duty.corrosive) and duty.corrosive
