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
