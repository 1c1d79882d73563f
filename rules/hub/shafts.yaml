# The shaft in each hub, as it is ordered. A duty that names no bore gets the part's own, if it has just one.

answer:
  input_bore: input_shaft
  output_bore: output_shaft

formulas:
  inch_step:
    description: Inch shafts come in multiples of this
    unit: mm
    value: 1 in / 32

  input_size:
    description: Diameter of the input shaft, as stated or as the part has it
    unit: mm
    cases:
      - {if: bore_stated, then: duty.input_bore}
      - {if: two_bores, then: joint.first_bore}
      - {if: one_listed_bore, then: min(joint.bores)}
  input_is_metric:
    description: The input shaft is a whole number of millimetres, and no nearer to an inch size
    value: abs(input_size - round(input_size, 1 mm)) <= min(size_tolerance, abs(input_size - round(input_size, inch_step)))
  input_is_inch:
    description: The input shaft is an inch size
    value: not input_is_metric and abs(input_size - round(input_size, inch_step)) <= size_tolerance
  input_shaft:
    description: Diameter of the input shaft
    unit: mm
    cases:
      - {if: input_is_metric, then: "round(input_size, 1 mm)"}
      - {if: input_is_inch, then: "round(input_size, inch_step)"}
      - {else: input_size}

  output_size:
    description: Diameter of the output shaft, as stated or as the part has it
    unit: mm
    cases:
      - {if: bore_stated, then: duty.output_bore}
      - {if: two_bores, then: joint.second_bore}
      - {if: one_listed_bore, then: min(joint.bores)}
  output_is_metric:
    description: The output shaft is a whole number of millimetres, and no nearer to an inch size
    value: abs(output_size - round(output_size, 1 mm)) <= min(size_tolerance, abs(output_size - round(output_size, inch_step)))
  output_is_inch:
    description: The output shaft is an inch size
    value: not output_is_metric and abs(output_size - round(output_size, inch_step)) <= size_tolerance
  output_shaft:
    description: Diameter of the output shaft
    unit: mm
    cases:
      - {if: output_is_metric, then: "round(output_size, 1 mm)"}
      - {if: output_is_inch, then: "round(output_size, inch_step)"}
      - {else: output_size}
