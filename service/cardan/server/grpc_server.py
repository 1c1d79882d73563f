"""Serves the gateway over gRPC, with standard health and reflection."""

import codecs
import threading
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NoReturn
from urllib.parse import unquote

import grpc
from google.protobuf.message import DecodeError, Message
from grpc_health.v1 import health, health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection, reflection_pb2
from grpc_status import rpc_status

from cardan.cancellation import CancelledError
from cardan.errors import BadRequestError, OverloadedError, Violation, bad_field
from cardan.server.addresses import Address
from cardan.server.gateway import Gateway, OpenCall
from cardan.server.headers import Credentials, traceparent
from cardan.server.limits import MAX_REFLECTIONS, MAX_RELEASE_BYTES, max_bytes, upload_seconds
from cardan.server.settings import Tls
from cardan.server.stalled_calls import StalledCalls
from cardan.server.statuses import status_of
from cardan.services.application import Method, bytes_of

_OPTIONS = [
    ("grpc.max_receive_message_length", MAX_RELEASE_BYTES),
    # A caller that vanished without closing its connection would still count against the limits.
    ("grpc.keepalive_time_ms", 60_000),
]
# Both versions have the same messages, and grpcio-reflection has only the older one.
_REFLECTIONS = ("grpc.reflection.v1.ServerReflection", reflection.SERVICE_NAME)


class GrpcServer:
    """A running server. `address` has the port that it really listens on."""

    def __init__(
        self, gateway: Gateway, address: Address, tls: Tls | None = None, *, shared: bool = False
    ) -> None:
        """Only a `shared` port may be listened on by other processes too."""
        threads = gateway.limits.threads
        self._threads = ThreadPoolExecutor(threads, thread_name_prefix="grpc")
        self._server = grpc.server(
            self._threads,
            options=[*_OPTIONS, ("grpc.so_reuseport", int(shared))],
            maximum_concurrent_rpcs=threads,
        )
        self._stalled = StalledCalls()
        services: dict[str, dict[str, Any]] = defaultdict(dict)
        for method in gateway.application.methods.values():
            handler = _Handler(gateway, method, self._stalled, bool(tls and tls.client_ca))
            services[method.descriptor.containing_service.full_name][method.name] = handler.rpc()
        self._health = health.HealthServicer()
        health_pb2_grpc.add_HealthServicer_to_server(self._health, self._server)
        self._services = ("", *services)
        self._set_health(True)
        # v1 is not listed: tools ask for the descriptor of each listed service, and it has none.
        names = [*services, health.SERVICE_NAME, reflection.SERVICE_NAME]
        reflect = _Reflection(names, self._stalled, gateway.limits.stream_idle_seconds).rpc()
        services |= {name: {"ServerReflectionInfo": reflect} for name in _REFLECTIONS}
        for service, handlers in services.items():
            generic = grpc.method_handlers_generic_handler(service, handlers)
            self._server.add_generic_rpc_handlers([generic])
        self.address = replace(address, port=self._listen(address, tls))
        if gateway.application.health:
            gateway.application.health.listen(self._set_health)
        self._server.start()

    def drain(self, seconds: int) -> None:
        """Takes no new calls, and cancels those that are still under way after this long."""
        self._health.enter_graceful_shutdown()
        self._stopped = self._server.stop(seconds)

    def join(self) -> None:
        self._stopped.wait()
        self._threads.shutdown()
        self._stalled.close()

    def _listen(self, address: Address, tls: Tls | None) -> int:
        try:
            if tls is None:
                return self._server.add_insecure_port(str(address))
            credentials = grpc.ssl_server_credentials(
                [(_pem(tls.key), _pem(tls.cert))],
                _pem(tls.client_ca) if tls.client_ca else None,
                require_client_auth=tls.client_ca is not None,
            )
            return self._server.add_secure_port(str(address), credentials)
        except RuntimeError as error:
            refusal = f"cannot listen on {address}: gRPC refuses the port or the certificate"
            raise bad_field("--listen", refusal) from error

    def _set_health(self, is_well: bool) -> None:
        statuses = health_pb2.HealthCheckResponse
        for service in self._services:
            self._health.set(service, statuses.SERVING if is_well else statuses.NOT_SERVING)


