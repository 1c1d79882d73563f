"""The services as one table of methods, which every transport and the command line share."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, Protocol

from google.protobuf.descriptor import MethodDescriptor, ServiceDescriptor
from google.protobuf.message import Message
from google.protobuf.message_factory import GetMessageClass

from cardan.audit.health import Health
from cardan.wire.answers import Answer


@dataclass(frozen=True)
class Call:
    """Who is calling. A stream calls `while_idle` with the seconds that it has waited for a line.

    That ends the stream by raising an error.
    """

    caller: str
    while_idle: Callable[[float], None] = lambda _: None
    # The caller's name if a token proves it, and else empty.
    token_name: str = ""
    # Whether other callers' decisions are closed to this one.
    sees_only_own: bool = False

    @property
    def owner(self) -> str | None:
        """The caller to whose own decisions the call is confined; None if it is not confined."""
        return self.caller if self.sees_only_own else None


class Service(Protocol):
    """Has a method for each in its descriptor: `get_part(request, call)` for `GetPart`."""

    DESCRIPTOR: ClassVar[ServiceDescriptor]


@dataclass(frozen=True)
class Method:
    """One method of the API. `handle` takes a request and a Call, and raises CardanErrors.

    It gives a message or an Answer: read either with `message_of` or `bytes_of`. For a stream, it
    takes an iterator of requests and gives the bytes of each response.
    """

    descriptor: MethodDescriptor
    handle: Callable[[Any, Call], Any]

    @cached_property
    def name(self) -> str:
        """`Select`. No two services have a method of the same name."""
        return self.descriptor.name

    @property
    def path(self) -> str:
        """`/cardan.v1.SelectionService/Select`"""
        return f"/{self.descriptor.containing_service.full_name}/{self.descriptor.name}"

    @cached_property
    def request_type(self) -> type[Message]:
        return GetMessageClass(self.descriptor.input_type)


class Application:
    """`methods` is by the name of each method's request message. With no log, health is None."""

    def __init__(self, services: Iterable[Service], health: Health | None = None) -> None:
        self.health = health
        self.methods = {
            method.input_type.full_name: Method(method, getattr(service, _snake_case(method.name)))
            for service in services
            for method in service.DESCRIPTOR.methods
        }

    def answer(self, request: Message, call: Call) -> Any:
        """Answers a request in this process."""
        return message_of(self.methods[request.DESCRIPTOR.full_name].handle(request, call))


def message_of(response: Message | Answer) -> Message:
    return response.response if isinstance(response, Answer) else response


def bytes_of(response: Message | Answer) -> bytes:
    """What was serialised for the log is not serialised again."""
    return response.content if isinstance(response, Answer) else response.SerializeToString()


def _snake_case(name: str) -> str:
    return re.sub("(?<!^)(?=[A-Z])", "_", name).lower()
