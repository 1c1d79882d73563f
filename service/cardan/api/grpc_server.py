"""Serves an application over gRPC, with standard health and reflection."""

from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import grpc
from google.protobuf.message import DecodeError, Message
from grpc_health.v1 import health, health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection
from grpc_status import rpc_status

from cardan.api.addresses import Address
from cardan.api.application import Application, Call, Method, bytes_of
from cardan.api.statuses import status_of
from cardan.errors import BadRequestError, BadValueError, Violation

THREADS = 16
MAX_REQUEST_BYTES = 4 * 2**20
GRACE_SECONDS = 10.0


class GrpcServer:
    """A running server. `address` has the port that it really listens on."""

    def __init__(self, application: Application, address: Address) -> None:
        self._threads = ThreadPoolExecutor(THREADS, thread_name_prefix="grpc")
        # Without the first option, a second server would silently share the port.
        options = [("grpc.so_reuseport", 0), ("grpc.max_receive_message_length", MAX_REQUEST_BYTES)]
        self._server = grpc.server(self._threads, options=options)
        services: dict[str, dict[str, Any]] = defaultdict(dict)
        for method in application.methods.values():
            service = method.descriptor.containing_service.full_name
            services[service][method.descriptor.name] = _handler(method)
        for service, handlers in services.items():
            generic = grpc.method_handlers_generic_handler(service, handlers)
            self._server.add_generic_rpc_handlers([generic])
        self._health = health.HealthServicer()
        health_pb2_grpc.add_HealthServicer_to_server(self._health, self._server)
        self._services = ("", *services)
        self._set_health(True)
        names = [*services, health.SERVICE_NAME, reflection.SERVICE_NAME]
        reflection.enable_server_reflection(names, self._server)
        try:
            self.address = replace(address, port=self._server.add_insecure_port(str(address)))
        except RuntimeError as error:
            causes = "the port is in use, or the host is not this machine"
            raise BadValueError(f"cannot listen on {address}: {causes}") from error
        if application.health:
            application.health.listen(self._set_health)
        self._server.start()

    def stop(self, grace_seconds: float = GRACE_SECONDS) -> None:
        """Takes no new calls, and lets those under way finish."""
        self._health.enter_graceful_shutdown()
        self._server.stop(grace_seconds).wait()
        self._threads.shutdown()

    def _set_health(self, is_well: bool) -> None:
        statuses = health_pb2.HealthCheckResponse
        for service in self._services:
            self._health.set(service, statuses.SERVING if is_well else statuses.NOT_SERVING)


def _handler(method: Method) -> "grpc.RpcMethodHandler[bytes, bytes]":
    request_type = method.request_type

    def read(content: bytes) -> Message:
        try:
            return request_type.FromString(content)
        except DecodeError as error:
            violation = Violation("request", f"it is not a valid {request_type.__name__}")
            raise BadRequestError([violation]) from error

    def unary(content: bytes, context: grpc.ServicerContext) -> bytes:
        with _reporting(context):
            answer = bytes_of(method.handle(read(content), Call(_caller(context))))
        return answer

    def stream(contents: Iterator[bytes], context: grpc.ServicerContext) -> Iterator[bytes]:
        with _reporting(context):
            for answer in method.handle(map(read, contents), Call(_caller(context))):
                yield bytes_of(answer)

    if method.descriptor.client_streaming:
        return grpc.stream_stream_rpc_method_handler(stream)
    return grpc.unary_unary_rpc_method_handler(unary)


@contextmanager
def _reporting(context: grpc.ServicerContext) -> Iterator[None]:
    try:
        yield
    except grpc.RpcError:
        raise  # The caller has gone.
    except Exception as error:
        context.abort_with_status(rpc_status.to_status(status_of(error)))


def _caller(context: grpc.ServicerContext) -> str:
    """The peer without its port, which changes with every connection."""
    return context.peer().partition(":")[2].rpartition(":")[0]
