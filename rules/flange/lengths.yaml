# It asks once for what layout.span and shaft.whirl would each lack.
id: flange.lengths
title: A flanged shaft's closed length and slip are known
when: joint.flanged and telescopic
require: known(joint.length) and known(joint.length_max)
otherwise: review
message: the catalogue gives no closed length or slip
remedy: Ask the maker for the closed length and the slip that suit the span.
passed: it slides from {joint.length} to {joint.length_max}
basis: house
source: House assumption
formulas:
  made_to_length:
    description: A flanged shaft whose lengths are still to be agreed with its maker
    value: joint.flanged and telescopic and not known(joint.length)
examples:
  - {joint: {flanged: true, arrangement: telescopic, length: 400 mm, length_max: 450 mm}, outcome: pass}
  - {joint: {flanged: true, arrangement: telescopic}, outcome: fail}
  - {joint: {arrangement: telescopic}, outcome: not_applicable}
