"""Authenticates, limits and logs every call, whether from gRPC, HTTP or the pages."""

import logging
from collections.abc import Callable, Generator, Iterator
from dataclasses import replace
from time import perf_counter
from typing import TYPE_CHECKING, Any, Self, TypeVar

from google.protobuf.message import Message

from cardan import callers, cancellation
from cardan.cancellation import CancelledError, checkpoint
from cardan.errors import CardanError, ForbiddenError, UnauthenticatedError, UnavailableError
from cardan.server.access import DELEGATE, Caller
from cardan.server.headers import ON_BEHALF_OF, Credentials
from cardan.server.limits import ConcurrencyLimit, check_size, max_bytes
from cardan.server.metrics import Metrics
from cardan.server.settings import Limits
from cardan.server.tokens import Tokens
from cardan.services.application import Application, Call, Method, message_of
from cardan.wire.error_kinds import INTERNAL, kind_of

if TYPE_CHECKING:
    from cardan.server.provider import Provider

__all__ = ["Credentials", "Gateway", "OpenCall"]

Written = TypeVar("Written")

_MAX_LOGGED = 200

_log = logging.getLogger("cardan.calls")


class Gateway:
    """Transports use `open`. Code that holds messages, such as the pages, uses `call`."""

    def __init__(
        self,
        application: Application,
        tokens: Tokens | None = None,
        limits: Limits | None = None,
        provider: "Provider | None" = None,
    ) -> None:
        self.application = application
        self.provider = provider
        self.has_own_tokens = tokens is not None
        self.needs_token = tokens is not None or provider is not None
        self.limits = limits = limits or Limits()
        self.metrics = metrics = Metrics()
        self._tokens = tokens
        busy = f"{limits.calls} calls are at work and {limits.queue} wait"
        self.calls = ConcurrencyLimit(
            limits.calls, busy, metrics.working, limits.queue, metrics.waiting
        )
        # A gRPC call holds a thread from its start, even if its request never arrives.
        self.grpc_calls = ConcurrencyLimit(limits.calls + limits.queue, busy)
        busy = f"{limits.streams} streams are open"
        self.streams = ConcurrencyLimit(limits.streams, busy, metrics.streams)

    def identify(self, credentials: Credentials) -> Caller:
        """Raises an UnauthenticatedError if a token is needed and this is not one."""
        if self.provider and credentials.is_signed:
            return self.provider.identify(credentials.token)
        if self._tokens:
            return self._tokens.identify(credentials.token)
        if self.provider:
            raise UnauthenticatedError(
                "this service needs its identity provider's token: Authorization: Bearer TOKEN"
            )
        return Caller(credentials.peer)

    def call(self, request: Message, credentials: Credentials) -> Any:
        """The response of the method that takes this request."""
        method = self.application.methods[request.DESCRIPTOR.full_name]
        with self.open(method, credentials, "page") as call:
            call.check_size(request.ByteSize())
            return call.answer(lambda: request, message_of)

    def open(
        self,
        method: Method,
        credentials: Credentials,
        transport: str,
        is_wanted: Callable[[], bool] = cancellation.always,
        traceparent: str = "",
    ) -> "OpenCall":
        return OpenCall(self, method, credentials, transport, is_wanted, traceparent)


