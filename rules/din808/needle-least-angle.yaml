id: din808.needle-least-angle
title: Needles need some angle to roll
when: joint.standard == "DIN 808" and joint.bearing == "needle"
require: working_angle >= needle_least_angle
otherwise: advise
message: "{observed} is below the {limit} that keeps the needles rolling"
remedy: Set the shafts at a slight angle, so that the needles do not dent their races.
passed: "{observed} is at least the {limit} that keeps the needles rolling"
basis: house
source: House assumption, after Spicer's driveline operating angle calculator
formulas:
  needle_least_angle:
    description: Needles need this much angle to roll
    basis: house
    source: Spicer, driveline operating angle calculator
    unit: deg
    value: 0.5 deg
examples:
  - {joint: {standard: DIN 808, bearing: needle}, duty: {angle: 0.5 deg}, outcome: pass}
  - {joint: {standard: DIN 808, bearing: needle}, duty: {angle: 0.4 deg}, outcome: fail}
  - {joint: {standard: DIN 808, bearing: needle}, duty: {offset: 0 mm}, outcome: fail}
  - {joint: {standard: DIN 808, bearing: plain}, duty: {angle: 0 deg}, outcome: not_applicable}
