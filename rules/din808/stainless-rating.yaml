id: din808.stainless-rating
title: A stainless joint keeps a margin on the diagram
when: >-
  joint.standard == "DIN 808" and rated_by_diagram
  and joint.stainless and not (joint.curve_for_stainless and has_curve)
require: reference_torque <= stainless_capacity
otherwise: review
utilisation: true
message: reference torque of {observed} is above the {limit} trusted in stainless
remedy: Ask the maker for this joint's rating in stainless steel, or choose a larger joint.
passed: reference torque of {observed} is within the {limit} trusted in stainless
basis: house
source: House assumption. Ganter's and JW Winco's diagrams exclude stainless
formulas:
  stainless_share:
    description: A stainless joint is trusted with this share of the proven capacity
    basis: house
    value: 0.5
  stainless_capacity:
    description: Proven capacity × stainless share
    unit: Nm
    value: proven_capacity * stainless_share
examples:
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm, stainless: true}
    duty: {torque: 13.5 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm, material: stainless steel}
    duty: {torque: 13.6 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm}
    duty: {torque: 27 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: not_applicable
  # The margin holds on a family's own curve, unless that is declared for stainless.
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm, stainless: true}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]]}
    duty: {torque: 21 Nm, speed: 100 rpm, angle: 10 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm, stainless: true, curve_for_stainless: true}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]]}
    duty: {torque: 21 Nm, speed: 100 rpm, angle: 10 deg}
    outcome: not_applicable
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 32 mm, stainless: true, curve_for_stainless: true}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]]}
    duty: {torque: 31 Nm, speed: 100 rpm, angle: 10 deg}
    outcome: fail
