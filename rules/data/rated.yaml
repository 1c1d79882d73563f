# Silence never passes. Without this rule, a part that no rating rule applies to would be accepted for any load.
id: data.rated
title: Some rule judges the joint's torque, speed and angle
require: method_declared and covered("torque") and covered("speed") and covered("angle")
otherwise: review
message: no rating method covers this part's {uncovered}
remedy: >-
  Check it against the maker's data, or give its family one of the rating methods. `cardan rules methods` lists them.
  A new method must be declared, and its rules must say what they cover.
passed: a rating method covers its torque, speed and angle
basis: house
source: House assumption
formulas:
  uncovered:
    description: What no rule has judged, in words
    cases:
      - {if: not method_declared, then: '"torque, speed and angle"'}
      - {if: covered("speed") and covered("angle"), then: '"torque"'}
      - {if: covered("torque") and covered("angle"), then: '"speed"'}
      - {if: covered("torque") and covered("speed"), then: '"angle"'}
      - {if: covered("torque"), then: '"speed and angle"'}
      - {if: covered("speed"), then: '"torque and angle"'}
      - {if: covered("angle"), then: '"torque and speed"'}
      - {else: '"torque, speed and angle"'}
examples:
  - {joint: {standard: DIN 808, bearing: plain}, duty: {speed: 100 rpm}, outcome: pass}
  - {joint: {rating_method: block-pin}, duty: {speed: 100 rpm}, outcome: pass}
  - {joint: {diameter: 25 mm}, duty: {speed: 100 rpm}, outcome: fail}
  # Printed limits only rule a joint out.
  - {joint: {max_torque: 9 Nm, max_speed: 900 rpm, max_angle: 30 deg}, duty: {speed: 100 rpm}, outcome: fail}
  - {joint: {rating_method: blockpin}, duty: {speed: 100 rpm}, outcome: fail}
  - {joint: {rating_method: blockpin, standard: DIN 808, ratings_from: Ours}, duty: {speed: 100 rpm}, outcome: fail}
