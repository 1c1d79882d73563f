# The other methods read a peak or static torque themselves. DIN 808's goes by diameter alone.
id: printed.torque
title: The torque is within the part's own printed limit
when: >-
  (joint.torque_published or (other_torque_printed and joint.standard == "DIN 808"))
  and not replaced("printed.torque")
require: design_torque <= printed_torque
otherwise: reject
message: "{observed} is above the {limit} that the maker prints"
remedy: Choose a larger joint, or reduce the torque.
passed: the design torque of {observed} is within the {limit} that the maker prints
basis: maker
source: The part's row in its maker's table
examples:
  - {joint: {torque_published: true, max_torque: 20 Nm}, duty: {torque: 20 Nm}, outcome: pass}
  - {joint: {torque_published: true, max_torque: 20 Nm}, duty: {torque: 10.1 Nm, service_factor: 2}, outcome: fail}
  - {joint: {torque_published: true, break_torque: 90 Nm}, duty: {torque: 1 Nm}, outcome: unknown}
  - {joint: {standard: DIN 808, static_torque: 20 Nm, break_torque: 90 Nm}, duty: {torque: 21 Nm}, outcome: fail}
  - {joint: {rating_method: block-pin, static_torque: 20 Nm}, duty: {torque: 21 Nm}, outcome: not_applicable}
