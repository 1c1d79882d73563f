"""Values, between the proto and the rule language."""

from math import isfinite

from cardan.errors import BadValueError
from cardan.language.columns import Value
from cardan.language.declarations import Declaration
from cardan.language.members import Members
from cardan.language.types import Scalar, Type
from cardan.units import PLAIN, Unit, answer_unit, parse_unit
from cardan_client.v1 import value_pb2 as pb


def read_value(message: pb.Value | pb.Quantity | float | str, declared: Declaration) -> Value:
    """The value in base units. Raises BadValueError unless the declaration allows it."""
    content: object = message
    if isinstance(message, pb.Value):
        kind = message.WhichOneof("kind")
        if kind != declared.kind:
            raise BadValueError(
                f"it takes a {declared.kind}, not {f'a {kind}' if kind else 'nothing'}"
            )
        content = getattr(message, kind)
    if isinstance(content, str):
        return declared.checked(content)
    unit = PLAIN
    if isinstance(content, pb.Quantity):
        unit = parse_unit(content.unit, declared.type.dimension)
        if not content.HasField("value"):
            raise BadValueError("it has a unit but no value; give one, even 0, or leave it out")
        content = content.value
    assert isinstance(content, int | float)
    if not isfinite(content):
        raise BadValueError(f"it must be a finite number, not {content}")
    return declared.checked(unit.to_base(content))


def write_quantity(target: pb.Quantity, value: float | None, unit: Unit, *, inch: bool) -> None:
    """Fills in a quantity, unless the value is unknown."""
    if value is not None and isfinite(value):
        unit = answer_unit(unit, inch=inch)
        target.value = tidy(unit.from_base(value))
        target.unit = unit.symbol


def write_value(
    target: pb.Value, value: Scalar, written: Type, *, inch: bool, most: int | None = None
) -> None:
    """Fills in a value, unless it is unknown. Of a list, it writes the first `most` members."""
    if isinstance(value, str):
        target.text = value
    elif isinstance(value, Members):
        target.list.SetInParent()
        shown = value.ranges[:most]
        target.list.omitted = len(value.ranges) - len(shown)
        for low, high in shown:
            member = target.list.values.add()
            if low == high:
                write_value(member, low, written, inch=inch)
            else:
                write_value(member.range.low, low, written, inch=inch)
                write_value(member.range.high, high, written, inch=inch)
        if not value.complete:
            target.list.values.add()
    elif value is None or not isfinite(value):
        return
    elif written.kind == "flag":
        target.flag = bool(value)
    elif written.unit is PLAIN:
        target.number = tidy(value)
    else:
        write_quantity(target.quantity, value, written.unit, inch=inch)


def tidy(number: float) -> float:
    """Rounds away the error of converting units: 6.35, not 6.3499999999999996."""
    return float(f"{number:.13g}") + 0.0
