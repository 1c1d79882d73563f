# If you change this limit, change the `when` of needle-consult.yaml to match.
id: din808.needle-speed
title: Needle bearings have a top speed
when: joint.standard == "DIN 808" and joint.bearing == "needle"
require: duty.speed <= 4000 rpm
otherwise: reject
message: "{observed} is above the {limit} that needle bearings allow"
remedy: Slow the shaft.
basis: maker
source: Automotion R3681 data sheet, Selection and Assembly
examples:
  - {joint: {standard: DIN 808, bearing: needle}, duty: {speed: 4000 rpm}, outcome: pass}
  - {joint: {standard: DIN 808, bearing: needle}, duty: {speed: 4001 rpm}, outcome: fail}
  - {joint: {standard: DIN 808, bearing: plain}, duty: {speed: 4001 rpm}, outcome: not_applicable}
