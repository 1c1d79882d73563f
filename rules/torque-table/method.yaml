methods:
  torque-table:
    description: A table of torque by size, angle and speed. Nothing is interpolated
    source: The maker's table of torques
    proposed_if: the maker prints a lasting torque for each size, angle and speed
    attributes: [size]
    tables: [torque_table]
    optional: [max_torque, max_speed, max_angle]

family_tables:
  torque_table:
    description: The maker's lasting torque for each size, by the angle at one joint and the speed
    basis: maker
    columns: {size: text, angle: deg, speed: rpm, torque: Nm}
    lookup: grid
    above_zero: [torque]
    never_rises: true
    named_by: [part_number, size]
    aliases:
      angle: [Working angle, Operating angle, Winkel, Beugewinkel, Arbeitswinkel]
      speed: [RPM, n, Rotational speed, Drehzahl, U/min, 1/min, min-1]
      torque: [T, M, Md, Mt, Nm, Rated torque, Max torque, Permissible torque, Drehmoment, Moment,
        Max Drehmoment, Zul Drehmoment]
