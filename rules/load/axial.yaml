id: load.axial
title: The axial load is within the rating
when: given(duty.axial_load) and duty.axial_load > 0 N
require: duty.axial_load <= joint.axial_rating
otherwise: reject
message: an axial load of {observed} is above the rating of {limit}
remedy: Carry the thrust in a shaft bearing, or choose a joint with a higher axial rating.
passed: an axial load of {observed} is within the rating of {limit}
basis: maker
source: Huco acetal joint data sheet; Motion System Design, "Making a U turn"
examples:
  - {joint: {axial_rating: 67 N}, duty: {axial_load: 67 N}, outcome: pass}
  - {joint: {axial_rating: 67 N}, duty: {axial_load: 68 N}, outcome: fail}
  - {joint: {arrangement: double, axial_rating: 0 N}, duty: {axial_load: 1 N}, outcome: fail}
  - {joint: {arrangement: double}, duty: {axial_load: 1 N}, outcome: unknown}
  - {joint: {arrangement: double}, duty: {axial_load: 0 N}, outcome: not_applicable}
