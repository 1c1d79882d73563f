# A flanged shaft has no bores, so the rules on bores, keys and pins do not apply to it.

attributes:
  flanged:
    description: Each end is a flange, which bolts to a companion flange on the shaft
    kind: flag
    default: false
  bolt_circle: {description: Diameter on which a flange's bolts lie, unit: mm, above: 0 mm}
  bolt_holes: {description: Bolt holes in each flange, kind: number, min: 1}
  bolt_hole_diameter: {description: Diameter of each bolt hole, unit: mm, above: 0 mm}
  spigot_diameter: {description: Diameter that centres a flange on its companion, unit: mm, above: 0 mm}
  tube_diameter: {description: Outside diameter of the tube between the joints, unit: mm, above: 0 mm}

assumptions:
  - when: joint.flanged
    not_checked: companion flanges with their bolts and keys
