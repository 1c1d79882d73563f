id: layout.two-joints
title: An offset or two bends need two joints
when: given(duty.input_angle) or has_offset
require: joint.arrangement in ["pair", "double", "telescopic"]
otherwise: reject
message: one joint cannot bridge an offset or make two bends
remedy: Use a double, a pair or a telescopic shaft.
passed: it has two joints
basis: maker
source: Motion System Design, "Making a U turn"
examples:
  - {joint: {arrangement: double}, duty: {offset: 5 mm}, outcome: pass}
  - {joint: {arrangement: single}, duty: {offset: 5 mm}, outcome: fail}
  - {joint: {arrangement: pair}, duty: {input_angle: 10 deg, output_angle: 5 deg}, outcome: pass}
  - {joint: {arrangement: single}, duty: {input_angle: 10 deg, output_angle: 5 deg}, outcome: fail}
  - {joint: {arrangement: single}, duty: {offset: 0 mm}, outcome: not_applicable}
