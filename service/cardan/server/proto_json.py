"""Reads a request from proto JSON strictly, naming every bad field."""

import json
import re
from functools import cache
from typing import Any

from google.protobuf import json_format
from google.protobuf.descriptor import Descriptor, FieldDescriptor
from google.protobuf.message import Message

from cardan.errors import BadRequestError, Violation, bad_field, quoted, suggestion

TIMESTAMP = "google.protobuf.Timestamp"

_MAX_DEPTH = 32
_MAX_VIOLATIONS = 50
_BASE64 = re.compile(r"[\w+/\r\n-]*+={0,2}\s*", re.ASCII)
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?|NaN|-?Infinity")
_NUMBERS = (FieldDescriptor.TYPE_DOUBLE, FieldDescriptor.TYPE_INT32, FieldDescriptor.TYPE_INT64)
_EXPECTED = {
    FieldDescriptor.TYPE_STRING: "a string",
    FieldDescriptor.TYPE_BYTES: "a string in base64",
    FieldDescriptor.TYPE_BOOL: "true or false",
    FieldDescriptor.TYPE_DOUBLE: "a finite number",
    FieldDescriptor.TYPE_MESSAGE: "a time such as 2025-01-31T12:00:00Z",
}


def read(content: bytes, request_type: type[Message]) -> Message:
    request, reader = request_type(), _Reader()
    try:
        reader.fill(request, json.loads(content, object_pairs_hook=_without_repeats), "", 0)
    except json.JSONDecodeError as error:
        reader.refuse(
            "", f"it is not JSON: {error.msg} at line {error.lineno}, column {error.colno}"
        )
    except UnicodeError:
        reader.refuse("", "it is not text in UTF-8")
    except (RecursionError, ValueError):
        reader.refuse("", "it nests too deeply, or holds too long a number")
    if reader.violations:
        raise BadRequestError(reader.violations)
    return request


def is_map(field: FieldDescriptor) -> bool:
    return bool(field.message_type and field.message_type.GetOptions().map_entry)


class _Reader:
    """json_format stops at the first fault, and reads `""` as a message and `"1_5"` as 15."""

    def __init__(self) -> None:
        self.violations: list[Violation] = []

    def refuse(self, path: str, description: str) -> None:
        self.violations.append(Violation(path or "request", description))
        if len(self.violations) == _MAX_VIOLATIONS:
            raise BadRequestError(self.violations)

    def fill(self, message: Message, given: Any, path: str, depth: int) -> None:
        descriptor: Any = message.DESCRIPTOR
        fields = _fields(descriptor)
        if not isinstance(given, dict):
            names = ", ".join(field.json_name for field in descriptor.fields[:6])
            return self.refuse(path, f"expected an object, with fields such as {names}")
        if depth > _MAX_DEPTH:
            return self.refuse(path, "it nests too deeply")
        message.SetInParent()
        prefix = path and f"{path}."
        taken: dict[str, str] = {}
        for key, value in given.items():
            field = fields.get(key)
            if field is None:
                hint = suggestion(key, (field.json_name for field in descriptor.fields))
                self.refuse(
                    prefix + quoted(key)[1:-1], f"{descriptor.name} has no such field{hint}"
                )
            elif value is not None:
                slot = (field.containing_oneof or field).name
                other = taken.setdefault(slot, key)
                if other != key:
                    self.refuse(prefix + field.name, f"give {other} or {key}, not both")
                else:
                    self._set(message, field, value, prefix + field.name, depth + 1)
        return None

    def _set(self, message: Message, field: Any, value: Any, path: str, depth: int) -> None:
        holds_messages = field.message_type and field.message_type.full_name != TIMESTAMP
        target = getattr(message, field.name)
        if is_map(field):
            if not isinstance(value, dict):
                return self.refuse(path, "expected an object")
            for key, entry in value.items():
                self.fill(target[key], entry, f"{path}[{quoted(key)}]", depth)
        elif field.is_repeated and not isinstance(value, list):
            self.refuse(path, "expected a list")
        elif not holds_messages:
            self._set_plain(message, field, value, path)
        elif field.is_repeated:
            for index, entry in enumerate(value):
                self.fill(target.add(), entry, f"{path}[{index}]", depth)
        else:
            self.fill(target, value, path, depth)
        return None

    def _set_plain(self, message: Message, field: Any, value: Any, path: str) -> None:
        try:
            if all(_suits(field, entry) for entry in (value if field.is_repeated else [value])):
                json_format.ParseDict({field.name: value}, message)
                return
        except (json_format.ParseError, ArithmeticError, TypeError, ValueError):
            pass
        expected = _EXPECTED.get(field.type, "a whole number within its range")
        if field.enum_type:
            expected = "one of " + ", ".join(known.name for known in field.enum_type.values[1:])
        each = "each to be " if field.is_repeated else ""
        self.refuse(path, f"expected {each}{expected}")


def _suits(field: Any, value: Any) -> bool:
    if field.type == FieldDescriptor.TYPE_BYTES:
        return isinstance(value, str) and bool(_BASE64.fullmatch(value))
    if field.enum_type and isinstance(value, float):
        return False
    if field.type in _NUMBERS and isinstance(value, str):
        return bool(_NUMBER.fullmatch(value))
    return isinstance(value, bool) is (field.type == FieldDescriptor.TYPE_BOOL)


@cache
def _fields(descriptor: Descriptor) -> dict[str, Any]:
    return {name: field for field in descriptor.fields for name in (field.name, field.json_name)}


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in pairs:
        if key in fields:
            raise bad_field("request", f"{quoted(key)} is given twice")
        fields[key] = value
    return fields
