id: layout.travel
title: Only a telescopic shaft takes up travel
when: given(duty.span_max) and given(duty.span) and duty.span_max > duty.span
require: joint.arrangement == "telescopic"
otherwise: reject
message: the span changes in service, and this joint does not slide
remedy: Use a telescopic shaft.
passed: this shaft slides
basis: maker
source: Motion System Design, "Making a U turn"
examples:
  - {joint: {arrangement: telescopic}, duty: {span: 140 mm, span_max: 160 mm}, outcome: pass}
  - {joint: {arrangement: pair}, duty: {span: 140 mm, span_max: 160 mm}, outcome: fail}
  - {joint: {arrangement: pair}, duty: {span: 140 mm, span_max: 140 mm}, outcome: not_applicable}
