# method.yaml works out both sides.
id: din808.torque
title: The torque is within what the maker's diagram is known to allow
when: joint.standard == "DIN 808" and rated_by_diagram
require: reference_torque <= proven_capacity
otherwise: review
covers: [torque]
utilisation: true
message:
  cases:
    - if: angle_lacks_length
      then: "look up at least {observed} at {duty.speed} in the maker's diagram: only {limit} is proven"
    - else: "look up {observed} at {duty.speed} in the maker's diagram: only {limit} is proven"
remedy:
  cases:
    - if: has_curve or not known(capacity_at_rest)
      then: >-
        Check the maker's diagram (torque: {reference_torque}, speed: {duty.speed}), or choose a larger
        joint. To have Cardan check it, load the curve into your own catalogue (`cardan init DIR --layered` makes one):
        `cardan catalog import CURVE.csv --catalog DIR/catalog --family {joint.family} --table ratings`.
    - if: material_share < 1
      then: >-
        Check that the maker's diagram gives this size {newton_metres_to_read} Nm at {rpm_to_read} rpm,
        which includes the margin for stainless, or choose a larger joint. If it does, record the point:
        `cardan catalog add-point --catalog DIR/catalog --family {joint.family} --diameter {millimetres_to_read}mm
        --speed {rpm_to_read}rpm --torque {newton_metres_to_read}Nm --source SOURCE`.
    - else: >-
        Check that the maker's diagram gives this size {newton_metres_to_read} Nm at {rpm_to_read} rpm,
        or choose a larger joint. If it does, record the point:
        `cardan catalog add-point --catalog DIR/catalog --family {joint.family} --diameter {millimetres_to_read}mm
        --speed {rpm_to_read}rpm --torque {newton_metres_to_read}Nm --source SOURCE`.
passed: >-
  the design torque of {design_torque} counts as a reference torque of {observed} at this angle and in this
  arrangement, within the {limit} proven at {duty.speed}
undefined:
  cases:
    - {if: beyond_angle_table, then: "no torque factor is published for {working_angle} at one joint"}
basis: maker
source: Automotion's and JW Winco's worked examples, or the family's own curve
