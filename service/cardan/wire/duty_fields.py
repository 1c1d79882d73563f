"""Which inputs have a field of their own in `Duty`, and which travel in its `extra`."""

from google.protobuf.descriptor import FieldDescriptor

from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.value_pb2 import Value

_KINDS = {
    FieldDescriptor.TYPE_MESSAGE: "quantity",
    FieldDescriptor.TYPE_DOUBLE: "number",
    FieldDescriptor.TYPE_BOOL: "flag",
    FieldDescriptor.TYPE_STRING: "text",
}
_FIELDS = [field for field in Duty.DESCRIPTOR.fields if field.name not in ("extra", "cases")]

FIELD_KINDS = {field.name: _KINDS[field.type] for field in _FIELDS}
# The fields of the first release. No rulebook may give one of these names another kind. A later
# field's name may already be a plant's own input, of any kind, so `extra` takes those names too.
RESERVED_KINDS = {
    field.name: FIELD_KINDS[field.name]
    for field in _FIELDS
    if field.number <= Duty.OFFSET_VERTICAL_FIELD_NUMBER
}
# A rulebook need not declare the fields after `extra`, so that a new one breaks no old rulebook.
OPTIONAL_FIELDS = {field.name for field in _FIELDS if field.number > Duty.EXTRA_FIELD_NUMBER}
UPGRADE = "these rules are older than this input; upgrade the rules, or leave it out"


def has_field(name: str, kind: str) -> bool:
    """Whether `Duty` has a field that can hold an input of this name and kind."""
    return FIELD_KINDS.get(name) == kind


def input_path(name: str, kind: str) -> str:
    """The place of an input in a request: "duty.torque", or "duty.extra.wash_pressure"."""
    return f"duty.{name}" if has_field(name, kind) else f"duty.extra.{name}"


def store_input(duty: Duty, name: str, value: Value) -> None:
    """Sets an input in its own field, or in `extra`."""
    kind = value.WhichOneof("kind") or ""
    if has_field(name, kind):
        duty.MergeFrom(Duty(**{name: getattr(value, kind)}))
    else:
        duty.extra[name].CopyFrom(value)
