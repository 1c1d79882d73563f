id: din808.needle-speed
title: Needle bearings have a top speed
when: joint.standard == "DIN 808" and joint.bearing == "needle"
require: duty.speed <= needle_top_speed
otherwise: reject
covers: [speed]
message: "{observed} is above the {limit} that needle bearings allow"
remedy: Slow the shaft.
passed: "{observed} is within the {limit} that needle bearings allow"
basis: maker
source: Automotion R3681 data sheet, Selection and Assembly
formulas:
  needle_top_speed:
    description: Top speed of needle bearings
    basis: maker
    unit: rpm
    value: 4000 rpm
examples:
  - {joint: {standard: DIN 808, bearing: needle}, duty: {speed: 4000 rpm}, outcome: pass}
  - {joint: {standard: DIN 808, bearing: needle}, duty: {speed: 4001 rpm}, outcome: fail}
  - {joint: {standard: DIN 808, bearing: plain}, duty: {speed: 4001 rpm}, outcome: not_applicable}