class OpenCall:
    """One call, as a context. Entering checks the caller, before a byte of the request is read.

    Leaving counts the call and logs it, whatever became of it. The roles and the share of the
    limits are always those of `caller`, the token's holder, for whomever it calls.
    """

    def __init__(
        self,
        gateway: Gateway,
        method: Method,
        credentials: Credentials,
        transport: str,
        is_wanted: Callable[[], bool],
        traceparent: str,
    ) -> None:
        self._gateway, self._method, self._credentials = gateway, method, credentials
        self._transport, self._is_wanted = transport, is_wanted
        self._started = perf_counter()
        self._facts: dict[str, Any] = {"peer": credentials.peer}
        if traceparent:
            self._facts["traceparent"] = traceparent

    def __enter__(self) -> Self:
        try:
            self._check_caller()
        except Exception as error:
            self.__exit__(None, error, None)
            raise
        return self

    def __exit__(self, _type: object, error: BaseException | None, _traceback: object) -> None:
        seconds, code, fault = perf_counter() - self._started, "OK", None
        if error is not None:
            # A transport closes the generator of a stream whose caller has gone.
            kind = kind_of(error if isinstance(error, Exception) else CancelledError())
            code, fault = kind.code, error if kind is INTERNAL else None
            self._facts["error"] = str(error)[:_MAX_LOGGED]
        method, transport = self._method.name, self._transport
        self._gateway.metrics.count(method, transport, code, seconds)
        level = logging.ERROR if fault else logging.INFO
        if _log.isEnabledFor(level):
            facts = {"method": method, "transport": transport, "code": code, **self._facts}
            facts["ms"] = round(seconds * 1000, 2)
            _log.log(level, "call", exc_info=fault, extra={"facts": facts})

    def check_size(self, size: int) -> None:
        check_size(size, max_bytes(self._method.descriptor.input_type))

    def answer(self, read: Callable[[], Message], write: Callable[[Any], Written]) -> Written:
        """Waits for the limit on calls, and then parses, answers and serialises within it."""
        earlier = cancellation.is_wanted.set(self._is_wanted)
        try:
            with self._gateway.calls.held_by(self.caller.name):
                checkpoint()
                request = read()
                self._note(request, "request_id", "reference")
                response = self._method.handle(request, self._call())
                self._note(message_of(response), "decision_id", "release_id")
                return write(response)
        finally:
            cancellation.is_wanted.reset(earlier)

    def stream(self, lines: Iterator[Message]) -> Generator[bytes, None, None]:
        """The token is checked at every line and between lines, so revoking it ends the stream."""

        def checked(line: Message) -> Message:
            self._check_caller()
            return line

        def while_idle(seconds: float) -> None:
            self._check_caller()
            limit = self._gateway.limits.stream_idle_seconds
            if seconds >= limit:
                raise UnavailableError(
                    f"the stream was ended, as it sent no line for {limit} s; open another"
                )

        self._facts["lines"] = 0
        with self._gateway.streams.held_by(self.caller.name):
            call = replace(self._call(), while_idle=while_idle)
            answers = self._method.handle(map(checked, lines), call)
            while True:
                answer = self._next(answers)
                if answer is None:
                    return
                self._facts["lines"] += 1
                self._gateway.metrics.lines.inc()
                yield answer

    def is_allowed(self) -> bool:
        """False once the caller's token is revoked, or has lost the method's role."""
        try:
            self._check_caller()
        except CardanError:
            return False
        return True

    def _next(self, answers: Iterator[Any]) -> Any:
        earlier = cancellation.is_wanted.set(self._is_wanted)
        try:
            checkpoint()
            return next(answers, None)
        finally:
            cancellation.is_wanted.reset(earlier)

    def _check_caller(self) -> None:
        self.caller = self._gateway.identify(self._credentials)
        self._facts.setdefault("caller", self.caller.name)
        self._facts["caller"] = self._recorded_name = self._name_with_person()
        self.caller.require(self._method.name)

    def _name_with_person(self) -> str:
        name = self.caller.name
        if not self._credentials.on_behalf_of:
            return name
        if DELEGATE not in self.caller.roles:
            raise ForbiddenError(f"{ON_BEHALF_OF} needs the role {DELEGATE}, which {name} lacks")
        return callers.delegated(self._credentials.person(), name)

    def _call(self) -> Call:
        return Call(
            self._recorded_name,
            token_name=self._recorded_name if self._gateway.needs_token else "",
            sees_only_own=self.caller.sees_only_own(self._method.name),
        )

    def _note(self, message: Message, *fields: str) -> None:
        for field in fields:
            if field in message.DESCRIPTOR.fields_by_name and getattr(message, field):
                self._facts[field] = getattr(message, field)[:_MAX_LOGGED]
