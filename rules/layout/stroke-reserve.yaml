id: layout.stroke-reserve
title: A telescopic shaft stays clear of its stops
when: stroke_covers_span
require: needed_length >= joint.length + stroke_reserve and extended_length <= joint.length_max - stroke_reserve
otherwise: review
message: >-
  it slides from {joint.length} to {joint.length_max} and the span needs {needed_length} to {extended_length},
  which leaves less than {stroke_reserve} before a stop
remedy: Choose a shaft with a longer stroke, or move the shafts so that it works in the middle of its stroke.
passed: at least {stroke_reserve} of its stroke is left before each stop
basis: house
source: House assumption
formulas:
  least_stroke_reserve:
    description: A telescopic shaft keeps at least this far from each stop
    basis: house
    unit: mm
    value: 3 mm
  stroke_reserve_share:
    description: A telescopic shaft keeps at least this share of its stroke from each stop
    basis: house
    unit: "%"
    value: 5 %
  stroke_reserve:
    description: Stroke to be left at each end of the travel
    unit: mm
    value: max(least_stroke_reserve, stroke_reserve_share * (joint.length_max - joint.length))
examples:
  - {joint: &short {arrangement: telescopic, length: 250 mm, length_max: 300 mm}, duty: {span: 253 mm, span_max: 297 mm}, outcome: pass}
  - {joint: *short, duty: {span: 252 mm, span_max: 297 mm}, outcome: fail}
  - {joint: *short, duty: {span: 298 mm}, outcome: fail}
  - {joint: &long {arrangement: telescopic, length: 500 mm, length_max: 800 mm}, duty: {span: 515 mm}, outcome: pass}
  - {joint: *long, duty: {span: 514 mm}, outcome: fail}
  # layout.span rejects this one.
  - {joint: *short, duty: {span: 249 mm}, outcome: not_applicable}
  - {joint: *short, duty: {speed: 100 rpm}, outcome: not_applicable}
