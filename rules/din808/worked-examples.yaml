# What step 2 in method.yaml knows of a diagram that the catalogue does not hold.

tables:
  # Each row is one worked example. The maker chose this diameter, so it carries `torque`; and passed
  # over every smaller one, so those carry no more than `ceiling`, the example's exact torque rounded down.
  diagram_points:
    description: Points of a maker's diagram that its worked examples prove
    basis: maker
    source: >-
      Automotion Components, R3681 and R3696 data sheets, Torque Calculation;
      JW Winco, Determining the size of universal joints with friction bearings
    columns: {maker: text, bearing: text, diameter: mm, speed: rpm, torque: Nm, ceiling: Nm}
    rows:
      - [Automotion, plain, 25, 230, 27, 26.9]
      - [Automotion, plain, 32, 230, 60, 59.9]
      - [Automotion, needle, 28, 2300, 23, 22.8]
      - [Automotion, needle, 32, 2300, 33, 32.6]
      # JW Winco is Elesa+Ganter's American company.
      - [Winco, plain, 25, 230, 27, 26.9]
      - [Winco, plain, 32, 230, 61, 60.7]

attributes:
  ratings_assumed_from:
    description: The maker whose worked examples are taken to hold for this generic joint
    kind: text
    default: none

formulas:
  rating_maker:
    description: The maker whose worked examples and factors rate this joint
    cases:
      - {if: joint.ratings_assumed_from != "none", then: assumed_rating_maker}
      - {else: joint.ratings_from}
  assumed_rating_maker:
    description: A generic DIN 808 joint is taken to carry what this maker's joint of its size does
    basis: house
    value: joint.ratings_assumed_from
  example_capacity:
    description: Best worked example, scaled to this size and speed
    basis: maker
    unit: Nm
    over: diagram_points
    where: row.maker == rating_maker and row.bearing == joint.bearing
    max: (row.torque * size_factor) * speed_factor
  example_ceiling:
    description: Lowest worked example that passed this size over, scaled to this speed
    basis: maker
    unit: Nm
    over: diagram_points
    where: row.maker == rating_maker and row.bearing == joint.bearing and joint.diameter < row.diameter
    min: row.ceiling * ceiling_speed_factor

  # House assumptions that carry an example to other speeds and sizes.
  speed_factor:
    description: A capacity holds at lower speeds, and falls as 1 / speed above its own
    basis: house
    value: row.speed / max(duty.speed, row.speed)
  ceiling_speed_factor:
    description: A ceiling holds at higher speeds, and rises as 1 / speed below its own
    basis: house
    value: row.speed / min(duty.speed, row.speed)
  # Stress scales with the cube of size and bearing wear with the square. This is the harsher, halved.
  size_factor:
    description: At r times an example's diameter, a joint carries ½ r³ if smaller, else ½ r² or at least as much
    basis: house
    cases:
      - {if: joint.diameter < row.diameter, then: 0.5 * (joint.diameter / row.diameter) ^ 3}
      - {else: "max(1, 0.5 * (joint.diameter / row.diameter) ^ 2)"}
