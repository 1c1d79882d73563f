id: din808.max-angle
title: A DIN 808 joint has a largest angle
when: joint.standard == "DIN 808"
require: working_angle <= din808_max_angle
otherwise: reject
covers: [angle]
message: "{observed} at one joint is above the {limit} that DIN 808 allows"
remedy: Reduce the angle, or share it between two joints.
passed: "{observed} at one joint is within the {limit} that DIN 808 allows"
basis: standard
source: DIN 808, as quoted in the Automotion R3681 data sheet
formulas:
  din808_max_angle:
    description: Largest angle at one DIN 808 joint
    basis: standard
    unit: deg
    value: 45 deg
examples:
  - {joint: {standard: DIN 808}, duty: {angle: 45 deg}, outcome: pass}
  - {joint: {standard: DIN 808}, duty: {angle: 45.1 deg}, outcome: fail}
  - {joint: {standard: DIN 808, arrangement: double}, duty: {angle: 90 deg}, outcome: pass}
  - {joint: {standard: DIN 808, arrangement: double}, duty: {angle: 91 deg}, outcome: fail}
  - {joint: {standard: DIN 808, arrangement: pair}, duty: {input_angle: 10 deg, output_angle: 46 deg}, outcome: fail}
  # The angle that an offset gives a pair depends on the span.
  - {joint: {standard: DIN 808, arrangement: pair, length: 50 mm}, duty: {offset: 100 mm}, outcome: unknown}
  - {joint: {standard: DIN 808, arrangement: pair, length: 50 mm}, duty: {offset: 100 mm, span: 150 mm}, outcome: pass}
  - {joint: {standard: DIN 808, arrangement: pair, length: 50 mm}, duty: {offset: 100 mm, span: 149 mm}, outcome: fail}
  - {joint: {rating_method: huco}, duty: {angle: 50 deg}, outcome: not_applicable}
