formulas:
  # The family's flag keeps a blank from passing as "no range published".
  range_published:
    description: The maker gives a temperature range
    basis: maker
    value: joint.temperature_published or known(joint.temperature_min) or known(joint.temperature_max)
  ordinary_temperature_min:
    description: A joint with no published range is trusted down to this temperature
    basis: house
    unit: degC
    value: 0 degC
  ordinary_temperature_max:
    description: A joint with no published range is trusted up to this temperature
    basis: house
    unit: degC
    value: 60 degC
