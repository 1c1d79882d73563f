# The room that a candidate takes, and its mass. A pair's intermediate shaft is not supplied.

formulas:
  fit_diameter:
    description: The larger of the body and swing diameters
    unit: mm
    cases:
      - if: joint.swing_published or known(joint.swing_diameter)
        then: max(joint.diameter, joint.swing_diameter)
      - else: joint.diameter
  least_length:
    description: Closed length, or two joints end to end for a pair
    unit: mm
    cases:
      - {if: pair, then: 2 * joint.length}
      - {else: joint.length}
  # An unknown needed length passes nothing here: layout.span is then unknown too.
  fit_length:
    description: Least length, or the longest needed if that is greater
    unit: mm
    cases:
      - if: given(duty.span) and known(longest_needed_length)
        then: max(least_length, longest_needed_length)
      - else: least_length
  total_mass:
    description: Mass of the part, or of both joints of a pair
    unit: g
    cases:
      - {if: pair, then: 2 * joint.mass}
      - {else: joint.mass}
