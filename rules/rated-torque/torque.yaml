id: rated-torque.torque
title: The torque is within the rated torque
when: joint.rating_method == "rated-torque"
require: design_torque <= joint.max_torque
otherwise: reject
covers: [torque]
replaces: [printed.torque]
utilisation: true
message: "{observed} is above the rated torque of {limit}"
remedy: Choose a larger joint, or reduce the torque.
passed: the design torque of {observed} is within the rated torque of {limit}
basis: maker
source: The part's row in its maker's table
examples:
  - {joint: {rating_method: rated-torque, max_torque: 20 Nm}, duty: {torque: 20 Nm}, outcome: pass}
  - {joint: {rating_method: rated-torque, max_torque: 20 Nm}, duty: {torque: 10.1 Nm, service_factor: 2}, outcome: fail}
  - {joint: {rating_method: rated-torque}, duty: {torque: 1 Nm}, outcome: unknown}
