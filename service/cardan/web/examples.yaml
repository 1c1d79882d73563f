# Made-up duties to start from. Each fills in the form, by the names of its fields.

- title: Gear motor at an angle
  about: 0.65 kW at 230 rpm, through 30°
  fields: {duty.power: 0.65 kW, duty.speed: 230 rpm, duty.angle: 30°}
- title: Encoder drive
  about: A light load on 6 mm shafts, with an even output
  fields:
    {duty.torque: 0.05 Nm, duty.speed: 120 rpm, duty.angle: 12°, duty.input_bore: 6 mm,
     duty.constant_velocity: "yes"}
- title: Roller that moves
  about: Parallel shafts 60 mm apart, whose span changes
  fields:
    {duty.torque: 8 Nm, duty.speed: 150 rpm, duty.offset: 60 mm, duty.span: 300 mm,
     duty.span_max: 340 mm}
- title: Hand wheel, in inches
  about: A valve turned by hand on a 1/2 in shaft
  fields:
    {duty.torque: 60 lbf.in, duty.hand_operated: "yes", duty.angle: 20°, duty.input_bore: 1/2 in,
     units: inch}
- title: Conveyor with two bends
  about: Unequal angles, with shock and a limit on the swing
  fields:
    {duty.torque: 12 Nm, duty.speed: 90 rpm, duty.service_factor: "1.5", duty.input_angle: 14°,
     duty.output_angle: 11°, duty.max_fluctuation: 2%}
- title: Too little room
  about: Nothing is accepted, so the nearest misses say what would pass
  fields: {duty.torque: 45 Nm, duty.speed: 300 rpm, duty.angle: 10°, duty.max_diameter: 26 mm}
