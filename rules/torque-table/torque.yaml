id: torque-table.torque
title: The torque is within the maker's table
when: joint.rating_method == "torque-table"
require: design_torque <= tabled_torque
otherwise: reject
covers: [torque, speed, angle]
utilisation: true
message: "{observed} is above the {limit} that the maker's table gives at the next printed angle and speed"
remedy: Choose a larger joint, or reduce the torque, the speed or the angle. Where the table prints no torque, ask the maker.
passed: >-
  the design torque of {observed} is within the {limit} that the maker's table gives at the next printed angle
  and speed
basis: maker
source: The maker's table of torques
formulas:
  tabled_torque:
    description: Torque at the next printed angle and the next printed speed
    basis: maker
    unit: Nm
    value: torque_table(joint.family, joint.size, working_angle, duty.speed)
examples:
  # The table is made up.
  - joint: {rating_method: torque-table, size: A}
    tables: &table
      torque_table: [[A, 5 deg, 100 rpm, 40 Nm], [A, 5 deg, 500 rpm, 20 Nm], [A, 20 deg, 100 rpm, 25 Nm]]
    duty: {torque: 40 Nm, speed: 100 rpm, angle: 5 deg}
    outcome: pass
  - joint: {rating_method: torque-table, size: A}
    tables: *table
    duty: {torque: 21 Nm, speed: 101 rpm, angle: 0 deg}
    outcome: fail
  - joint: {rating_method: torque-table, size: A}
    tables: *table
    duty: {torque: 26 Nm, speed: 0 rpm, angle: 6 deg}
    outcome: fail
  # An empty cell, and a duty beyond the table.
  - joint: {rating_method: torque-table, size: A}
    tables: *table
    duty: {torque: 1 Nm, speed: 101 rpm, angle: 6 deg}
    outcome: unknown
  - joint: {rating_method: torque-table, size: A}
    tables: *table
    duty: {torque: 1 Nm, speed: 100 rpm, angle: 21 deg}
    outcome: unknown
