"""Messages as bytes, piece by piece.

Protobuf reads fields that stand end to end as one message. Most fields of an answer are the
catalogue's figures and the rules' words, so each is encoded once, and an answer is joined together.
"""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

from google.protobuf.message import Message

from cardan.language.columns import Value
from cardan.language.types import Type
from cardan.units import Unit
from cardan.wire.values import write_quantity, write_value

REMEMBERED = 2048

_LENGTH_DELIMITED = 2


def framed(field_number: int, content: bytes) -> bytes:
    """The field that holds an encoded message."""
    return _frame(field_number, len(content)) + content


@cache
def plain_field(kind: type[Message], name: str) -> Callable[[Any], bytes]:
    """Encodes a text, a number or an enum. None leaves the field out."""
    return lru_cache(REMEMBERED)(lambda value: kind(**{name: value}).SerializeToString())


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
