"""Loads a release that can answer the proto's requests."""

from google.protobuf.descriptor import FieldDescriptor

from cardan.datafiles.folders import Files
from cardan.selection.release import Release, compile_release
from cardan_client.v1.duty_pb2 import Duty

_KINDS = {
    FieldDescriptor.TYPE_MESSAGE: "quantity",
    FieldDescriptor.TYPE_DOUBLE: "number",
    FieldDescriptor.TYPE_BOOL: "flag",
    FieldDescriptor.TYPE_STRING: "text",
}
# The inputs that have a field of their own in `Duty`, with their kinds.
TYPED_INPUTS = {f.name: _KINDS[f.type] for f in Duty.DESCRIPTOR.fields if f.name != "extra"}
# A rulebook need not declare the fields after `extra`, so that a new one breaks no old rulebook.
_OPTIONAL_INPUTS = {
    field.name for field in Duty.DESCRIPTOR.fields if field.number > Duty.EXTRA_FIELD_NUMBER
}


def load_release(files: Files) -> Release:
    """Raises a DataError with every fault in the files."""
    return compile_release(files, TYPED_INPUTS, _OPTIONAL_INPUTS)
