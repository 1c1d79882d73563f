# The service factor that follows from the driven machine and its driver.

inputs:
  load_class:
    description: >-
      How much the driven machine jolts. Steady: an even conveyor, a fan. Light: frequent starts,
      a machine tool. Medium: a piston pump, a roller table. Heavy: a mixer, a press, reversing
    aliases: [load type, type of load, shock class, shock level,
      Lastklasse, Belastungsklasse, Lastart, Belastungsart, Stoßklasse, Stoßgrad]
    kind: text
    choices: [steady, light, medium, heavy]
    words:
      steady: [uniform, even, smooth, constant, no shock, gleichmäßig, gleichförmig, stoßfrei, konstant, keine Stöße]
      light: [light shock, light shocks, leicht, leichte Stöße]
      medium: [moderate, medium shock, medium shocks, moderate shock, moderate shocks,
        mittel, mittelschwer, mäßig, mittlere Stöße, mäßige Stöße]
      heavy: [heavy shock, heavy shocks, reversing, schwer, stark, schwere Stöße, starke Stöße, reversierend]
  driver:
    description: What drives the shaft. A small engine has 1 to 3 cylinders
    aliases: [prime mover, driver type, driving machine, Antriebsart, Antriebsmaschine, Kraftmaschine]
    kind: text
    choices: [electric, petrol, diesel, small-petrol, small-diesel]
    words:
      electric: [electric motor, electrical, servo, servo motor, gear motor, geared motor,
        elektrisch, Elektro, Elektromotor, E-Motor, Drehstrommotor, Getriebemotor]
      petrol: [petrol engine, gasoline, gasoline engine, Benzin, Benziner, Benzinmotor, Otto, Ottomotor]
      diesel: [diesel engine, Dieselmotor]
      small-petrol: [small petrol engine, small gasoline, small gasoline engine, petrol 1-3 cylinders,
        kleiner Benziner, kleiner Benzinmotor, Benzin 1-3 Zylinder]
      small-diesel: [small diesel engine, diesel 1-3 cylinders, kleiner Diesel, kleiner Dieselmotor, Diesel 1-3 Zylinder]

tables:
  load_class_factors:
    description: The service factor that each class of load is taken to need
    basis: house
    source: House assumption. A steady load is the basis of the DIN 808 diagrams
    columns: {load_class: text, factor: number}
    lookup: exact
    rows:
      - [steady, 1]
      - [light, 1.5]
      - [medium, 2.5]
      - [heavy, 3]
  driver_factors:
    description: The factor that each driver's uneven torque is taken to need
    basis: house
    source: Unique Transmission, cardan shaft catalogue. IMS gives 1.25 for petrol and 1.3 for diesel
    columns: {driver: text, factor: number}
    lookup: exact
    rows:
      - [electric, 1]
      - [petrol, 1.25]
      - [diesel, 1.5]
      - [small-petrol, 1.5]
      - [small-diesel, 2]

formulas:
  machine_stated:
    description: The duty names its load class or its driver
    value: given(duty.load_class) or given(duty.driver)
  machine_service_factor:
    description: Load class factor × driver factor, of those that the duty names
    cases:
      - if: given(duty.load_class) and given(duty.driver)
        then: load_class_factors(duty.load_class) * driver_factors(duty.driver)
      - {if: given(duty.load_class), then: load_class_factors(duty.load_class)}
      - {if: given(duty.driver), then: driver_factors(duty.driver)}
      - {else: 1}

assumptions:
  - when: given(duty.load_class) and given(duty.driver) and not given(duty.service_factor)
    message: >-
      service factor {machine_service_factor}: {load_class_factors(duty.load_class)} for the load
      × {driver_factors(duty.driver)} for the driver
  - when: given(duty.load_class) and not given(duty.driver) and not given(duty.service_factor)
    message: "service factor {machine_service_factor} for the load, with an electric driver assumed"
  - when: given(duty.driver) and not given(duty.load_class) and not given(duty.service_factor)
    message: "service factor {machine_service_factor} for the driver, with a steady load assumed"
