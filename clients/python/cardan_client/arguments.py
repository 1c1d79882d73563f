"""Python arguments, turned into the messages of a request.

The service knows the units and their spellings, so this only splits a plain number from its unit.
"""

import re
from collections.abc import Iterable, Mapping
from datetime import datetime
from numbers import Real
from typing import Any, Literal, TypeAlias, TypedDict

from google.protobuf.timestamp_pb2 import Timestamp

from cardan_client.errors import BadRequestError, Violation
from cardan_client.v1.duty_pb2 import Duty, LoadCase
from cardan_client.v1.selection_pb2 import Filter
from cardan_client.v1.value_pb2 import Quantity, Value

Measure: TypeAlias = str | tuple[float, str] | Quantity
"""A quantity: `"10 Nm"`, `(10, "Nm")` or the message."""
Extra: TypeAlias = bool | float | str | tuple[float, str] | Quantity | Value
"""An input that a rulebook declares. A string is text, so write a quantity as `(10, "Nm")`."""
UnitsName: TypeAlias = Literal["metric", "inch"]
ViewName: TypeAlias = Literal["full", "brief"]
ArrangementName: TypeAlias = Literal["single", "pair", "double", "telescopic"]
OutcomeName: TypeAlias = Literal["approved", "refused", "revoked"]


class CaseFields(TypedDict, total=False):
    """The fields of a `LoadCase`: `{"name": "start", "share": "5 %", "torque": "40 Nm"}`."""

    name: str
    share: Measure
    torque: Measure | None
    power: Measure | None
    speed: Measure | None
    angle: Measure | None


class DutyMessageFields(TypedDict, total=False):
    """The fields of `Duty`. None leaves a field out.

    `max_fluctuation` is a ± figure; `max_irregularity` is the swing from least to greatest speed.
    """

    torque: Measure | None
    power: Measure | None
    speed: Measure | None
    angle: Measure | None
    angle_horizontal: Measure | None
    angle_vertical: Measure | None
    input_angle: Measure | None
    output_angle: Measure | None
    offset: Measure | None
    offset_horizontal: Measure | None
    offset_vertical: Measure | None
    span: Measure | None
    span_max: Measure | None
    fork_phase: Measure | None
    bend_plane_angle: Measure | None
    max_fluctuation: Measure | None
    max_irregularity: Measure | None
    input_bore: Measure | None
    output_bore: Measure | None
    axial_load: Measure | None
    life: Measure | None
    peak_torque: Measure | None
    driven_inertia: Measure | None
    max_windup: Measure | None
    min_margin: Measure | None
    intermediate_diameter: Measure | None
    intermediate_bore: Measure | None
    shaft_yield: Measure | None
    pin_diameter: Measure | None
    temperature_min: Measure | None
    temperature_max: Measure | None
    max_diameter: Measure | None
    max_length: Measure | None
    max_mass: Measure | None
    service_factor: float | None
    constant_velocity: bool | None
    made_to_order: bool | None
    continuous: bool | None
    hand_operated: bool | None
    corrosive: bool | None
    bore_form: str | None
    load_class: str | None
    driver: str | None
    cases: Iterable[CaseFields | LoadCase] | None
    extra: Mapping[str, Extra] | None


class DutyFields(DutyMessageFields, total=False):
    """The fields of `Duty`, and `bore`, which sets both ends."""

    bore: Measure | None


_MEASURE = re.compile(
    r"\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)(\s*/?[A-Za-z°º%\"″].*|\s+1/[a-z]+\s*)",
    re.ASCII,
)
_BOTH_ENDS = ("input_bore", "output_bore")


def make_duty(base: Duty | None, fields: Mapping[str, Any]) -> Duty:
    """A copy of `base` with the fields set. Every unclear one is refused at once."""
    unknown = fields.keys() - DutyFields.__annotations__.keys()
    if unknown:
        raise TypeError(f"a duty has no {', '.join(sorted(unknown))}; a rulebook's own go in extra")
    duty, violations = Duty(), []
    duty.CopyFrom(base or Duty())
    given = {name: value for name, value in fields.items() if value is not None}
    if "bore" in given and given.keys() & _BOTH_ENDS:
        violations.append(Violation("duty.bore", "give it, or input_bore and output_bore"))
    extras = {f"extra.{name}": value for name, value in given.pop("extra", {}).items()}
    for name, value in (given | extras).items():
        try:
            _set(duty, name, value)
        except (TypeError, ValueError, OverflowError) as error:
            violations.append(Violation(f"duty.{name}", str(error)))
    if violations:
        raise BadRequestError(violations)
    return duty


