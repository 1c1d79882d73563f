id: layout.offset
title: A double can reach the offset
when: given(duty.offset) and double
require: duty.offset <= offset_limit
otherwise: reject
message: an offset of {observed} is beyond the {limit} that this double reaches
remedy: Use a larger double, a pair or a telescopic shaft.
passed: an offset of {observed} is within the {limit} that this double reaches
basis: maker
source: Huco acetal joint data sheet; Automotion R3681 data sheet
formulas:
  # A maker that prints an offset is held to it, so a blank there is unknown.
  offset_limit:
    description: The printed offset, or centre distance × sin 45°
    basis: maker
    unit: mm
    cases:
      - {if: joint.offset_published, then: joint.max_offset}
      - {else: joint.centre_distance * sin(45 deg)}
examples:
  - joint: {arrangement: double, centre_distance: 8.1 mm, max_offset: 5.6 mm}
    duty: {offset: 5.6 mm}
    outcome: pass
  - joint: {arrangement: double, centre_distance: 8.1 mm, max_offset: 5.6 mm}
    duty: {offset: 5.7 mm}
    outcome: fail
  - {joint: {arrangement: double, offset_published: true, centre_distance: 8.1 mm}, duty: {offset: 1 mm}, outcome: unknown}
  # 26 mm × sin 45° = 18.38 mm.
  - {joint: {arrangement: double, centre_distance: 26 mm}, duty: {offset: 18.3 mm}, outcome: pass}
  - {joint: {arrangement: double, centre_distance: 26 mm}, duty: {offset: 18.4 mm}, outcome: fail}
  - {joint: {arrangement: double, centre_distance: 26 mm}, duty: {offset: 100 mm}, outcome: fail}
  - {joint: {arrangement: pair}, duty: {offset: 100 mm}, outcome: not_applicable}
