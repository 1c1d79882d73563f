id: data.disputed
title: The part's printed figures are not in doubt
require: joint.disputed == false
otherwise: review
message: this part's row in the maker's sheet is in doubt
remedy: Confirm its dimensions with the maker. The family's errata say what is in doubt.
passed: the catalogue does not mark its figures as disputed
basis: house
source: House assumption. See the errata of the part's family
examples:
  - {joint: {disputed: false}, duty: {speed: 100 rpm}, outcome: pass}
  - {joint: {disputed: true}, duty: {speed: 100 rpm}, outcome: fail}
