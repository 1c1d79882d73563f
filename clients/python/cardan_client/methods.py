"""The service's methods, read from the descriptors. Each has a request type of its own."""

from google.protobuf.descriptor import MethodDescriptor
from google.protobuf.message import Message

from cardan_client.v1 import audit_pb2, catalog_pb2, order_pb2, release_pb2, selection_pb2

_BY_REQUEST: dict[str, MethodDescriptor] = {
    method.input_type.full_name: method
    for module in (selection_pb2, catalog_pb2, order_pb2, audit_pb2, release_pb2)
    for service in module.DESCRIPTOR.services_by_name.values()
    for method in service.methods
}


def method_for(request: Message) -> MethodDescriptor:
    """The method that takes this request."""
    name = request.DESCRIPTOR.full_name
    if name not in _BY_REQUEST:
        raise TypeError(f"no method of Cardan takes a {name}")
    return _BY_REQUEST[name]


def stream_for(response_type: type[Message]) -> MethodDescriptor:
    """The stream that answers with this type."""
    name = response_type.DESCRIPTOR.full_name
    for method in _BY_REQUEST.values():
        if method.client_streaming and method.output_type.full_name == name:
            return method
    raise TypeError(f"no stream of Cardan answers with a {name}")


def path_of(method: MethodDescriptor) -> str:
    return f"/{method.containing_service.full_name}/{method.name}"
