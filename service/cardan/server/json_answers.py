"""Writes a response as proto JSON.

For a full Select this takes longer than deciding. With each field's converter chosen once, it takes
half of json_format's time.
"""

import json
import math
from base64 import b64encode
from collections.abc import Callable
from functools import cache
from typing import Any

from google.protobuf.descriptor import Descriptor, FieldDescriptor
from google.protobuf.message import Message
from google.protobuf.message_factory import GetMessageClass

from cardan.server.proto_json import TIMESTAMP, is_map

Convert = Callable[[Any], Any]

_PLAIN: dict[int, Convert] = {
    FieldDescriptor.TYPE_STRING: str,
    FieldDescriptor.TYPE_BYTES: lambda content: b64encode(content).decode(),
    FieldDescriptor.TYPE_BOOL: bool,
    FieldDescriptor.TYPE_DOUBLE: lambda x: x if math.isfinite(x) else json.dumps(x),
    FieldDescriptor.TYPE_INT32: int,
    FieldDescriptor.TYPE_INT64: str,
}


def write(message: Message) -> bytes:
    """Zeros and empty lists are kept, so that a reader needs no knowledge of protobuf."""
    return json.dumps(_fields_of(message), separators=(",", ":"), ensure_ascii=False).encode()


def _fields_of(message: Message) -> dict[str, Any]:
    unset, writers = _defaults_and_converters(message.DESCRIPTOR)
    fields = unset.copy()
    for field, value in message.ListFields():
        name, convert = writers[field]
        fields[name] = convert(value)
    return fields


@cache
def _defaults_and_converters(
    descriptor: Descriptor,
) -> tuple[dict[str, Any], dict[Any, tuple[str, Convert]]]:
    """What a message with nothing set is written as, and each field's name and converter."""
    empty = GetMessageClass(descriptor)()
    writers = {field: (field.json_name, _converter(field)) for field in descriptor.fields}
    unset = {
        name: convert(getattr(empty, field.name))
        for field, (name, convert) in writers.items()
        if not field.has_presence
    }
    return unset, writers


def _converter(field: Any) -> Convert:
    if is_map(field):
        entry = _single(field.message_type.fields_by_name["value"])
        return lambda entries: {key: entry(entries[key]) for key in entries}
    single = _single(field)
    return (lambda values: list(map(single, values))) if field.is_repeated else single


def _single(field: Any) -> Convert:
    if field.enum_type:
        names = {value.number: value.name for value in field.enum_type.values}
        return lambda number: names.get(number, number)
    if not field.message_type:
        return _PLAIN[field.type]
    if field.message_type.full_name == TIMESTAMP:
        return lambda time: time.ToJsonString()
    return _fields_of
