id: layout.fitting
title: A telescopic shaft closes far enough to be fitted between fixed shafts
when: stroke_covers_span and known(joint.bore_depth)
require: needed_length >= joint.length + joint.bore_depth
otherwise: advise
message: it does not close by a bore's depth of {joint.bore_depth}, so a shaft must be moved to fit it
remedy: Fit it before the motor or the bearing is bolted down, or choose a shaft that closes further.
passed: it closes by at least a bore's depth of {joint.bore_depth}, so it can be fitted between fixed shafts
basis: house
source: House assumption
examples:
  - {joint: &shaft {arrangement: telescopic, length: 250 mm, length_max: 300 mm, bore_depth: 18 mm}, duty: {span: 268 mm}, outcome: pass}
  - {joint: *shaft, duty: {span: 267 mm, span_max: 290 mm}, outcome: fail}
  - {joint: {arrangement: telescopic, length: 250 mm, length_max: 300 mm}, duty: {span: 260 mm}, outcome: not_applicable}
