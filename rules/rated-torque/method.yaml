methods:
  rated-torque:
    description: One rated torque, which holds up to a stated speed and angle
    source: The part's row in its maker's table, with the conditions that the maker states
    proposed_if: >-
      the maker states the speed and the angle up to which this torque holds in lasting service.
      The top speed and the largest angle are not those
    attributes: [max_torque, rated_speed, rated_angle]
    optional: [max_speed, max_angle]

attributes:
  rated_speed:
    description: Speed up to which the maker says that max_torque holds
    unit: rpm
    min: 0 rpm
    aliases: [Nominal speed, Rated RPM, Nenndrehzahl]
  rated_angle:
    description: Angle at one joint up to which the maker says that max_torque holds
    unit: deg
    min: 0 deg
    max: 90 deg
    aliases: [Nominal angle, Nennwinkel]
