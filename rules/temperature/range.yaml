id: temperature.range
title: The temperature is within the maker's range
when: (given(duty.temperature_min) or given(duty.temperature_max)) and range_published
require: duty.temperature_min >= joint.temperature_min and duty.temperature_max <= joint.temperature_max
otherwise: reject
message: "{observed} is beyond the maker's limit of {limit}"
remedy: Choose a joint of another material, or shield this one.
passed: >-
  {duty.temperature_min} to {duty.temperature_max} lies within the maker's {joint.temperature_min} to
  {joint.temperature_max}
basis: maker
source: Huco acetal joint data sheet, Temperature Range
examples:
  - joint: {temperature_min: -20 degC, temperature_max: 60 degC}
    duty: {temperature_min: -20 degC, temperature_max: 60 degC}
    outcome: pass
  - {joint: {temperature_min: -20 degC, temperature_max: 60 degC}, duty: {temperature_min: -21 degC}, outcome: fail}
  - {joint: {temperature_min: -20 degC, temperature_max: 60 degC}, duty: {temperature_max: 61 degC}, outcome: fail}
  - {joint: {temperature_min: -20 degC, temperature_max: 60 degC}, duty: {temperature_max: 140 degF}, outcome: pass}
  - {joint: {temperature_published: true}, duty: {temperature_max: 20 degC}, outcome: unknown}
  - {joint: {arrangement: single}, duty: {temperature_max: 20 degC}, outcome: not_applicable}
