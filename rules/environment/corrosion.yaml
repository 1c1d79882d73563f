id: environment.corrosion
title: A corrosive place needs a stainless joint
when: given(duty.corrosive) and duty.corrosive
require: joint.stainless
otherwise: review
message: the surroundings are corrosive, and this joint is not stainless
remedy: Choose a stainless joint, or confirm that its materials, or a gaiter, stand what it will meet.
passed: this joint is stainless
basis: house
source: House assumption
examples:
  - {joint: {stainless: true}, duty: {corrosive: true}, outcome: pass}
  - {joint: {stainless: false}, duty: {corrosive: true}, outcome: fail}
  - {joint: {stainless: false}, duty: {corrosive: false}, outcome: not_applicable}
  - {joint: {stainless: false}, duty: {speed: 100 rpm}, outcome: not_applicable}
