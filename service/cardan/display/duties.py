"""A duty and its load cases, in words."""

from cardan.display.wording import ALL_DIGITS, quantity_text, value_text
from cardan.units import format_number
from cardan_client.v1.duty_pb2 import Duty, LoadCase
from cardan_client.v1.value_pb2 import Quantity


def duty_text(duty: Duty) -> str:
    """A duty as it was understood: "torque 10 Nm, speed 200 rpm, constant velocity"."""
    parts: dict[str, str] = {}
    for field, value in duty.ListFields():
        name = field.name.replace("_", " ")
        if field.name == "extra":
            parts |= {key: f"{key} {value_text(value[key], ALL_DIGITS)}" for key in sorted(value)}
        elif field.name == "cases":
            parts[name] = "load cases " + "; ".join(map(case_text, value))
        elif isinstance(value, Quantity):
            parts[name] = f"{name} {quantity_text(value, ALL_DIGITS)}"
        elif isinstance(value, bool):
            parts[name] = name if value else f"not {name}"
        else:
            text = value if isinstance(value, str) else format_number(value, ALL_DIGITS)
            parts[name] = f"{name} {text}"
    if duty.HasField("input_bore") and duty.input_bore == duty.output_bore:
        parts["input bore"] = parts.pop("output bore").replace("output bore", "bores")
    return ", ".join(parts.values()) or "nothing stated"


def case_text(case: LoadCase) -> str:
    """A load case as it was stated: "start (5%, torque 40 Nm, speed 50 rpm)"."""
    stated = [
        f"{field.name} {quantity_text(value, ALL_DIGITS)}".removeprefix("share ")
        for field, value in case.ListFields()
        if field.name != "name"
    ]
    return f"{case.name} ({', '.join(stated)})".lstrip()
