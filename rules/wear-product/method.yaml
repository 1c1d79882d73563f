methods:
  wear-product:
    description: A limit on speed × angle × torque, and a top speed that may fall with the angle
    source: The part's row in its maker's table
    proposed_if: the maker limits speed × angle × torque, in rpm, degrees and Nm
    attributes: [wear_limit, max_torque, max_speed, max_angle]
    optional: [speed_factors]

attributes:
  wear_limit:
    description: Speed × angle at one joint × torque must stay below this
    unit: rpm.deg.Nm
    above: 0 rpm.deg.Nm
    aliases: [Wear product, Verschleißgrenze]

family_tables:
  speed_factors:
    description: The maker's factor on the speed, by the angle at one joint
    basis: maker
    columns: {angle: deg, speed_factor: number}
    lookup: step
    above_zero: [speed_factor]
    never_falls: true # a share of the top speed, taken for this factor, would raise the limit
    aliases:
      angle: [Working angle, Operating angle, Winkel, Beugewinkel, Arbeitswinkel]
      speed_factor: [Factor, F, Correction factor, Correction value, Faktor, Korrekturfaktor, Drehzahlfaktor]
