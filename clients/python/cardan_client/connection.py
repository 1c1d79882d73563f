"""The one way by which every call goes out, and every failure comes back."""

import re
import time
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

import grpc
from google.protobuf.message import Message
from google.rpc import error_details_pb2
from grpc_status import rpc_status
from typing_extensions import Self

from cardan_client.channels import File, headers_for, open_channel
from cardan_client.errors import (
    BadRequestError,
    CardanError,
    DeadlineError,
    ForbiddenError,
    NotFoundError,
    OverloadedError,
    TooLargeError,
    UnauthenticatedError,
    UnavailableError,
    Violation,
)
from cardan_client.methods import method_for, path_of, stream_for
from cardan_client.retries import pauses, repeatable
from cardan_client.v1.catalog_pb2 import ListPartsRequest, ListRulesRequest, ListRulesResponse
from cardan_client.v1.selection_pb2 import CheckRequest, Filter

Response = TypeVar("Response", bound=Message)

_DISTRUST = re.compile(r"(?:CERTIFICATE_VERIFY_FAILED: |(?=Hostname|Peer name))([^:]+)")
_HANGING_UP = re.compile("handshake|socket closed|reset by peer|broken pipe", re.IGNORECASE)


class Connection:
    """A channel to a service. Threads may share it.

    `timeout` is a call's deadline in seconds, over all its `retries`. `ca_file` holds the
    authority that signed the service's certificate; `cert_file` and `key_file` are the caller's.
    `on_behalf_of` names the person for whom a token with the role delegate acts.
    """

    def __init__(
        self,
        address: str = "127.0.0.1:50051",
        *,
        timeout: float = 30.0,
        token: str | None = None,
        on_behalf_of: str | None = None,
        tls: bool = False,
        ca_file: File | None = None,
        cert_file: File | None = None,
        key_file: File | None = None,
        retries: int = 3,
    ) -> None:
        self.address = address
        self.timeout = timeout
        self.retries = retries
        self._headers = headers_for(token, on_behalf_of)
        self._heeded: set[str] = set()
        self._channel = open_channel(address, tls, ca_file, cert_file, key_file)

    def call(
        self, request: Message, response_type: type[Response], *, timeout: float | None = None
    ) -> Response:
        """Sends any request of `cardan_client.v1` to the method that takes it."""
        method = method_for(request)
        if method.client_streaming:
            raise TypeError(f"{method.name} is a stream; use stream()")
        if method.output_type.full_name != response_type.DESCRIPTOR.full_name:
            raise TypeError(f"{method.name} answers with a {method.output_type.name}")
        # Every service that records purchases can validate one, and a buyer may not list the rules.
        if getattr(request, "validate_only", False) and method.name != "RecordPurchase":
            self._require("validate_only", timeout)
        self._require_fields(request, timeout)
        if isinstance(request, ListPartsRequest) and (request.query or request.HasField("bore")):
            self._require("part_search", timeout)
        send: grpc.UnaryUnaryMultiCallable[Message, Response] = self._channel.unary_unary(
            path_of(method),
            request_serializer=type(request).SerializeToString,
            response_deserializer=response_type.FromString,
        )
        deadline = time.monotonic() + (self.timeout if timeout is None else timeout)
        safe = repeatable(request) if self.retries else None
        request, waits = safe or request, pauses(self.retries if safe else 0)
        while True:
            try:
                return send(request, timeout=deadline - time.monotonic(), metadata=self._headers)
            except grpc.RpcError as failure:
                error = self._explain(failure)
            pause = next(waits, None) if isinstance(error, UnavailableError) else None
            if pause is None or time.monotonic() + pause >= deadline:
                error.request_id = getattr(request, "request_id", "")
                raise error
            time.sleep(pause)

    def stream(
        self,
        requests: Iterable[Message],
        response_type: type[Response],
        *,
        timeout: float | None = None,
    ) -> Iterator[Response]:
        """Sends requests down the stream that answers with this type, and gives the answers.

        Another thread goes through `requests`, only as fast as the service takes them. A stream
        may be of any length, so it has no deadline unless `timeout` gives one for the whole.
        It is never sent again.
        """
        method = stream_for(response_type)
        faults: list[Exception] = []

        def contents() -> Iterator[bytes]:
            # gRPC would log the caller's own exception, and raise UNKNOWN in its place.
            may_validate = False
            try:
                for request in requests:
                    if request.DESCRIPTOR.full_name != method.input_type.full_name:
                        raise TypeError(f"{method.name} takes a {method.input_type.name}")
                    if request.request.validate_only and not may_validate:  # type: ignore[attr-defined]
                        self._require("validate_only", timeout)
                        may_validate = True
                    self._require_fields(request.request, timeout)  # type: ignore[attr-defined]
                    yield request.SerializeToString()
            except Exception as error:
                faults.append(error)

        send: grpc.StreamStreamMultiCallable[bytes, Response] = self._channel.stream_stream(
            path_of(method),
            response_deserializer=response_type.FromString,
        )
        answers = send(contents(), timeout=timeout, metadata=self._headers)
        try:
            yield from answers
        except grpc.RpcError as failure:
            raise self._explain(failure) from None
        finally:
            answers.cancel()
        if faults:
            raise faults[0]

    def close(self) -> None:
        """Closes the channel, and cancels any call in flight."""
        self._channel.close()

    def _pages(
        self, request: Any, response_type: type[Response], timeout: float | None
    ) -> Iterator[Response]:
        while True:
            page: Any = self.call(request, response_type, timeout=timeout)
            yield page
            if not page.next_page_token:
                return
            request.page_token = page.next_page_token

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _require_fields(self, request: Message, timeout: float | None) -> None:
        """Asks once for each, as an order has many lines."""
        uses = {
            "placement": isinstance(request, CheckRequest) and request.HasField("placement"),
            "only_with_item_number": getattr(request, "filter", Filter()).only_with_item_number,
        }
        for feature, is_used in uses.items():
            if is_used and feature not in self._heeded:
                self._require(feature, timeout)
                self._heeded.add(feature)

    def _require(self, feature: str, timeout: float | None) -> None:
        """An older service would ignore the field, and answer as if it had not been sent."""
        if (
            feature
            not in self.call(ListRulesRequest(), ListRulesResponse, timeout=timeout).features
        ):
            error = CardanError(f"the service at {self.address} is too old for {feature}")
            error.code = "UNIMPLEMENTED"
            raise error

    def _explain(self, failure: grpc.RpcError) -> CardanError:
        info, bad = error_details_pb2.ErrorInfo(), error_details_pb2.BadRequest()
        status = rpc_status.from_call(failure)  # type: ignore[arg-type]
        for detail in status.details if status else ():
            _ = detail.Unpack(info) or detail.Unpack(bad)
        message = failure.details() or failure.code().name
        error: CardanError
        match failure.code():
            case grpc.StatusCode.INVALID_ARGUMENT:
                violations = [Violation(v.field, v.description) for v in bad.field_violations]
                error = BadRequestError(violations or [Violation("request", message)])
            case grpc.StatusCode.NOT_FOUND:
                about = info.metadata
                nearest = about["nearest"].splitlines()
                error = NotFoundError(message, about["kind"], about["name"], nearest)
            case grpc.StatusCode.UNAUTHENTICATED:
                error = UnauthenticatedError(message)
            case grpc.StatusCode.PERMISSION_DENIED:
                error = ForbiddenError(message)
            case grpc.StatusCode.RESOURCE_EXHAUSTED:
                # gRPC refuses a large message itself, so only its words tell the two apart.
                is_large = "larger than max" in message or info.reason == "TOO_LARGE"
                error = TooLargeError(message) if is_large else OverloadedError(message)
            case grpc.StatusCode.DEADLINE_EXCEEDED:
                error = DeadlineError(f"{self.address} did not answer in time")
            case grpc.StatusCode.UNAVAILABLE:
                error = UnavailableError(message if info.reason else self._out_of_reach(message))
            case _:
                error = CardanError(message)
        error.code, error.reason = failure.code().name, info.reason
        return error

    def _out_of_reach(self, message: str) -> str:
        """gRPC's own message is a chain of wrappers, with the cause at or near its end."""
        distrust = _DISTRUST.search(message)
        if distrust:
            return f"the TLS certificate of {self.address} is not trusted: {distrust[1]}"
        if "http1.x server" in message:
            return f"{self.address} speaks HTTP; give gRPC's port, which is 50051 by default"
        cause = message.rpartition("last error: ")[2].rpartition(": ")[2]
        if _HANGING_UP.search(message):
            hint = "if it always does, check the TLS settings at both ends"
            return f"{self.address} closed the connection ({cause}); {hint}"
        return f"no service at {self.address}: {cause}"
