id: bearing-life.speed
title: The speed is within the top speed
when: joint.rating_method == "bearing-life"
require: duty.speed <= joint.max_speed
otherwise: reject
replaces: [printed.speed]
message: "{observed} is above the top speed of {limit}"
remedy: Slow the shaft, or choose a faster joint.
passed: "{observed} is within the top speed of {limit}"
basis: maker
source: The part's row in its maker's table
examples:
  - {joint: {rating_method: bearing-life, max_speed: 1000 rpm}, duty: {speed: 1000 rpm}, outcome: pass}
  - {joint: {rating_method: bearing-life, max_speed: 1000 rpm}, duty: {speed: 1001 rpm}, outcome: fail}
  - {joint: {rating_method: bearing-life}, duty: {speed: 1 rpm}, outcome: unknown}
