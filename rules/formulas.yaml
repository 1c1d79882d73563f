# Formulas that all the rules share. Each folder's formulas.yaml holds those of its own subject.

formulas:
  single:
    description: One joint
    value: joint.arrangement == "single"
  pair:
    description: Two single joints on an intermediate shaft
    value: joint.arrangement == "pair"
  double:
    description: Two joints in one short body
    value: joint.arrangement == "double"
  telescopic:
    description: Two joints on a sliding shaft
    value: joint.arrangement == "telescopic"

  running_torque:
    description: Running torque, as stated or as power / speed
    unit: Nm
    cases:
      - {if: given(duty.power), then: duty.power / duty.speed}
      - {else: duty.torque}
  factored_torque:
    description: Running torque × service factor
    unit: Nm
    cases:
      - if: not given(duty.service_factor) and (given(duty.load_class) or given(duty.driver))
        then: running_torque * machine_service_factor
      - else: running_torque * duty.service_factor
  design_torque:
    description: Design torque, which is running torque × service factor, plus any torque for the driven inertia
    unit: Nm
    cases:
      - {if: given(duty.driven_inertia), then: factored_torque + inertia_torque}
      - {else: factored_torque}
  highest_design_torque:
    description: Design torque of the heaviest load case
    unit: Nm
    max_over_cases: design_torque
  speed_angle:
    description: Speed × working angle
    basis: maker
    unit: rpm.deg
    value: duty.speed * working_angle

# The figures that an answer shows for each candidate.
answer:
  working_angle: working_angle
  fluctuation: fluctuation
  outside_diameter: fit_diameter
  length: least_length
  mass: total_mass
  running_torque: running_torque
