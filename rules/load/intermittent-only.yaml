id: load.intermittent-only
title: The verdict would also hold in continuous running
# A joint that is overloaded even so has nothing to lose.
when: not given(duty.continuous) and within_speed_angle and known(utilisation) and utilisation <= 100 %
require: suits_continuous_running
otherwise: advise
message: this joint suits intermittent running only, which was assumed
remedy: State whether the drive runs for long periods without rest.
passed: continuous running would not change the verdict
basis: house
source: House assumption
formulas:
  within_speed_angle:
    description: The joint's method gives a rating at this speed and angle
    cases:
      - {if: joint.rating_method == "huco", then: known(speed_angle) and speed_angle < huco_speed_angle_limit}
      - {if: joint.rating_method == "block-pin", then: known(speed_angle) and speed_angle <= block_pin_speed_angle_limit}
      - {else: true}
  # It states what huco.continuous, block-pin.continuous and block-pin.fast would ask.
  suits_continuous_running:
    description: No rule on continuous running would object
    cases:
      - {if: joint.rating_method == "huco", then: false}
      - if: joint.rating_method == "block-pin"
        then: continuous_factor * needed_static_torque <= joint.static_torque and duty.speed <= block_pin_continuous_speed
      - {else: true}
examples:
  - {joint: &acetal {rating_method: huco, peak_torque: 2 Nm}, duty: {torque: 1 Nm, speed: 100 rpm, angle: 10 deg}, outcome: fail}
  - {joint: *acetal, duty: {torque: 1 Nm, speed: 100 rpm, angle: 10 deg, continuous: false}, outcome: not_applicable}
  - {joint: *acetal, duty: {torque: 2 Nm, speed: 100 rpm, angle: 10 deg}, outcome: not_applicable}
  - {joint: &block {rating_method: block-pin, static_torque: 200 Nm}, duty: {torque: 10 Nm, speed: 100 rpm, angle: 10 deg}, outcome: pass}
  - {joint: *block, duty: {torque: 10.1 Nm, speed: 100 rpm, angle: 10 deg}, outcome: fail}
  - {joint: *block, duty: {torque: 1 Nm, speed: 1801 rpm, angle: 1 deg}, outcome: fail}
