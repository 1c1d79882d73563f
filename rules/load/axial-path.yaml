id: load.axial-path
title: An axial load needs one pinned joint
when: given(duty.axial_load) and duty.axial_load > 0 N
require: single and not joint.set_screws
otherwise: review
message: the axial rating holds only for one joint with pinned hubs
remedy: Carry the thrust in a shaft bearing, or ask the maker about this arrangement and its fixing.
passed: it is one joint with pinned hubs
basis: house
source: House assumption. Huco's axial figure is for cross-pinned hubs
examples:
  - {joint: {arrangement: single}, duty: {axial_load: 10 N}, outcome: pass}
  - {joint: {arrangement: single, set_screws: true}, duty: {axial_load: 10 N}, outcome: fail}
  - {joint: {arrangement: pair}, duty: {axial_load: 10 N}, outcome: fail}
  - {joint: {arrangement: pair}, duty: {axial_load: 0 N}, outcome: not_applicable}
