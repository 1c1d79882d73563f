examples:
  # 2 × 59.9 Nm × (32 / 25)³ = 251.2 Nm, and twice that at half the example's speed.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 32 mm}
    duty: {torque: 251 Nm, speed: 400 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 32 mm}
    duty: {torque: 252 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 32 mm}
    duty: {torque: 502 Nm, speed: 115 rpm, angle: 10 deg}
    outcome: pass
  # 2 × 60.7 Nm × (32 / 25)³ = 254.6 Nm.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 32 mm}
    duty: {torque: 254 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 32 mm}
    duty: {torque: 255 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: fail
  # 2 × 32.6 Nm × (56 / 28)³ = 521.6 Nm.
  - joint: {standard: DIN 808, bearing: needle, ratings_from: Automotion, diameter: 56 mm}
    duty: {torque: 522 Nm, speed: 2300 rpm, angle: 10 deg}
    outcome: fail
  # A smaller joint, and one with a curve, have a ceiling of their own. There is none at rest.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm}
    duty: {torque: 2000 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: not_applicable
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 32 mm}
    tables: {ratings: [[32 mm, 100 rpm, 400 Nm], [32 mm, 400 rpm, 300 Nm]]}
    duty: {torque: 300 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: not_applicable
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 32 mm}
    duty: {torque: 2000 Nm, speed: 0 rpm, angle: 10 deg}
    outcome: not_applicable
  # A point lifts the limit to its own torque, up to its own speed.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 32 mm}
    tables: {read_points: [[32 mm, 300 rpm, 280 Nm, A diagram]]}
    duty: {torque: 280 Nm, speed: 300 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 32 mm}
    tables: {read_points: [[32 mm, 300 rpm, 280 Nm, A diagram]]}
    duty: {torque: 281 Nm, speed: 300 rpm, angle: 10 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 32 mm}
    tables: {read_points: [[32 mm, 300 rpm, 280 Nm, A diagram]]}
    duty: {torque: 280 Nm, speed: 301 rpm, angle: 10 deg}
    outcome: fail
  # A lower point is no ceiling.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 32 mm}
    tables: {read_points: [[32 mm, 300 rpm, 70 Nm, A diagram]]}
    duty: {torque: 254 Nm, speed: 300 rpm, angle: 10 deg}
    outcome: pass
