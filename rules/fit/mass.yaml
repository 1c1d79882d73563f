id: fit.mass
title: The joint is within the mass allowed
when: given(duty.max_mass)
require: total_mass <= duty.max_mass
otherwise: reject
message: a mass of {observed} is above the {limit} allowed
remedy: Choose a smaller joint, or one of a lighter material.
passed: a mass of {observed} is within the {limit} allowed
basis: house
source: The duty's own limit
examples:
  - {joint: {mass: 80 g}, duty: {max_mass: 80 g}, outcome: pass}
  - {joint: {mass: 80 g}, duty: {max_mass: 79 g}, outcome: fail}
  - {joint: {arrangement: pair, mass: 80 g}, duty: {max_mass: 159 g}, outcome: fail}
  - {joint: {arrangement: single}, duty: {max_mass: 1 kg}, outcome: unknown}
