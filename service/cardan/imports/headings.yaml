# What makers print that only an import needs to understand. It is here, and not in the
# catalogue's attributes.yaml, so that an older catalogue gains it too.

# Further headings of a column. Letter case, accents, spaces and punctuation do not count.
headings:
  part_number: [Code, Ordering code, Model]
  bores: [Std bore, Std bores, Stock bore, Standardbohrung]
  length: [Compressed length, Collapsed length, Retracted length, Length closed]
  length_max: [Open length, Length extended, Length open]
  stroke: [Slip, Hub max, Length compensation, Längenausgleich]
  max_angle: [Max bend, Bend angle]
  break_torque: [Static breaking torque, Static fracture torque, Fracture torque, Ultimate torque,
    Ultimate static torque, Static ultimate torque, Statisches Bruchmoment]
  speed: [Rotating speed, Rotation speed]
  angle: [Working angle, Operating angle]
  speed_factor: [Coefficient, Angle factor, Angle coefficient, Correction coefficient, Multiplier]
  factor: [Correction value, Correction, Multiplier, Angle factor, Coefficient, Angle coefficient,
    Correction coefficient, Korrekturwert]

# A limit may be headed by any of these words, before any of the names below.
limit_words: [Allowable, Allowed, Permissible, Permitted, Admissible, Max, Maximum, Max allowable,
  Maximum allowable, Max permissible, Maximum permissible, Zul, Zulässige, Zulässiger, Zulässiges,
  Max zul, Max zulässige, Max zulässiger, Max zulässiges]
limits:
  max_speed: [speed, rotating speed, rotation speed, rotational speed, operating speed, RPM, Drehzahl]
  max_angle: [angle, operating angle, working angle, bend angle, bending angle, deflection,
    misalignment, Winkel, Beugewinkel, Beugungswinkel, Arbeitswinkel]
  max_torque: [torque, transmission torque, Drehmoment]
  torque: [torque, transmission torque, Drehmoment]

# Words which show that a column with no unit may hold a limit.
signs_of_limits:
  a torque: [torque, drehmoment]
  a speed: [speed, drehzahl]
  an angle: [angle, bend, winkel]
  a temperature: [temp]

# What may follow a figure of a curve, as in "5° and under".
and_below: [and under, and below, and less, or under, or below, or less, und darunter, oder weniger]

# In a title or a footnote, these scale the figures: the first kind if a power of ten follows.
scale_words: [x, times, multiply by, multiplied by, divide by, divided by, factor, factor of, scale,
  multiplier, units of, mal, Faktor, geteilt durch, dividiert durch, multipliziert mit, Werte mit]
scales_in_words: [in tenths, in hundredths, in hundreds, in thousands, in Zehntel, in Tausend, in Tsd]

# The letter before a bore, as in K 11 and in DIN 808-25-K12-56-EG.
bore_letters: {B: round, K: keyway, V: square}

# The parts of a designation that say what kind of joint it is.
suffixes:
  EG: {arrangement: single, bearing: plain}
  DG: {arrangement: double, bearing: plain}
  EW: {arrangement: single, bearing: needle}
  DW: {arrangement: double, bearing: needle}

# What a drawing's symbol, such as d2 or l1, may stand for.
symbols:
  d: [diameter, bores]
  s: [bores]
  l: [length, stroke, length_max]

# A table of factors, and the table for a maker who prints their reciprocals. A family has one.
reciprocal_tables: {angle_factors: angle_multipliers}

# Limits that only one method reads. The `printed` rules hold a part to the others under any method.
limits_of_one_method: [rated_speed, rated_angle, wear_limit, life_torque]