def make_filter(
    arrangements: str | Iterable[str],
    only_with_item_number: bool = False,
    **lists: str | Iterable[str],
) -> Filter:
    """A filter from lists of names. One name may stand alone."""
    names: dict[str, Any] = {field: _listed(entries) for field, entries in lists.items()}
    return Filter(
        **names,
        only_with_item_number=only_with_item_number,
        arrangements=[enum("arrangement", a) for a in _listed(arrangements)],
    )


def make_quantities(**measures: Measure | None) -> dict[str, Any]:
    """The messages for those of a request's own quantities that are given."""
    quantities, violations = {}, []
    for name, measure in measures.items():
        try:
            if measure is not None:
                quantities[name] = _quantity(measure)
        except (ValueError, OverflowError) as error:
            violations.append(Violation(name, str(error)))
    if violations:
        raise BadRequestError(violations)
    return quantities


def make_times(**times: datetime | None) -> dict[str, Any]:
    """Python reads a time without a zone as local, and protobuf would read it as UTC."""
    messages = {}
    for name, time in times.items():
        if time is not None:
            messages[name] = Timestamp()
            messages[name].FromDatetime(time.astimezone())
    return messages


def enum(
    kind: Literal["units", "arrangement", "review_outcome", "view"], name: str | int | None
) -> str:
    """The full name of an enum's value: ARRANGEMENT_PAIR for "pair" or for its number."""
    prefix = f"{kind.upper()}_"
    type_name = kind.title().replace("_", "")
    declared = Filter.DESCRIPTOR.file.pool.FindEnumTypeByName(f"cardan.v1.{type_name}")
    names = [value.name for value in declared.values]
    if type(name) is int and name in declared.values_by_number:
        return str(declared.values_by_number[name].name)
    full = names[0] if name is None else prefix + str(name).upper()
    if full not in names:
        choices = ", ".join(known.removeprefix(prefix).lower() for known in names[1:])
        raise BadRequestError(
            [Violation(kind.removeprefix("review_"), f"{name!r} is not one of: {choices}")]
        )
    return full


def _listed(entries: str | Iterable[str]) -> list[str]:
    return [entries] if isinstance(entries, str) else list(entries)


def _set(duty: Duty, name: str, value: Any) -> None:
    if name == "bore":
        for end in _BOTH_ENDS:
            _set(duty, end, value)
    elif name == "cases":
        duty.ClearField("cases")
        duty.cases.extend(map(_case, value))
    elif name.startswith("extra."):
        duty.extra[name.removeprefix("extra.")].CopyFrom(_value(value))
    else:
        _set_field(duty, name, value)


def _set_field(duty: Duty, name: str, value: Any) -> None:
    current = getattr(duty, name)
    if isinstance(current, Quantity):
        current.CopyFrom(_quantity(value))
    elif isinstance(value, bool) != isinstance(current, bool):
        wanted = "True or False" if isinstance(current, bool) else f"a {type(current).__name__}"
        raise TypeError(f"it takes {wanted}, not {value!r}")
    else:
        setattr(duty, name, value)


def _case(case: Mapping[str, Any] | LoadCase) -> LoadCase:
    if isinstance(case, LoadCase):
        return case
    given = {name: value for name, value in dict(case).items() if value is not None}
    measures: dict[str, Any] = {name: _quantity(given[name]) for name in given.keys() - {"name"}}
    return LoadCase(name=given.get("name", ""), **measures)


def _quantity(measure: object) -> Quantity:
    match measure:
        case Quantity():
            return measure
        case (Real() as number, str(unit)) if not isinstance(number, bool):
            return Quantity(value=float(number), unit=unit)
        case str() if len(measure) <= 80:
            split = _MEASURE.fullmatch(measure)
            if split:
                return Quantity(value=float(split[1]), unit=split[2].strip())
    raise ValueError(
        f'{measure!r:.80} is not a plain number and its unit, such as "0.5 Nm" or (0.5, "Nm")'
    )


def _value(extra: object) -> Value:
    match extra:
        case Value():
            return extra
        case bool():
            return Value(flag=extra)
        case Real():
            return Value(number=float(extra))
        case str():
            return Value(text=extra)
    return Value(quantity=_quantity(extra))
