"""Encodes single fields of a message as bytes.

Protobuf reads fields that stand end to end as one message. Most fields of an answer are the
catalogue's figures and the rules' words, so each is encoded once, and an answer is joined together.
"""

from collections.abc import Callable
from functools import lru_cache, partial
from math import isfinite, pi
from struct import Struct

from google.protobuf.message import Message

from cardan.language.members import MAX_SHOWN
from cardan.language.types import Scalar, Type
from cardan.units import Unit, answer_unit
from cardan.wire.values import tidy, write_quantity, write_value

# Protobuf's wire types.
_EIGHT_BYTES, _LENGTH_DELIMITED = 1, 2
_pack = Struct("<d").pack

# Each gives no bytes for None, which leaves the field unset.
Encoder = Callable[[Scalar], bytes]


def framed(field_number: int, content: bytes) -> bytes:
    """The field that holds an encoded message or text."""
    return _frame(field_number, len(content)) + content


def double_field(field_number: int) -> Callable[[float | None], bytes]:
    """Encodes an optional number."""
    tag = _varint(field_number << 3 | _EIGHT_BYTES)
    return lambda number: b"" if number is None else tag + _pack(tidy(number))


def text_field(kind: type[Message], name: str) -> Callable[[str | None], bytes]:
    number = kind.DESCRIPTOR.fields_by_name[name].number
    return lambda text: framed(number, text.encode()) if text else b""


def quantity_field(kind: type[Message], name: str, unit: Unit, inch: bool) -> Encoder:
    """Encodes a figure in base units."""
    write = partial(write_quantity, unit=unit, inch=inch)
    return _encoder(kind, name, write, answer_unit(unit, inch=inch))


def value_field(kind: type[Message], name: str, written: Type, inch: bool) -> Encoder:
    write = partial(write_value, written=written, inch=inch, most=MAX_SHOWN)
    unit = answer_unit(written.unit, inch=inch) if written.kind == "number" else None
    return _encoder(kind, name, write, unit)


def _encoder(
    kind: type[Message], name: str, write: Callable[..., None], unit: Unit | None
) -> Encoder:
    def whole(value: Scalar) -> bytes:
        message = kind()
        write(getattr(message, name), value)
        return message.SerializeToString()

    if unit is None:
        return whole
    # Two figures in one unit differ only in the eight bytes of their numbers.
    before, after = whole(pi).split(_pack(tidy(unit.from_base(pi))))

    def encode(value: Scalar) -> bytes:
        if type(value) is float and isfinite(value):
            return before + _pack(tidy(unit.from_base(value))) + after
        return whole(value)

    return encode


# This holds lengths only, and nothing of a release.
@lru_cache(4096)
def _frame(field_number: int, length: int) -> bytes:
    return _varint(field_number << 3 | _LENGTH_DELIMITED) + _varint(length)


def _varint(number: int) -> bytes:
    """Seven bits to a byte, lowest first; the eighth says that more follow."""
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + _varint(number >> 7)
