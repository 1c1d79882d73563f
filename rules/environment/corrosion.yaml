id: environment.corrosion
title: A corrosive place needs a stainless joint
when: is_corrosive
require: joint.stainless
otherwise: review
message:
  cases:
    - if: joint.stainless_on_request
      then: it is specified in stainless steel, and its rating in that material is not known
    - else: the surroundings are corrosive, and this joint is not stainless
remedy:
  cases:
    - if: joint.stainless_on_request
      then: Ask the supplier for its rating in stainless steel.
    - else: Choose a stainless joint, or confirm that its materials, or a gaiter, stand what it will meet.
passed: this joint is stainless
basis: house
source: House assumption
examples:
  - {joint: {stainless: true}, duty: {corrosive: true}, outcome: pass}
  - {joint: {stainless: false}, duty: {corrosive: true}, outcome: fail}
  - {joint: {stainless: false}, duty: {corrosive: false}, outcome: not_applicable}
  - {joint: {stainless: false}, duty: {speed: 100 rpm}, outcome: not_applicable}
