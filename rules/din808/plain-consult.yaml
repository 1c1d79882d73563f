id: din808.plain-consult
title: Fast plain bearings need the maker's advice
when: joint.standard == "DIN 808" and joint.bearing == "plain" and duty.speed <= plain_top_speed
require: duty.speed < plain_consult_speed
otherwise: review
message: at {observed} {restricting_maker} restricts the angle (plain bearings, from {limit})
remedy: Ask the maker what angle this speed allows, or use a needle-bearing joint.
passed: "{observed} is below the {limit} from which the maker restricts the angle"
assumes: [borrowed_speed_limits]
basis: maker
source: Automotion R3681 data sheet, Selection and Assembly
formulas:
  plain_consult_speed:
    description: From this speed the maker restricts the angle of plain bearings
    basis: maker
    unit: rpm
    value: 500 rpm
  restricting_maker:
    description: Whose limit it is, in words
    cases:
      - {if: rated_by_automotion, then: '"the maker"'}
      - {else: '"another maker"'}
examples:
  - {joint: {standard: DIN 808, bearing: plain}, duty: {speed: 499 rpm}, outcome: pass}
  - {joint: {standard: DIN 808, bearing: plain}, duty: {speed: 500 rpm}, outcome: fail}
  - {joint: {standard: DIN 808, bearing: plain}, duty: {speed: 1000 rpm}, outcome: fail}
  # din808.plain-speed rejects this one.
  - {joint: {standard: DIN 808, bearing: plain}, duty: {speed: 1001 rpm}, outcome: not_applicable}
