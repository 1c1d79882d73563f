id: shaft.whirl
title: A long shaft runs well below its critical speed
when: (telescopic and not made_to_length) or ((pair or telescopic) and given(duty.span))
require: duty.speed <= whirl_limit
otherwise: review
message: "{observed} is above the {limit} trusted against whirl, with the joints {whirl_length} apart"
remedy: For a pair, state a stiffer shaft or tube as its intermediate diameter and bore. Or shorten the span, or add a bearing.
passed: "{observed} is within the {limit} trusted against whirl, with the joints {whirl_length} apart"
basis: house
source: House assumption, on the first bending mode of a solid steel shaft
examples:
  # 1,000 mm between the centres of a 10 mm shaft: 1.21 × 10⁸ × 10 / 1000² = 1,210 rpm, halved.
  - joint: {arrangement: pair, length: 50 mm, bores: [10 mm, 12 mm]}
    duty: {span: 1050 mm, speed: 605 rpm}
    outcome: pass
  - joint: {arrangement: pair, length: 50 mm, bores: [10 mm, 12 mm]}
    duty: {span: 1050 mm, speed: 606 rpm}
    outcome: fail
  - joint: {arrangement: telescopic, joint_length: 48 mm, bores: [10 mm]}
    duty: {span: 600 mm, span_max: 1048 mm, speed: 606 rpm}
    outcome: fail
  - joint: {arrangement: pair, length: 50 mm, bores: [10 mm], diameter: 20 mm, boring_ratio: 0.6, bored_from_solid: true}
    duty: {span: 1050 mm, speed: 303 rpm, input_bore: 5 mm}
    outcome: fail
  # With adaptors the shaft is 5 mm thick, which halves that again.
  - joint: {arrangement: pair, length: 50 mm, bores: [10 mm, 12 mm], takes_adaptors: true}
    duty: {span: 1050 mm, speed: 302 rpm, input_bore: 5 mm}
    outcome: pass
  - joint: {arrangement: pair, length: 50 mm, bores: [10 mm, 12 mm], takes_adaptors: true}
    duty: {span: 1050 mm, speed: 303 rpm, input_bore: 5 mm}
    outcome: fail
  # A tube of 40 and 30 mm counts as 50 mm: 6,050 rpm, halved. A telescopic shaft keeps its own.
  - joint: {arrangement: pair, length: 50 mm, bores: [10 mm]}
    duty: {span: 1050 mm, speed: 3025 rpm, intermediate_diameter: 40 mm, intermediate_bore: 30 mm}
    outcome: pass
  - joint: {arrangement: pair, length: 50 mm, bores: [10 mm]}
    duty: {span: 1050 mm, speed: 2421 rpm, intermediate_diameter: 40 mm}
    outcome: fail
  - joint: {arrangement: telescopic, joint_length: 48 mm, bores: [10 mm]}
    duty: {span: 1048 mm, speed: 606 rpm, intermediate_diameter: 40 mm}
    outcome: fail
  # With no span, a telescopic shaft is judged at its longest.
  - {joint: {arrangement: telescopic, joint_length: 48 mm, length_max: 1048 mm, bores: [10 mm]}, duty: {speed: 605 rpm}, outcome: pass}
  - {joint: {arrangement: telescopic, joint_length: 48 mm, length_max: 1048 mm, bores: [10 mm]}, duty: {speed: 606 rpm}, outcome: fail}
  - {joint: {arrangement: telescopic, length_max: 1048 mm, bores: [10 mm]}, duty: {speed: 605 rpm}, outcome: fail}
  - {joint: {arrangement: pair, length: 50 mm, bores: [10 mm, 12 mm]}, duty: {speed: 606 rpm}, outcome: not_applicable}
  - {joint: {arrangement: double}, duty: {span: 74 mm, speed: 606 rpm}, outcome: not_applicable}
