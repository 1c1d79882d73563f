id: fit.length
title: The joint fits the length allowed
when: given(duty.max_length)
require: fit_length <= duty.max_length
otherwise: reject
message: a length of {observed} is above the {limit} allowed
remedy: Choose a shorter joint, such as a double in place of a pair, or make more room.
passed: a length of {observed} is within the {limit} allowed
basis: house
source: The duty's own limit
examples:
  - {joint: {arrangement: single, length: 50 mm}, duty: {max_length: 50 mm}, outcome: pass}
  - {joint: {arrangement: single, length: 50 mm}, duty: {max_length: 49 mm}, outcome: fail}
  - {joint: {arrangement: pair, length: 50 mm}, duty: {max_length: 99 mm}, outcome: fail}
  - joint: {arrangement: telescopic, length: 140 mm, length_max: 170 mm, joint_length: 48 mm}
    duty: {max_length: 160 mm, span: 140 mm, span_max: 160 mm}
    outcome: pass
  - joint: {arrangement: telescopic, length: 140 mm, length_max: 170 mm, joint_length: 48 mm}
    duty: {max_length: 159 mm, span: 140 mm, span_max: 160 mm}
    outcome: fail
  - {joint: {arrangement: single}, duty: {max_length: 50 mm}, outcome: unknown}
