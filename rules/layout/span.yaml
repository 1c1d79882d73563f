id: layout.span
title: The joint's length suits the span
when: given(duty.span)
require: needed_length >= shortest_reach and (extended_length <= longest_reach or pair)
otherwise: reject
message: the span needs a length of {observed}, and this joint's limit is {limit}
remedy: Move the shafts, or use a telescopic shaft or a pair that covers this span.
basis: maker
source: The lengths in the makers' data sheets
examples:
  - {joint: {arrangement: single, length: 50 mm}, duty: {span: 49 mm}, outcome: pass}
  - {joint: {arrangement: single, length: 50 mm}, duty: {span: 51 mm}, outcome: pass}
  - {joint: {arrangement: single, length: 50 mm}, duty: {span: 48.9 mm}, outcome: fail}
  - {joint: {arrangement: single, length: 50 mm}, duty: {span: 51.1 mm}, outcome: fail}
  - {joint: {arrangement: pair, length: 50 mm}, duty: {span: 100 mm}, outcome: pass}
  - {joint: {arrangement: pair, length: 50 mm}, duty: {span: 2000 mm}, outcome: pass}
  - {joint: {arrangement: pair, length: 50 mm}, duty: {span: 99 mm}, outcome: fail}
  - joint: {arrangement: telescopic, length: 140 mm, length_max: 170 mm, joint_length: 48 mm}
    duty: {span: 140 mm, span_max: 170 mm}
    outcome: pass
  - joint: {arrangement: telescopic, length: 140 mm, length_max: 170 mm, joint_length: 48 mm}
    duty: {span: 139 mm, span_max: 170 mm}
    outcome: fail
  - joint: {arrangement: telescopic, length: 140 mm, length_max: 170 mm, joint_length: 48 mm}
    duty: {span: 140 mm, span_max: 171 mm}
    outcome: fail
  # The ends take 48 mm, and √(24² + 10²) = 26 mm is the centre distance.
  - joint: {arrangement: double, centre_distance: 26 mm, length: 74 mm}
    duty: {span: 72 mm, offset: 10 mm}
    outcome: pass
  - joint: {arrangement: double, centre_distance: 26 mm, length: 74 mm}
    duty: {span: 74 mm, offset: 10 mm}
    outcome: fail
  - joint: {arrangement: double, centre_distance: 26 mm, length: 74 mm}
    duty: {span: 24 mm, offset: 10 mm}
    outcome: fail
  - {joint: {arrangement: single}, duty: {span: 50 mm}, outcome: unknown}
