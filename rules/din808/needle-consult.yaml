id: din808.needle-consult
title: The top speed of needle bearings falls with the angle
when: joint.standard == "DIN 808" and joint.bearing == "needle" and duty.speed <= needle_top_speed
require: speed_angle <= needle_speed_angle_limit
otherwise: review
message: speed × angle of {observed} is above the {limit} known to work
remedy: Ask the maker what speed this angle allows, or reduce the speed or the angle.
passed: speed × angle of {observed} is within the {limit} known to work
basis: house
source: House assumption, from Automotion's hardest worked example
formulas:
  needle_speed_angle_limit:
    description: Needle bearings are trusted up to the speed × angle of the maker's hardest example
    basis: house
    unit: rpm.deg
    value: 2300 rpm * 25 deg
examples:
  - {joint: {standard: DIN 808, bearing: needle}, duty: {speed: 2300 rpm, angle: 25 deg}, outcome: pass}
  - {joint: {standard: DIN 808, bearing: needle}, duty: {speed: 2301 rpm, angle: 25 deg}, outcome: fail}
  # din808.needle-speed rejects this one.
  - {joint: {standard: DIN 808, bearing: needle}, duty: {speed: 4001 rpm, angle: 25 deg}, outcome: not_applicable}
