examples:
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 22 mm}
    duty: {torque: 26.9 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 22 mm}
    duty: {power: 0.65 kW, speed: 230 rpm, angle: 10 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: needle, ratings_from: Automotion, diameter: 28 mm}
    duty: {power: 5.5 kW, speed: 2300 rpm, angle: 25 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 28 mm}
    duty: {torque: 27 Nm, speed: 230 rpm, angle: 30 deg}
    outcome: fail
  # Above 30° Winco's multiplier is at least 2.25.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 28 mm}
    duty: {torque: 26.9 Nm, speed: 230 rpm, angle: 40 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 28 mm}
    duty: {torque: 27 Nm, speed: 230 rpm, angle: 40 deg}
    outcome: fail
  # Half the speed doubles the ceiling. A higher speed leaves it as it is.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 22 mm}
    duty: {torque: 53.8 Nm, speed: 115 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 22 mm}
    duty: {torque: 53.9 Nm, speed: 115 rpm, angle: 10 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 22 mm}
    duty: {torque: 26.9 Nm, speed: 460 rpm, angle: 10 deg}
    outcome: pass
  # There is none at rest, and none for a size that no example passed over.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 22 mm}
    duty: {torque: 100 Nm, speed: 0 rpm, angle: 10 deg}
    outcome: not_applicable
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 32 mm}
    duty: {torque: 100 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: not_applicable
  # A family's own curve is its ceiling too.
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]]}
    duty: {torque: 40 Nm, speed: 50 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]]}
    duty: {torque: 41 Nm, speed: 50 rpm, angle: 10 deg}
    outcome: fail
