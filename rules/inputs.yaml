# What a duty may say. A rule reads an input as duty.NAME.
#
# A range refuses only nonsense. An extreme duty that has a meaning gets an answer.
# Aliases are the headings that an input's column may have in a list of duties.

format: 1

inputs:
  # The load. Without these, the rules that need them are unknown.
  torque:
    description: Running torque
    aliases: [running torque, operating torque, moment, Nm, Md, Drehmoment, Betriebsdrehmoment, couple]
    unit: Nm
    min: 0 Nm
    essential: true
  power:
    description: Transmitted power, which gives the torque
    aliases: [motor power, drive power, kW, hp, Leistung, Antriebsleistung, Motorleistung, puissance]
    unit: kW
    min: 0 kW
    essential: true
  speed:
    description: Shaft speed
    aliases: [rpm, r/min, 1/min, U/min, shaft speed, rotational speed, Drehzahl, vitesse]
    unit: rpm
    min: 0 rpm
    essential: true
    default: 60 rpm
    default_if: given(duty.hand_operated) and duty.hand_operated
    basis: house
    assumption: "{duty.speed} assumed for a shaft turned by hand"
  service_factor:
    description: Multiplies the torque, for shock. Left out, it follows from the load class and the driver
    aliases: [SF, safety factor, factor of safety, shock factor, application factor,
      Betriebsfaktor, Servicefaktor, Stoßfaktor, Sicherheitsfaktor, Anwendungsfaktor, facteur de service]
    kind: number
    min: 1
    # With a load class or a driver, load/shock.yaml works it out. A rule that reads this input is
    # then unknown, and never too kind; read design_torque instead.
    essential: true
    default: 1
    default_if: not machine_stated
    assumption: "service factor {duty.service_factor} assumed"
  min_margin:
    description: Least share of its torque rating that the joint must have to spare
    aliases: [minimum margin, required margin, torque margin, torque reserve, Mindestreserve, Drehmomentreserve]
    unit: "%"
    min: 0 %
    max: 100 %
  continuous:
    description: The drive runs for long periods without rest
    aliases: [continuous duty, Dauerbetrieb]
    kind: flag
    default: false
    basis: house
    assumption: intermittent duty assumed
  hand_operated:
    description: The shaft is turned by hand
    aliases: [Handbetrieb]
    kind: flag
  axial_load:
    description: Push or pull along the shaft
    aliases: [axial force, thrust, Axiallast, Axialkraft]
    unit: N
    min: 0 N

  # The layout: angle, or input_angle with output_angle, or offset.
  angle:
    description: Angle between the two shafts
    aliases: [shaft angle, working angle, operating angle, Winkel, Beugewinkel, Arbeitswinkel, α, β]
    unit: deg
    min: 0 deg
    max: 180 deg
    essential: true
  input_angle:
    description: Bend between the input shaft and the intermediate shaft
    aliases: [angle 1, Eingangswinkel, Winkel 1]
    unit: deg
    min: 0 deg
    max: 180 deg
    essential: true
  output_angle:
    description: Bend between the intermediate shaft and the output shaft
    aliases: [angle 2, Ausgangswinkel, Winkel 2]
    unit: deg
    min: 0 deg
    max: 180 deg
    essential: true
  offset:
    description: Distance between two parallel shafts
    aliases: [parallel offset, Versatz, Achsversatz, Parallelversatz]
    unit: mm
    min: 0 mm
    essential: true
  span:
    description: Room from hub face to hub face
    aliases: [Einbaulänge]
    unit: mm
    min: 0 mm
  span_max:
    description: Longest that the span becomes in travel
    aliases: [max span]
    unit: mm
    min: 0 mm

  # How evenly the output must turn.
  constant_velocity:
    description: The output must turn as evenly as the input
    aliases: [Gleichlauf]
    kind: flag
    default: false
    assumption: constant velocity not required
  max_fluctuation:
    description: Most that the output speed may swing to either side (±) of the input speed
    aliases: [fluctuation]
    unit: "%"
    min: 0 %
  max_irregularity:
    description: Most that the output speed may swing from its least to its greatest, about twice the ± figure
    aliases: [irregularity, non-uniformity, Ungleichförmigkeit, Ungleichförmigkeitsgrad, max Ungleichförmigkeit]
    unit: "%"
    min: 0 %
  max_windup:
    description: Most that the joints may twist under the running torque, without backlash or a pair's shaft
    aliases: [windup, max twist, max torsional deflection, Verdrehwinkel, max Verdrehwinkel, max Verdrehung]
    unit: deg
    min: 0 deg
  fork_phase:
    description: Twist between the two inner forks
    unit: deg
    min: -360 deg
    max: 360 deg
    default: 0 deg
    assumption: inner forks assumed in line
  bend_plane_angle:
    description: Twist between the planes of the two bends
    unit: deg
    min: -360 deg
    max: 360 deg
    default: 0 deg
    default_if: given(duty.input_angle)
    assumption: both bends assumed in one plane

  # The shafts. One bore given stands for both ends. So does a column with an alias that both share.
  input_bore:
    description: Diameter of the input shaft
    aliases: [bore 1, input shaft, Bohrung 1, bores, bore size, bore diameter, shaft diameter, Bohrung, Wellendurchmesser]
    unit: mm
    above: 0 mm
    default: duty.output_bore
    default_if: given(duty.output_bore)
    assumption: "input bore {duty.input_bore} assumed, as the output"
  output_bore:
    description: Diameter of the output shaft
    aliases: [bore 2, output shaft, Bohrung 2, bores, bore size, bore diameter, shaft diameter, Bohrung, Wellendurchmesser]
    unit: mm
    above: 0 mm
    default: duty.input_bore
    default_if: given(duty.input_bore)
    assumption: "output bore {duty.output_bore} assumed, as the input"
  bore_form:
    description: Shape of the bores
    aliases: [bore type, bore shape, Bohrungsform]
    kind: text
    choices: [round, keyway, square, hex, d, double-d, spline]
    words:
      keyway: [keyed, key, Passfedernut, Nut]
      double-d: [DD, double D, two flats, Zweiflach]
      spline: [splined, Keilwelle, Vielkeil]
  american_socket: {description: Order set screws with an American socket, kind: flag}

  # The surroundings. One temperature given stands for both.
  temperature_min:
    description: Lowest temperature in service
    aliases: [min temperature, min temp, temp min, T min, Temperatur min, min Temperatur]
    unit: degC
    min: -273.15 degC
    default: duty.temperature_max
    default_if: given(duty.temperature_max)
    assumption: "no lowest temperature: only {duty.temperature_min} checked"
  temperature_max:
    description: Highest temperature in service
    aliases: [max temperature, max temp, temp max, T max, Temperatur max, max Temperatur, temperature, temp, Temperatur,
      ambient, ambient temperature, operating temperature, Umgebungstemperatur, Betriebstemperatur]
    unit: degC
    min: -273.15 degC
    default: duty.temperature_min
    default_if: given(duty.temperature_min)
    assumption: "no highest temperature: only {duty.temperature_max} checked"
  corrosive:
    description: The joint meets water, salt or chemicals
    aliases: [corrosive environment, corrosion, washdown, korrosiv, Korrosion, korrosive Umgebung, Nassbereich]
    kind: flag
  max_diameter:
    description: Largest diameter that fits
    aliases: [diameter max, max OD, max Ø, max Durchmesser]
    unit: mm
    min: 0 mm
  max_length:
    description: Greatest length that fits
    aliases: [length max, max Länge]
    unit: mm
    min: 0 mm
  max_mass:
    description: Greatest mass allowed
    aliases: [mass max, max weight, max Gewicht]
    unit: g
    min: 0 g

