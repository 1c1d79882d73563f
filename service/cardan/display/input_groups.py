"""The inputs of a duty, grouped by the question that they answer.

The workbench's form and the command line's help both show these groups, in this order.
"""

from typing import NamedTuple


class InputGroup(NamedTuple):
    question: str
    inputs: tuple[str, ...]


LOAD = InputGroup("What does it carry?", ("torque", "power", "speed"))
# Each layout's own inputs, and those that may be given instead.
LAYOUTS = {
    "angle": (("angle",), ("angle_horizontal", "angle_vertical")),
    "offset": (("offset",), ("offset_horizontal", "offset_vertical")),
    "bends": (("input_angle", "output_angle", "bend_plane_angle"), ()),
}
SPAN = ("span", "span_max")
LAYOUT = InputGroup(
    "How do the shafts lie?",
    (*(name for own, parts in LAYOUTS.values() for name in own + parts), *SPAN),
)
SHAFTS = InputGroup(
    "Which shafts does it join?", ("input_bore", "output_bore", "bore_form", "made_to_order")
)
# A first duty needs none of these, so the form folds them away.
FURTHER = (
    InputGroup(
        "How rough is the load?",
        ("load_class", "driver", "service_factor", "peak_torque", "driven_inertia", "axial_load"),
    ),
    InputGroup("What holds the hubs?", ("shaft_yield", "pin_diameter")),
    InputGroup("How long must it last?", ("continuous", "hand_operated", "life", "min_margin")),
    InputGroup(
        "How exactly must it turn?",
        ("constant_velocity", "max_fluctuation", "max_irregularity", "max_windup"),
    ),
    InputGroup("Where does it work?", ("temperature_min", "temperature_max", "corrosive")),
    InputGroup("How large may it be?", ("max_diameter", "max_length", "max_mass")),
    InputGroup(
        "What lies between two joints?",
        ("intermediate_diameter", "intermediate_bore", "fork_phase"),
    ),
)
QUESTION_OF = {
    name: group.question for group in (LOAD, LAYOUT, SHAFTS, *FURTHER) for name in group.inputs
}
