# The rule life.hours holds the life to the duty's, and covers the speed.

methods:
  bearing-life:
    description: A fatigue rating, and a bearing life in hours that nine joints in ten reach
    source: Aisco, "Universal joint sizing"
    proposed_if: the maker's life torque is for 5,000 h at 100 rpm and 3°
    attributes: [life_torque, max_torque, max_speed, max_angle]

attributes:
  life_torque:
    description: Torque at which the bearings last 5,000 h at 100 rpm and 3°
    unit: Nm
    above: 0 Nm
    aliases: [Life torque rating, B10 torque, Lebensdauermoment]
  life_torque_assumed:
    description: The life torque is worked out from another rating, and is not the maker's
    kind: flag
    default: false

formulas:
  bearing_torque:
    description: Running torque × driver factor, plus any inertia torque. Shocks are too brief to wear the bearings
    basis: maker
    unit: Nm
    value: running_torque * driver_factor + inertia_torque
  driver_factor:
    description: Factor for the driver, or 1 without one
    cases:
      - {if: given(duty.driver), then: driver_factors(duty.driver)}
      - {else: 1}
  life_rating:
    description: The part's life torque
    basis: maker
    unit: Nm
    cases:
      - {if: joint.life_torque_assumed, then: assumed_life_rating}
      - {else: joint.life_torque}
  assumed_life_rating:
    description: The life torque is taken to be half the nominal torque
    basis: house
    unit: Nm
    value: joint.life_torque
  bearing_angle:
    description: Working angle, which counts as at least 3°
    basis: maker
    unit: deg
    value: max(working_angle, 3 deg)
  bearing_wear:
    description: Wear in an hour, over that at the life torque, 100 rpm and 3°
    basis: maker
    source: Aisco, "Universal joint sizing"
    cases:
      - {if: duty.speed == 0 rpm, then: 0}
      - {else: (duty.speed * bearing_angle / (300 rpm.deg)) * (bearing_torque / life_rating) ^ (10 / 3)}
  mean_wear:
    description: Wear of each load case × its share of the time
    mean_over_cases: bearing_wear
  rolling_life:
    description: B10 life, 1.5 × 10⁶ / (n × β) × (life torque / torque)^(10/3)
    basis: maker
    source: Aisco, "Universal joint sizing"
    unit: h
    value: 5000 h / mean_wear
