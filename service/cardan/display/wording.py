"""Figures, counts, times and the values of enums, in words for people."""

import math
from collections.abc import Sequence

from google.protobuf.internal.enum_type_wrapper import EnumTypeWrapper
from google.protobuf.timestamp_pb2 import Timestamp

from cardan.units import format_number, format_quantity
from cardan_client.v1.value_pb2 import Quantity, Value

DIGITS = 4
# Rules count two numbers as equal when they agree this far.
ALL_DIGITS = 12


def word(enum: EnumTypeWrapper, number: int) -> str:
    """An enum's value in words: "needs review" for VERDICT_NEEDS_REVIEW."""
    values = enum.DESCRIPTOR.values_by_number
    if number not in values:
        return str(number)
    prefix = values[0].name.removesuffix("UNSPECIFIED")
    return str(values[number].name).removeprefix(prefix).replace("_", " ").lower()


def counted(count: int, noun: str) -> str:
    """A count and its noun: "1 rule", "2 rules"."""
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def first_few(names: Sequence[str], most: int = 10) -> str:
    """Some names, and how many are left out: "a, b, c and 12 more"."""
    more = len(names) - most
    return ", ".join(names[:most]) + (f" and {more:,} more" if more > 0 else "")


def time_text(moment: Timestamp) -> str:
    return f"{moment.ToDatetime():%Y-%m-%d %H:%M:%S} UTC"


def quantity_text(quantity: Quantity, digits: int = DIGITS) -> str:
    """A quantity with its unit; nothing for one that is unset."""
    return format_quantity(quantity.value, quantity.unit, digits) if quantity.unit else ""


def value_text(value: Value, digits: int = DIGITS) -> str:
    """Any value."""
    match value.WhichOneof("kind"):
        case "quantity":
            return format_quantity(value.quantity.value, value.quantity.unit, digits)
        case "number":
            return format_number(value.number, digits)
        case "text":
            return value.text
        case "flag":
            return "yes" if value.flag else "no"
        case "range":
            return " to ".join(
                value_text(end, digits) for end in (value.range.low, value.range.high)
            )
        case "list":
            members = dict.fromkeys(value_text(member, digits) for member in value.list.values)
            unit = next(iter(members), "").rpartition(" ")[2]
            more = f" and {value.list.omitted:,} more" if value.list.omitted else ""
            if value.list.values and not value.list.values[0].HasField("text"):
                return ", ".join(members).replace(f" {unit}, ", ", ") + more
            return ", ".join(members) + more or "none"
    return "unknown"


def margin_text(margin: float | None) -> str:
    """A margin in percent; nothing for none. It is never rounded up, nor to zero."""
    if margin is None:
        return ""
    percent = round(margin * 100, ALL_DIGITS - 2)
    if not math.isfinite(percent):
        return f"{percent}%"
    return f"{format_number(math.floor(percent) if abs(percent) >= 1 else percent, 2)}%"
