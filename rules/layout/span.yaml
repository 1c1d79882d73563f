id: layout.span
title: The joint's length suits the span
when: given(duty.span) and not made_to_length
require: needed_length >= shortest_reach and (extended_length <= longest_reach or pair)
otherwise: reject
message:
  cases:
    - if: span_too_short and pair
      then: end to end the two joints are {limit} long, and the span has room for {observed}
    - if: span_too_short and telescopic
      then: even fully closed it is {limit} long, and the span has room for {observed}
    - if: span_too_short
      then: it needs room for at least {limit}, and the span has room for {observed}
    - if: telescopic
      then: even fully extended it is {limit} long, and the span needs {observed}
    - else: it fills at most {limit}, and the span needs {observed}
remedy: Move the shafts, or use a telescopic shaft or a pair that covers this span.
passed:
  cases:
    - if: pair
      then: the span needs {needed_length}, and the two joints take {shortest_reach} of that
    - if: extended_length > needed_length
      then: the length needed, {needed_length} to {extended_length}, lies within its {shortest_reach} to {longest_reach}
    - else: the length needed, {needed_length}, lies within its {shortest_reach} to {longest_reach}
basis: maker
source: The lengths in the makers' data sheets
formulas:
  # A span that travels can miss both ends of the range. The finding then gives the worse miss.
  span_too_short:
    description: Whether the joint is too long for the span, and not too short
    cases:
      - {if: not known(longest_reach), then: "true"}
      - {if: not known(shortest_reach), then: "false"}
      - {else: needed_length / shortest_reach - 1 <= 1 - extended_length / longest_reach}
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
