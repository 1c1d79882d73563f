examples:
  # Automotion's own examples.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm}
    duty: {power: 0.65 kW, speed: 230 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm}
    duty: {power: 0.65 kW, speed: 230 rpm, angle: 30 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 32 mm}
    duty: {power: 0.65 kW, speed: 230 rpm, angle: 30 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: needle, ratings_from: Automotion, diameter: 28 mm}
    duty: {power: 5.5 kW, speed: 2300 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: needle, ratings_from: Automotion, diameter: 32 mm}
    duty: {power: 5.5 kW, speed: 2300 rpm, angle: 25 deg}
    outcome: pass
  # Winco's. At 20° its multiplier is 1.625, which leaves 16.6 Nm. It gives no credit below 10°.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 32 mm}
    duty: {torque: 27 Nm, speed: 230 rpm, angle: 30 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 25 mm}
    duty: {torque: 16.6 Nm, speed: 230 rpm, angle: 20 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 25 mm}
    duty: {torque: 16.7 Nm, speed: 230 rpm, angle: 20 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 25 mm}
    duty: {torque: 27.1 Nm, speed: 230 rpm, angle: 5 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 25 mm}
    duty: {torque: 1 Nm, speed: 230 rpm, angle: 30.1 deg}
    outcome: unknown
  # Twice the speed halves the 27 Nm. A lower speed adds nothing.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm}
    duty: {torque: 13.5 Nm, speed: 460 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm}
    duty: {torque: 13.6 Nm, speed: 460 rpm, angle: 10 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm}
    duty: {torque: 27.1 Nm, speed: 0 rpm, angle: 10 deg}
    outcome: fail
  # A double at 10° a joint: 27 Nm × 0.85 = 22.95 Nm.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm, arrangement: double}
    duty: {torque: 22.95 Nm, speed: 230 rpm, angle: 20 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm, arrangement: double}
    duty: {torque: 23 Nm, speed: 230 rpm, angle: 20 deg}
    outcome: fail
  # A smaller joint: 60 Nm × ½ × (20 / 32)³ = 7.32 Nm. A larger: 60 Nm × ½ × (64 / 32)² = 120 Nm.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 20 mm}
    duty: {torque: 7.3 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 20 mm}
    duty: {torque: 7.4 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 64 mm}
    duty: {torque: 120 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 64 mm}
    duty: {torque: 121 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: fail
  # Another maker's joint has no capacity until its curve is loaded. This curve gives 20 Nm at 200 rpm.
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm}
    duty: {torque: 1 Nm, speed: 200 rpm, angle: 10 deg}
    outcome: unknown
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]]}
    duty: {torque: 19.9 Nm, speed: 200 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]]}
    duty: {torque: 20.1 Nm, speed: 200 rpm, angle: 10 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]]}
    duty: {torque: 1 Nm, speed: 401 rpm, angle: 10 deg}
    outcome: unknown
  # Its own F of 0.5 at 20°, in place of 0.65, leaves 10 Nm.
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm}
    tables: {ratings: [[25 mm, 100 rpm, 40 Nm], [25 mm, 400 rpm, 10 Nm]], angle_factors: [[10 deg, 1], [20 deg, 0.5]]}
    duty: {torque: 10.1 Nm, speed: 200 rpm, angle: 20 deg}
    outcome: fail
  # With no length, 30 mm in 400 mm bends it by at least 4.3°, where F is 1.25 and leaves 33.75 Nm.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm, arrangement: pair}
    duty: {torque: 33.7 Nm, speed: 230 rpm, offset: 30 mm, span: 400 mm}
    outcome: unknown
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm, arrangement: pair}
    duty: {torque: 33.8 Nm, speed: 230 rpm, offset: 30 mm, span: 400 mm}
    outcome: fail
  # F is not printed for this angle.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Automotion, diameter: 25 mm}
    duty: {torque: 1 Nm, speed: 230 rpm, angle: 46 deg}
    outcome: unknown
  # With no diagram, another method may rate it.
  - joint: {standard: DIN 808, bearing: plain, diameter: 25 mm, rating_method: rated-torque}
    duty: {torque: 1 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: not_applicable
  # A point that the plant has read holds for its diameter, up to its speed.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 25 mm}
    tables: {read_points: [[25 mm, 300 rpm, 40 Nm, A diagram]]}
    duty: {torque: 40 Nm, speed: 300 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 25 mm}
    tables: {read_points: [[25 mm, 300 rpm, 40 Nm, A diagram]]}
    duty: {torque: 40 Nm, speed: 0 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 25 mm}
    tables: {read_points: [[25 mm, 300 rpm, 40 Nm, A diagram]]}
    duty: {torque: 40.1 Nm, speed: 300 rpm, angle: 10 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 25 mm}
    tables: {read_points: [[25 mm, 300 rpm, 40 Nm, A diagram]]}
    duty: {torque: 30 Nm, speed: 301 rpm, angle: 10 deg}
    outcome: fail
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 28 mm}
    tables: {read_points: [[25 mm, 300 rpm, 40 Nm, A diagram]]}
    duty: {torque: 30 Nm, speed: 300 rpm, angle: 10 deg}
    outcome: fail
  # It never lowers the capacity, and counts for nothing if a worked example says otherwise.
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 25 mm}
    tables: {read_points: [[25 mm, 230 rpm, 5 Nm, A diagram]]}
    duty: {torque: 27 Nm, speed: 230 rpm, angle: 10 deg}
    outcome: pass
  - joint: {standard: DIN 808, bearing: plain, ratings_from: Winco, diameter: 25 mm}
    tables: {read_points: [[25 mm, 230 rpm, 61 Nm, A diagram]]}
    duty: {torque: 30 Nm, speed: 100 rpm, angle: 10 deg}
    outcome: fail
