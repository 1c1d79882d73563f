"""The motion of a joint over a turn, in words."""

from cardan.display.wording import quantity_text
from cardan_client.v1.kinematics_pb2 import GetKinematicsResponse
from cardan_client.v1.value_pb2 import Quantity

MOTION_NOTE = (
    "Rigid joints without friction; the inertia of a shaft between them is ignored. "
    "Torques and couples include the service factor and any driven inertia."
)


def motion_figures(answer: GetKinematicsResponse) -> dict[str, str]:
    """The extremes over a turn that the duty settles, by name."""
    figures = {
        "angle at each joint": ", ".join(map(quantity_text, answer.joint_angles)),
        "forks out of phase by": quantity_text(answer.phase),
        "speed fluctuation": _swing(answer.fluctuation),
        "output speed": _range(answer.output_speed_min, answer.output_speed_max),
        "speed between the joints": _range(
            answer.intermediate_speed_min, answer.intermediate_speed_max
        ),
        "torque ripple": _swing(answer.torque_ripple),
        "output torque": _range(answer.output_torque_min, answer.output_torque_max),
        "phase error": _swing(answer.phase_error),
        "peak acceleration of the output": quantity_text(answer.peak_acceleration),
        "peak acceleration between the joints": quantity_text(
            answer.intermediate_peak_acceleration
        ),
        "secondary couple on the input shaft": quantity_text(answer.input_couple),
        "secondary couple on the output shaft": quantity_text(answer.output_couple),
    }
    return {name: figure for name, figure in figures.items() if figure}


def _swing(quantity: Quantity) -> str:
    return f"±{quantity_text(quantity)}" if quantity.value else "none"


def _range(low: Quantity, high: Quantity) -> str:
    return " to ".join(dict.fromkeys(map(quantity_text, (low, high))))
