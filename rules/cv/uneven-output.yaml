id: cv.uneven-output
title: An uneven output is worth knowing about
require: fluctuation <= notable_fluctuation
otherwise: advise
message: output speed swings by ±{observed}, twice a turn
remedy: If that matters, use two joints with equal angles and their forks in phase.
passed: output speed swings by ±{observed}, and is mentioned only above ±{limit}
basis: house
source: House assumption
formulas:
  notable_fluctuation:
    description: A speed fluctuation above this is worth a mention
    basis: house
    unit: "%"
    value: 0.5 %
examples:
  # One joint swings by 0.497% at 5.7°, and by 0.515% at 5.8°.
  - {joint: {arrangement: single}, duty: {angle: 5.7 deg}, outcome: pass}
  - {joint: {arrangement: single}, duty: {angle: 5.8 deg}, outcome: fail}
  - {joint: {arrangement: pair}, duty: {angle: 40 deg}, outcome: pass}
