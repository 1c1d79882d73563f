# The factor F of step 1 in method.yaml: how much of the diagram's torque is left at each angle.

# Some makers print 1 / F, which multiplies the duty's torque. It is interpolated as printed and only
# then inverted: between 1 and 2.25, a straight line in F would be up to 17% too kind.
family_tables:
  angle_multipliers:
    description: The maker's multipliers of the duty's torque, by working angle. F is 1 / multiplier
    basis: maker
    columns: {angle: deg, factor: number}
    lookup: linear
    below: hold
    above_zero: [factor]
    never_falls: true
    same_for: [bearing]
    aliases:
      angle: [Working angle, Operating angle, Winkel, Beugewinkel, Arbeitswinkel]
      factor: [Multiplier, F, Correction factor, Correction value, Faktor, Korrekturfaktor, Korrekturwert]

tables:
  sheet_angle_factor:
    description: A maker's factor F on the diagram's torque, by working angle
    basis: maker
    source: Automotion Components, R3681 data sheet, Torque Ratings
    columns: {maker: text, bearing: text, angle: deg, factor: number}
    lookup: linear
    below: hold
    rows:
      - [Automotion, plain, 5, 1.25]
      - [Automotion, plain, 10, 1.00]
      - [Automotion, plain, 15, 0.80]
      - [Automotion, plain, 20, 0.65]
      - [Automotion, plain, 25, 0.55]
      - [Automotion, plain, 30, 0.45]
      - [Automotion, plain, 35, 0.38]
      - [Automotion, plain, 40, 0.30]
      - [Automotion, plain, 45, 0.25]
      - [Automotion, needle, 5, 1.25]
      - [Automotion, needle, 10, 1.00]
      - [Automotion, needle, 15, 0.90]
      - [Automotion, needle, 20, 0.80]
      - [Automotion, needle, 25, 0.70]
      - [Automotion, needle, 30, 0.50]
      - [Automotion, needle, 35, 0.40]
      - [Automotion, needle, 40, 0.30]
      - [Automotion, needle, 45, 0.25]
  sheet_angle_multiplier:
    description: A maker's multiplier of the duty's torque, by working angle
    basis: maker
    source: JW Winco, Determining the size of universal joints with friction bearings
    columns: {maker: text, bearing: text, angle: deg, multiplier: number}
    lookup: linear
    below: hold
    rows:
      - [Winco, plain, 10, 1]
      - [Winco, plain, 30, 2.25]

formulas:
  has_own_factors:
    description: The family has its own table of F, or of multipliers
    value: has_rows(angle_multipliers, joint.family) or has_rows(angle_factors, joint.family)
  factor_is_borrowed:
    description: Neither the family nor its maker has a table for the angle
    value: >-
      not has_own_factors and not has_rows(sheet_angle_factor, rating_maker)
      and not has_rows(sheet_angle_multiplier, rating_maker, joint.bearing)
  beyond_angle_table:
    description: The table of F, or of multipliers, ends below the working angle
    value: joint.standard == "DIN 808" and known(joint.bearing) and known(working_angle) and not known(angle_factor)

  # Above the maker's last multiplier nothing is proven, but a joint that is too weak at that angle is
  # still too weak. din808.torque-exceeded and din808.far-beyond reject by this.
  least_reference_torque:
    description: The reference torque, or the least that it can be where the multiplier is unknown
    unit: Nm
    cases:
      - if: >-
          has_rows(sheet_angle_multiplier, rating_maker, joint.bearing) and not has_own_factors
          and not known(angle_factor) and known(working_angle)
        then: design_torque * last_multiplier / derating
      - else: reference_torque
  last_multiplier:
    description: Above the maker's last angle, the multiplier is no smaller than at that angle
    basis: house
    over: sheet_angle_multiplier
    where: row.maker == rating_maker and row.bearing == joint.bearing
    max: row.multiplier
