# Without this rule, a part that no rating rule applies to would be accepted for any load.
# When you write the rules for a new method, add its name to the list.
id: data.rated
title: Some rule judges the joint's torque, speed and angle
require: joint.standard == "DIN 808" or joint.rating_method in ["huco", "block-pin"]
otherwise: review
message: no rating method covers this part's torque, speed and angle
remedy: >-
  Check it against the maker's data. Or set its family's standard or rating_method; for a new
  method, write its rules and name it in data.rated.
basis: house
source: House assumption
examples:
  - {joint: {standard: DIN 808}, duty: {speed: 100 rpm}, outcome: pass}
  - {joint: {rating_method: huco}, duty: {speed: 100 rpm}, outcome: pass}
  - {joint: {rating_method: block-pin}, duty: {speed: 100 rpm}, outcome: pass}
  - {joint: {diameter: 25 mm}, duty: {speed: 100 rpm}, outcome: fail}
  - {joint: {rating_method: hucco}, duty: {speed: 100 rpm}, outcome: fail}
