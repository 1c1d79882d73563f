id: wear-product.speed
title: The speed, with its factor for the angle, is below the top speed
when: joint.rating_method == "wear-product"
require: factored_speed < joint.max_speed
otherwise: reject
covers: [speed]
message: "the speed counts as {observed} at this angle, which is not below the top speed of {limit}"
remedy: Reduce the speed or the angle. Beyond the maker's factors, ask the maker.
passed: the speed counts as {observed} at this angle, which is below the top speed of {limit}
basis: maker
source: The part's row in its maker's table
formulas:
  factored_speed:
    description: Speed × the factor of the next printed angle, if the family has such factors
    basis: maker
    unit: rpm
    cases:
      - if: has_rows(speed_factors, joint.family)
        then: duty.speed * speed_factors(joint.family, working_angle)
      - else: duty.speed
examples:
  - {joint: {rating_method: wear-product, max_speed: 1000 rpm}, duty: {speed: 999 rpm, angle: 20 deg}, outcome: pass}
  - {joint: {rating_method: wear-product, max_speed: 1000 rpm}, duty: {speed: 1000 rpm, angle: 20 deg}, outcome: fail}
  # The factors are made up.
  - joint: {rating_method: wear-product, max_speed: 1000 rpm}
    tables: {speed_factors: [[5 deg, 1], [15 deg, 2]]}
    duty: {speed: 999 rpm, angle: 5 deg}
    outcome: pass
  - joint: {rating_method: wear-product, max_speed: 1000 rpm}
    tables: {speed_factors: [[5 deg, 1], [15 deg, 2]]}
    duty: {speed: 500 rpm, angle: 6 deg}
    outcome: fail
  - joint: {rating_method: wear-product, max_speed: 1000 rpm}
    tables: {speed_factors: [[5 deg, 1], [15 deg, 2]]}
    duty: {speed: 1 rpm, angle: 16 deg}
    outcome: unknown
