# Whirl of the shaft between two joints.

formulas:
  whirl_diameter:
    description: The shaft is taken to be solid steel, as thin as the part's smallest bore, or as a flanged shaft's tube
    basis: house
    unit: mm
    cases:
      - {if: joint.flanged, then: joint.tube_diameter}
      # Adaptors and solid hubs let a pair take a shaft that is thinner than any of its bores.
      - if: pair and bore_stated and bores_possible and (joint.takes_adaptors or joint.bored_from_solid)
        then: min(made_bores, inner_bore)
      - {else: min(made_bores)}
  bending_diameter:
    description: Diameter of a solid shaft that whirls at the same speed, √(outside² + inside²) for a tube
    unit: mm
    cases:
      - {if: own_shaft and own_shaft_is_tube, then: "hypot(duty.intermediate_diameter, duty.intermediate_bore)"}
      - {if: own_shaft, then: duty.intermediate_diameter}
      - {else: whirl_diameter}
  whirl_length:
    description: Longest distance between the joint centres
    unit: mm
    cases:
      - {if: given(duty.span), then: "max(longest_needed_length - end_lengths, 1 mm)"}
      # With no span, a telescopic shaft may be drawn right out.
      - {if: known(end_lengths), then: "max(joint.length_max - end_lengths, 1 mm)"}
      - {else: joint.length_max}
  # The first bending mode of a round steel bar that is free to pivot at both ends.
  critical_speed:
    description: Speed at which the shaft whirls, 1.21 × 10⁸ × d / l²
    unit: rpm
    value: (121000000 rpm.mm * bending_diameter) / whirl_length ^ 2
  whirl_share:
    description: A shaft may run at this share of its critical speed
    basis: house
    value: 0.5
  whirl_limit:
    description: Critical speed × whirl share
    unit: rpm
    value: critical_speed * whirl_share
