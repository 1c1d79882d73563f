inputs:
  life:
    description: Least bearing life, in hours of running
    aliases: [service life, bearing life, required life, design life, L10, L10h, B10, Lebensdauer]
    unit: h
    above: 0 h

answer:
  life: bearing_life
  wear: case_wear

formulas:
  gives_life:
    description: The joint's rating method gives a life
    value: joint.rating_method == "bearing-life"
  bearing_life:
    description: Life by the joint's rating method, if that gives one
    basis: maker
    unit: h
    cases:
      - {if: gives_life, then: rolling_life}
  case_wear:
    description: Wear of one load case, if the joint's rating method gives a life
    cases:
      - {if: gives_life, then: bearing_wear}
  uses_no_life:
    description: The joint is at rest or carries no torque, so its life has no end
    cases:
      - {if: gives_life, then: mean_wear == 0}
      - {else: false}
