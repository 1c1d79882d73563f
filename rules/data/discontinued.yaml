id: data.discontinued
title: The part can still be ordered
require: joint.discontinued == false
otherwise: reject
message: this part is discontinued
remedy: Choose another joint. To use up your stock of it, take away its mark in the catalogue.
passed: the catalogue does not mark it as discontinued
basis: house
source: House assumption. The catalogue marks the part
examples:
  - {joint: {discontinued: false}, duty: {speed: 100 rpm}, outcome: pass}
  - {joint: {discontinued: true}, duty: {speed: 100 rpm}, outcome: fail}
