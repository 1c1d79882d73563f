"""The services as one table of methods, which every transport and the command line share."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, ClassVar, Protocol

from google.protobuf.descriptor import MethodDescriptor, ServiceDescriptor
from google.protobuf.message import Message
from google.protobuf.message_factory import GetMessageClass


@dataclass(frozen=True)
class Call:
    """Who is calling."""

    caller: str


class Service(Protocol):
    """Has a method `get_part(request, call)` for some `GetPart` of its descriptor.

    Several objects may share the methods of one service between them.
    """

    DESCRIPTOR: ClassVar[ServiceDescriptor]


@dataclass(frozen=True)
class Method:
    """One method of the API. `handle` takes a request and a Call, and raises CardanErrors.

    For a stream, it takes an iterator of requests and gives an iterator of responses.
    """

    descriptor: MethodDescriptor
    handle: Callable[[Any, Call], Any]

    @property
    def path(self) -> str:
        """`/cardan.v1.SelectionService/Select`"""
        return f"/{self.descriptor.containing_service.full_name}/{self.descriptor.name}"

    @property
    def request_type(self) -> type[Message]:
        return GetMessageClass(self.descriptor.input_type)


class Application:
    """`methods` is by the name of each method's request message."""

    def __init__(self, services: Iterable[Service]) -> None:
        self.methods = {
            method.input_type.full_name: Method(method, getattr(service, _snake_case(method.name)))
            for service in services
            for method in service.DESCRIPTOR.methods
            if hasattr(service, _snake_case(method.name))
        }

    def answer(self, request: Message, call: Call) -> Any:
        """Answers a request in this process."""
        return self.methods[request.DESCRIPTOR.full_name].handle(request, call)


def _snake_case(name: str) -> str:
    return re.sub("(?<!^)(?=[A-Z])", "_", name).lower()