class _Reflection(reflection.ReflectionServicer):
    """It needs no token and holds a thread, so its streams are limited in number and idle time."""

    def __init__(self, names: list[str], stalled: StalledCalls, idle_seconds: int) -> None:
        super().__init__(names)
        self._stalled, self._idle_seconds = stalled, idle_seconds
        self._open = threading.Semaphore(MAX_REFLECTIONS)

    def rpc(self) -> "grpc.RpcMethodHandler[Any, Any]":
        return grpc.stream_stream_rpc_method_handler(
            self._stream,
            reflection_pb2.ServerReflectionRequest.FromString,
            reflection_pb2.ServerReflectionResponse.SerializeToString,
        )

    def _stream(self, requests: Any, context: Any) -> Iterator[Message]:
        if not self._open.acquire(blocking=False):
            _abort(context, OverloadedError(f"{MAX_REFLECTIONS} reflection streams are open"))
        try:
            answers = self.ServerReflectionInfo(requests, context)
            while True:
                with self._stalled.timeout(context, self._idle_seconds):
                    answer = next(answers, None)
                    if answer is None:
                        return
                    yield answer
        finally:
            self._open.release()


class _Handler:
    def __init__(
        self, gateway: Gateway, method: Method, stalled: StalledCalls, has_certificates: bool
    ) -> None:
        self._gateway, self._method, self._stalled = gateway, method, stalled
        self._upload_seconds = upload_seconds(max_bytes(method.descriptor.input_type))
        self._has_certificates = has_certificates

    def rpc(self) -> "grpc.RpcMethodHandler[bytes, bytes]":
        if self._method.descriptor.client_streaming:
            return grpc.stream_stream_rpc_method_handler(self._stream)
        # On the wire this is a unary method too. A bad token is refused before the upload.
        return grpc.stream_unary_rpc_method_handler(self._unary)

    def _unary(self, contents: Iterator[bytes], context: grpc.ServicerContext) -> bytes:
        try:
            with self._open(context) as call, self._gateway.grpc_calls.held_by(call.caller.name):
                with self._stalled.timeout(context, self._upload_seconds, call.is_allowed):
                    content = next(_received(contents), None)
                if content is None:
                    raise bad_field("request", "the call holds no message")
                call.check_size(len(content))
                return call.answer(partial(self._read, content), bytes_of)
        except Exception as error:
            _abort(context, error)

    def _stream(self, contents: Iterator[bytes], context: grpc.ServicerContext) -> Iterator[bytes]:
        def read(content: bytes) -> Message:
            call.check_size(len(content))
            return self._read(content)

        idle_seconds = self._gateway.limits.stream_idle_seconds
        try:
            # Unlike a generator, a map goes on after a line that it could not read.
            lines = map(read, _received(contents))
            with self._open(context) as call, closing(call.stream(lines)) as answers:
                for answer in answers:
                    # gRPC waits here for as long as the caller reads no answers.
                    with self._stalled.timeout(context, idle_seconds, call.is_allowed):
                        yield answer
        except Exception as error:
            _abort(context, error)

    def _read(self, content: bytes) -> Message:
        try:
            return self._method.request_type.FromString(content)
        except DecodeError as error:
            violation = Violation(
                "request", f"it is not a valid {self._method.request_type.__name__}"
            )
            raise BadRequestError([violation]) from error

    def _open(self, context: grpc.ServicerContext) -> OpenCall:
        metadata = [(name, value) for name, value in context.invocation_metadata()]
        credentials = Credentials.from_headers(metadata, self._peer(context))
        trace = traceparent(metadata)
        return self._gateway.open(self._method, credentials, "grpc", context.is_active, trace)

    def _peer(self, context: grpc.ServicerContext) -> str:
        """The name in the client's certificate, or else its address without the port."""
        if self._has_certificates:
            for name in context.peer_identities() or ():
                return name.decode(errors="replace").replace("\0", "")
        return unquote(context.peer()).partition(":")[2].rpartition(":")[0].strip("[]")


def _pem(path: Path) -> bytes:
    """gRPC skips a block behind a byte-order mark, and joined files may have several."""
    return path.read_bytes().replace(codecs.BOM_UTF8, b"")


def _received(contents: Iterator[bytes]) -> Iterator[bytes]:
    try:
        yield from contents
    except grpc.RpcError:
        raise CancelledError from None


def _abort(context: grpc.ServicerContext, error: Exception) -> NoReturn:
    context.abort_with_status(rpc_status.to_status(status_of(error)))
