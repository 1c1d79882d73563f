import pytest

from cardan.errors import BadRequestError
from cardan.units import parse_unit
from cardan.wire.typed_duty import read_duty
from cardan_client.v1.catalog_pb2 import Declaration
from cardan_client.v1.duty_pb2 import Duty

UNITS = {"torque": "Nm", "speed": "rpm", "angle": "deg", "max_fluctuation": "%"}
UNITS |= {"input_bore": "mm", "output_bore": "mm", "guard_gap": "mm"}
INPUTS = [
    *(Declaration(name=name, kind="quantity", unit=unit) for name, unit in UNITS.items()),
    Declaration(name="service_factor", kind="number"),
    Declaration(name="continuous", kind="flag"),
    Declaration(name="bore_form", kind="text", choices=["round", "keyway"]),
]


def q(value, unit):
    return {"value": value, "unit": unit}


def test_each_kind_of_field_is_read_and_blanks_are_left_out():
    typed = {"torque": " ", "speed": "1 450", "angle": "20", "max_fluctuation": "0,5"}
    typed |= {"bore": '1/4"', "service_factor": "1,5", "continuous": "No", "bore_form": "KEYWAY"}
    assert read_duty(typed | {"guard_gap": "2 cm"}, INPUTS) == Duty(
        speed=q(1450, "rpm"),
        angle=q(20, "deg"),
        max_fluctuation=q(0.5, "%"),
        input_bore=q(0.25, "in"),
        output_bore=q(0.25, "in"),
        service_factor=1.5,
        continuous=False,
        bore_form="keyway",
        extra={"guard_gap": {"quantity": q(2, "cm")}},
    )


def test_a_sheet_settles_units_and_the_decimal_mark():
    bare = {"torque": parse_unit("lb-in")}
    typed = {"torque": "1,050", "speed": "1.450"}
    duty = read_duty(typed, INPUTS, marks=dict.fromkeys(typed, ","), bare=bare)
    assert duty == Duty(torque=q(1.05, "lbf.in"), speed=q(1450, "rpm"))


def test_every_bad_field_is_named_at_once():
    typed = {"torque": "10", "speed": "1,450", "angle": "5", "continuous": "maybe"}
    typed |= {"bore": "6 mm", "input_bore": "5 mm", "gaurd_gap": "1 mm"}
    with pytest.raises(BadRequestError) as caught:
        read_duty(typed, INPUTS)
    found = {violation.field: violation.description for violation in caught.value.violations}
    assert list(found) == [
        f"duty.{name}" for name in ("torque", "speed", "continuous", "bore", "extra.gaurd_gap")
    ]
    assert "did you mean guard_gap?" in found["duty.extra.gaurd_gap"]
