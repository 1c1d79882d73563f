id: wear-product.wear
title: Speed times angle times torque is below the wear limit
when: joint.rating_method == "wear-product"
require: wear_product < joint.wear_limit
otherwise: reject
covers: [torque]
utilisation: true
message: "speed × angle × torque of {observed} is not below the wear limit of {limit}"
remedy: Choose a larger joint, or reduce the torque, the speed or the angle.
passed: speed × angle × torque of {observed} is below the wear limit of {limit}
basis: maker
source: The part's row in its maker's table
formulas:
  wear_product:
    description: Speed × working angle × design torque
    basis: maker
    unit: rpm.deg.Nm
    value: speed_angle * design_torque
examples:
  - joint: {rating_method: wear-product, wear_limit: 50000 rpm.deg.Nm}
    duty: {torque: 9.9 Nm, speed: 500 rpm, angle: 10 deg}
    outcome: pass
  - joint: {rating_method: wear-product, wear_limit: 50000 rpm.deg.Nm}
    duty: {torque: 10 Nm, speed: 500 rpm, angle: 10 deg}
    outcome: fail
  - {joint: {rating_method: wear-product}, duty: {torque: 1 Nm, speed: 1 rpm, angle: 1 deg}, outcome: unknown}
