"""Messages as bytes, piece by piece.

Protobuf reads fields that stand end to end as one message. Most fields of an answer are the
catalogue's figures and the rules' words, so each is encoded once, and an answer is joined together.
"""

from collections.abc import Callable
from functools import cache, lru_cache
from struct import Struct

from google.protobuf.message import Message

from cardan.language.columns import Value
from cardan.language.types import Type
from cardan.units import Unit
from cardan.wire.values import tidy, write_quantity, write_value

REMEMBERED = 2048

# Protobuf's wire types.
_EIGHT_BYTES, _LENGTH_DELIMITED = 1, 2


def framed(field_number: int, content: bytes) -> bytes:
    """The field that holds an encoded message or text."""
    return _frame(field_number, len(content)) + content


def double_field(field_number: int) -> Callable[[float | None], bytes]:
    """Encodes an optional number, which is seldom the same twice."""
    tag, pack = _varint(field_number << 3 | _EIGHT_BYTES), Struct("<d").pack
    return lambda number: b"" if number is None else tag + pack(tidy(number))


@cache
def text_field(kind: type[Message], name: str) -> Callable[[str | None], bytes]:
    number = kind.DESCRIPTOR.fields_by_name[name].number
    return lru_cache(REMEMBERED)(lambda text: framed(number, text.encode()) if text else b"")


@cache
def quantity_field(
    kind: type[Message], name: str, unit: Unit, inch: bool
) -> Callable[[float | None], bytes]:
    """Encodes a figure in base units."""

    def encode(value: float | None) -> bytes:
        message = kind()
        write_quantity(getattr(message, name), value, unit, inch=inch)
        return message.SerializeToString()

    return lru_cache(REMEMBERED)(encode)


@lru_cache(2 * REMEMBERED)
def value_field(kind: type[Message], name: str, value: Value, written: Type, inch: bool) -> bytes:
    message = kind()
    write_value(getattr(message, name), value, written, inch=inch)
    return message.SerializeToString()


@lru_cache(2 * REMEMBERED)
def _frame(field_number: int, length: int) -> bytes:
    return _varint(field_number << 3 | _LENGTH_DELIMITED) + _varint(length)


def _varint(number: int) -> bytes:
    """Seven bits to a byte, lowest first; the eighth says that more follow."""
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + _varint(number >> 7)
