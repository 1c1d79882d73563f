id: life.hours
title: The bearings last long enough
when: given(duty.life) or gives_life
require: bearing_life >= required_life or uses_no_life
otherwise: reject
covers: [speed]
utilisation: life_share
message: a bearing life of {observed} is below the {limit} required
remedy: Choose a larger joint, or reduce the torque, the speed or the angle.
passed:
  cases:
    - if: bearing_life >= required_life
      then: a bearing life of {bearing_life} is at least the {required_life} required
    - else: the bearings do not wear in this duty
undefined:
  cases:
    - {if: not gives_life, then: no bearing life is published for this joint}
basis: maker
source: Aisco, "Universal joint sizing"
formulas:
  usual_life:
    description: A duty that states no life needs this much
    basis: house
    unit: h
    value: 5000 h
  required_life:
    description: The duty's life, or else the usual one
    unit: h
    cases:
      - {if: given(duty.life), then: duty.life}
      - {else: usual_life}
  life_share:
    description: Torque over the torque that would give just the required life
    cases:
      # A life that cannot be judged must not hide how much of its torque rating the joint uses.
      - {if: uses_no_life or not gives_life, then: 0}
      - {else: (required_life / bearing_life) ^ 0.3}
examples:
  # The life torque lasts 5,000 h at 100 rpm and 3°. A smaller angle adds nothing.
  - {joint: &joint {rating_method: bearing-life, life_torque: 200 Nm}, duty: {torque: 200 Nm, speed: 100 rpm, angle: 3 deg}, outcome: pass}
  - {joint: *joint, duty: {torque: 201 Nm, speed: 100 rpm, angle: 0 deg}, outcome: fail}
  # Half of it lasts 5,040 h at 500 rpm and 6°, whatever the service factor.
  - {joint: *joint, duty: {torque: 100 Nm, speed: 500 rpm, angle: 6 deg, service_factor: 2, life: 5039 h}, outcome: pass}
  - {joint: *joint, duty: {torque: 100 Nm, speed: 500 rpm, angle: 6 deg, life: 5041 h}, outcome: fail}
  - {joint: *joint, duty: {torque: 900 Nm, speed: 0 rpm, angle: 6 deg}, outcome: pass}
  - {joint: {rating_method: block-pin}, duty: {torque: 1 Nm, speed: 1 rpm, angle: 1 deg, life: 1 h}, outcome: unknown}
  - {joint: {rating_method: block-pin}, duty: {torque: 1 Nm, speed: 1 rpm, angle: 1 deg}, outcome: not_applicable}
