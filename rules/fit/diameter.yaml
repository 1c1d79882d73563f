id: fit.diameter
title: The joint fits the diameter allowed
when: given(duty.max_diameter)
require: fit_diameter <= duty.max_diameter
otherwise: reject
message: a diameter of {observed} is above the {limit} allowed
remedy: Choose a smaller joint, or make more room.
passed: a diameter of {observed} is within the {limit} allowed
basis: house
source: The duty's own limit
examples:
  - {joint: {diameter: 25 mm}, duty: {max_diameter: 25 mm}, outcome: pass}
  - {joint: {diameter: 25 mm}, duty: {max_diameter: 24.9 mm}, outcome: fail}
  - {joint: {diameter: 25 mm, swing_diameter: 26 mm}, duty: {max_diameter: 25 mm}, outcome: fail}
  - {joint: {diameter: 25 mm, swing_published: true}, duty: {max_diameter: 25 mm}, outcome: unknown}
