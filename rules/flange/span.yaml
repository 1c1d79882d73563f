# layout.span cannot judge a shaft of unknown length, but none is shorter than its two joints.
id: flange.span
title: The span has room for a flanged shaft's two joints
when: given(duty.span) and made_to_length
require: duty.span > end_lengths
otherwise: reject
message: its flanges alone reach {limit} towards the joints' centres, and the span is {observed}
remedy: Move the shafts apart.
passed: a span of {observed} is more than the {limit} from its flanges to the joints' centres
basis: standard
source: The part's row in its maker's table
examples:
  - {joint: &shaft {flanged: true, arrangement: telescopic, joint_length: 220 mm}, duty: {span: 221 mm}, outcome: pass}
  - {joint: *shaft, duty: {span: 220 mm}, outcome: fail}
  - {joint: *shaft, duty: {speed: 100 rpm}, outcome: not_applicable}
