id: huco.warm
title: Acetal weakens when warm
when: (given(duty.temperature_min) or given(duty.temperature_max)) and joint.rating_method == "huco"
require: duty.temperature_max <= acetal_warm_limit
otherwise: review
message: "{observed} is above the {limit} up to which acetal's rating is trusted"
remedy: Ask the maker for the rating at this temperature, or use a steel joint.
passed: "{observed} is within the {limit} up to which acetal's rating is trusted"
basis: house
source: House assumption. Huco's ratings are for room temperature
formulas:
  acetal_warm_limit:
    description: Acetal's room-temperature ratings are trusted up to this temperature
    basis: house
    unit: degC
    value: 40 degC
examples:
  - {joint: {rating_method: huco}, duty: {temperature_max: 40 degC}, outcome: pass}
  - {joint: {rating_method: huco}, duty: {temperature_max: 41 degC}, outcome: fail}
  - {joint: {rating_method: huco}, duty: {temperature_min: 41 degC}, outcome: fail}
  - {joint: {rating_method: huco}, duty: {speed: 100 rpm}, outcome: not_applicable}
