id: bearing-life.torque
title: The torque is within the fatigue rating
when: joint.rating_method == "bearing-life"
require: design_torque <= joint.max_torque
otherwise: reject
covers: [torque]
replaces: [printed.torque]
# Life counts here, because life.hours also applies to joints that give none, and would hide their margin.
utilisation: max(design_torque / joint.max_torque, life_share)
message: "{observed} is above the fatigue rating of {limit}"
remedy: Choose a larger joint, or reduce the torque.
basis: maker
source: The part's row in its maker's table
formulas:
  life_share:
    description: Torque over the torque that would give just the required life
    basis: standard
    cases:
      - {if: uses_no_life, then: 0}
      - {else: (required_life / bearing_life) ^ 0.3}
examples:
  - {joint: {rating_method: bearing-life, max_torque: 20 Nm}, duty: {torque: 20 Nm}, outcome: pass}
  - {joint: {rating_method: bearing-life, max_torque: 20 Nm}, duty: {torque: 10.1 Nm, service_factor: 2}, outcome: fail}
  - {joint: {rating_method: bearing-life}, duty: {torque: 1 Nm}, outcome: unknown}
