id: printed.speed
title: The speed is within the part's own printed limit
when: joint.speed_published and not replaced("printed.speed")
require: duty.speed <= joint.max_speed
otherwise: reject
message: "{observed} is above the {limit} that the maker prints"
remedy: Slow the shaft, or choose a faster joint.
passed: "{observed} is within the {limit} that the maker prints"
basis: maker
source: The part's row in its maker's table
examples:
  - {joint: {speed_published: true, max_speed: 300 rpm}, duty: {speed: 300 rpm}, outcome: pass}
  - {joint: {speed_published: true, max_speed: 300 rpm}, duty: {speed: 301 rpm}, outcome: fail}
  - {joint: {speed_published: true}, duty: {speed: 100 rpm}, outcome: unknown}
  - {joint: {diameter: 25 mm}, duty: {speed: 100 rpm}, outcome: not_applicable}
