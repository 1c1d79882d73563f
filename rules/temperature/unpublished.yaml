id: temperature.unpublished
title: A joint with no published range stays at ordinary temperatures
when: (given(duty.temperature_min) or given(duty.temperature_max)) and not range_published
require: duty.temperature_min >= ordinary_temperature_min and duty.temperature_max <= ordinary_temperature_max
otherwise: review
message: "{observed} is beyond the {limit} trusted where no range is published"
remedy: Ask the maker whether the joint and its lubricant suit this temperature.
passed: >-
  {duty.temperature_min} to {duty.temperature_max} lies within the {ordinary_temperature_min} to
  {ordinary_temperature_max} trusted where no range is published
basis: house
source: House assumption
examples:
  - {joint: {arrangement: single}, duty: {temperature_min: 0 degC, temperature_max: 60 degC}, outcome: pass}
  - {joint: {arrangement: single}, duty: {temperature_min: -1 degC}, outcome: fail}
  - {joint: {arrangement: single}, duty: {temperature_max: 61 degC}, outcome: fail}
  - joint: {temperature_min: -20 degC, temperature_max: 60 degC}
    duty: {temperature_min: -1 degC}
    outcome: not_applicable
