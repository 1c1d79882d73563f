import json
import math

import pytest
from google.protobuf.descriptor import FieldDescriptor
from google.protobuf.json_format import MessageToDict
from google.protobuf.message_factory import GetMessageClass

from cardan.server import json_answers
from cardan.server.proto_json import is_map
from cardan_client.v1.selection_pb2 import SelectResponse

VALUES = {
    FieldDescriptor.TYPE_STRING: 'ü "\n',
    FieldDescriptor.TYPE_BYTES: b"\xfb\xff",
    FieldDescriptor.TYPE_BOOL: True,
    FieldDescriptor.TYPE_DOUBLE: 0.1,
    FieldDescriptor.TYPE_INT32: 7,
    FieldDescriptor.TYPE_INT64: 2**35,
    FieldDescriptor.TYPE_ENUM: 1,
}


def filled(descriptor, depth):
    """A message with every field set, down to this depth."""

    def value(field):
        return filled(field.message_type, depth - 1) if field.message_type else VALUES[field.type]

    fields = {}
    for field in descriptor.fields if depth else ():
        if is_map(field):
            fields[field.name] = {"key": value(field.message_type.fields_by_name["value"])}
        else:
            fields[field.name] = [value(field)] if field.is_repeated else value(field)
    return GetMessageClass(descriptor)(**fields)


def assert_written_as_protobuf_would(message):
    expected = MessageToDict(message, always_print_fields_with_no_presence=True)
    written = json.loads(json_answers.write(message))
    # As text, because 0 == 0.0 == False.
    assert json.dumps(written, sort_keys=True) == json.dumps(expected, sort_keys=True)


@pytest.mark.parametrize("depth", range(9))
def test_every_response_is_written_as_protobuf_would(open_service, depth):
    for method in open_service.gateway.application.methods.values():
        assert_written_as_protobuf_would(filled(method.descriptor.output_type, depth))


@pytest.mark.parametrize("number", [0.0, math.inf, -math.inf, math.nan])
def test_so_are_odd_numbers_and_an_unknown_enum(number):
    assert_written_as_protobuf_would(
        SelectResponse(accepted=[{"utilisation": number, "verdict": 99}])
    )