# Requests that contradict themselves.
refusals:
  - when: given(duty.torque) and given(duty.power)
    fields: [torque, power]
    message: give the torque or the power, not both
  - when: given(duty.angle) and given(duty.offset)
    fields: [angle, offset]
    message: "give one layout: the angle or the offset, not both"
  - when: given(duty.angle) and given(duty.input_angle)
    fields: [angle, input_angle]
    message: "give one layout: the angle between the shafts or the angle at each joint, not both"
  - when: given(duty.angle) and given(duty.output_angle)
    fields: [angle, output_angle]
    message: "give one layout: the angle between the shafts or the angle at each joint, not both"
  - when: given(duty.offset) and given(duty.input_angle)
    fields: [offset, input_angle]
    message: "give one layout: the offset or the angle at each joint, not both"
  - when: given(duty.offset) and given(duty.output_angle)
    fields: [offset, output_angle]
    message: "give one layout: the offset or the angle at each joint, not both"
  - when: given(duty.input_angle) != given(duty.output_angle)
    fields: [input_angle, output_angle]
    message: give the input angle and the output angle together
  - when: given(duty.bend_plane_angle) and not given(duty.input_angle) and not given(duty.output_angle)
    fields: [bend_plane_angle]
    message: give it only with the input angle and the output angle
  - when: given(duty.span_max) and not given(duty.span)
    fields: [span_max, span]
    message: give the span as well as the longest that it becomes
  - when: given(duty.span_max) and given(duty.span) and duty.span_max < duty.span
    fields: [span_max, span]
    message: the longest span cannot be shorter than the span
  - when: given(duty.temperature_min) and given(duty.temperature_max) and duty.temperature_min > duty.temperature_max
    fields: [temperature_min, temperature_max]
    message: the lowest temperature cannot be above the highest

# Checks skipped for want of an input. The answer lists these, and each default that it applied.
assumptions:
  - when: not given(duty.torque) and not given(duty.power)
    message: "no torque or power: no joint can be accepted"
  - when: given(duty.power) and given(duty.speed) and duty.speed == 0 rpm
    message: "a power gives no torque at rest: state the torque"
  - when: not known(duty.speed)
    message: "no speed: no joint can be accepted"
  - when: not given(duty.angle) and not given(duty.input_angle) and not given(duty.offset)
    message: "no angle or offset: no joint can be accepted"
  - when: rare_form_asked
    message: "no bundled joint has the bore form {duty.bore_form}"
  - when: not given(duty.axial_load)
    message: no axial load assumed

  # These share one line of the answer.
  - {when: not given(duty.input_bore) and not given(duty.output_bore), not_checked: bores}
  - {when: not given(duty.bore_form), not_checked: bore form}
  - {when: not given(duty.corrosive), not_checked: corrosion}
  - {when: not given(duty.driven_inertia), not_checked: driven inertia}
  - {when: not given(duty.life), not_checked: required life}
  - {when: not given(duty.peak_torque), not_checked: peak torque}
  - {when: not given(duty.max_diameter) and not given(duty.max_length) and not given(duty.max_mass), not_checked: size and mass}
  - {when: not given(duty.temperature_min) and not given(duty.temperature_max), not_checked: temperature}
  - {when: not given(duty.span), not_checked: whirl of a pair}
  - {when: not given(duty.max_windup), not_checked: wind-up}
