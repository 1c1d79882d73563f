"""Messages as bytes, piece by piece.

Protobuf reads fields that stand end to end as one message. Most fields of an answer are the
catalogue's figures and the rules' words, so each is encoded once, and an answer is joined together.
"""

from collections.abc import Callable
from functools import cache, lru_cache, partial
from math import isfinite, pi
from struct import Struct

from google.protobuf.message import Message

from cardan.language.columns import Value
from cardan.language.types import Type
from cardan.units import Unit, answer_unit
from cardan.wire.values import tidy, write_quantity, write_value

REMEMBERED = 2048

# Protobuf's wire types.
_EIGHT_BYTES, _LENGTH_DELIMITED = 1, 2
_pack = Struct("<d").pack

Encoder = Callable[[Value], bytes]


def framed(field_number: int, content: bytes) -> bytes:
    """The field that holds an encoded message or text."""
    return _frame(field_number, len(content)) + content


def double_field(field_number: int) -> Encoder:
    """Encodes an optional number, which is seldom the same twice."""
    tag = _varint(field_number << 3 | _EIGHT_BYTES)
    return lambda number: b"" if number is None else tag + _pack(tidy(number))


@cache
def text_field(kind: type[Message], name: str) -> Encoder:
    number = kind.DESCRIPTOR.fields_by_name[name].number
    return lru_cache(REMEMBERED)(lambda text: framed(number, text.encode()) if text else b"")


def quantity_field(kind: type[Message], name: str, unit: Unit, inch: bool) -> Encoder:
    """Encodes a figure in base units."""
    write = partial(write_quantity, unit=unit, inch=inch)
    return lru_cache(REMEMBERED)(_encoder(kind, name, write, answer_unit(unit, inch=inch)))


@lru_cache(REMEMBERED // 4)
def value_field(kind: type[Message], name: str, written: Type, inch: bool) -> Encoder:
    write = partial(write_value, written=written, inch=inch)
    unit = answer_unit(written.unit, inch=inch) if written.kind == "number" else None
    return lru_cache(REMEMBERED // 8)(_encoder(kind, name, write, unit))


def _encoder(
    kind: type[Message], name: str, write: Callable[..., None], unit: Unit | None
) -> Encoder:
    def whole(value: Value) -> bytes:
        message = kind()
        write(getattr(message, name), value)
        return message.SerializeToString()

    if unit is None:
        return whole
    # Two figures in one unit differ only in the eight bytes of their numbers.
    before, after = whole(pi).split(_pack(tidy(unit.from_base(pi))))

    def encode(value: Value) -> bytes:
        if type(value) is float and isfinite(value):
            return before + _pack(tidy(unit.from_base(value))) + after
        return whole(value)

    return encode


@lru_cache(2 * REMEMBERED)
def _frame(field_number: int, length: int) -> bytes:
    return _varint(field_number << 3 | _LENGTH_DELIMITED) + _varint(length)


def _varint(number: int) -> bytes:
    """Seven bits to a byte, lowest first; the eighth says that more follow."""
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + _varint(number >> 7)
