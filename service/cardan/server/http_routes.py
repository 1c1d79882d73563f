"""Every unary method as a POST of JSON, and the routes that monitoring reads."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from difflib import get_close_matches
from functools import cache, partial

from google.protobuf.message import Message
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.routing import BaseRoute, Route
from starlette.types import Receive, Scope, Send

from cardan.cancellation import CancelledError
from cardan.errors import BadRequestError, NotFoundError, UnavailableError, Violation, bad_field
from cardan.server import json_answers, openapi, proto_json
from cardan.server.gateway import Gateway, OpenCall
from cardan.server.headers import Credentials, Pairs, take_idempotency_key, traceparent
from cardan.server.http_guard import API_PREFIX
from cardan.server.statuses import error_response
from cardan.services.application import Method, message_of

JSON = "application/json"

_HEADERS = {"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"}


class _MediaTypeError(BadRequestError):
    """A browser sends JSON to another site only after asking it, and Cardan never agrees."""


def api_routes(gateway: Gateway, others: Sequence[BaseRoute]) -> list[BaseRoute]:
    """A POST that none of the `others` takes is answered as a call of a misspelt method."""
    methods = [m for m in gateway.application.methods.values() if not m.descriptor.client_streaming]
    document = cache(lambda: openapi.document(methods))
    endpoint = _Methods(gateway, {m.path: m for m in methods})
    return [
        Route(API_PREFIX + "{method:path}", endpoint),
        Route("/openapi.json", lambda _: JSONResponse(document())),
        *others,
        Route("/{method:path}", endpoint, methods=["POST"]),
    ]


def monitoring_routes(
    gateway: Gateway, problem: Callable[[], str], release_id: Callable[[], str]
) -> list[BaseRoute]:
    """`problem` says why the service should be sent no calls, if so."""

    async def alive(_: Request) -> Response:
        return PlainTextResponse("ok\n")

    async def ready(_: Request) -> Response:
        why = problem()
        return PlainTextResponse(f"{why or 'ok'}\n", 503 if why else 200)

    def metrics(_: Request) -> Response:
        text = gateway.metrics.text(release_id(), is_ready=not problem())
        return Response(text, media_type="text/plain; version=0.0.4")

    return [Route("/healthz", alive), Route("/readyz", ready), Route("/metrics", metrics)]


class _Methods:
    def __init__(self, gateway: Gateway, by_path: dict[str, Method]) -> None:
        self._gateway, self._by_path = gateway, by_path

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        response = await self._respond(Request(scope, receive), scope["path"])
        response.headers.update(_HEADERS)
        await response(scope, receive, send)

    async def _respond(self, request: Request, path: str) -> Response:
        if path not in self._by_path:
            return error_response(
                NotFoundError("method", path, get_close_matches(path[:100], self._by_path, 1, 0.8))
            )
        if request.method != "POST":
            response = error_response(bad_field("request", "use POST"), 405)
            response.headers["Allow"] = "POST"
            return response
        try:
            return Response(await self._call(self._by_path[path], request), media_type=JSON)
        except Exception as error:
            return error_response(error, 415 if isinstance(error, _MediaTypeError) else None)

    async def _call(self, method: Method, request: Request) -> bytes:
        peer = request.client.host if request.client else ""
        headers = request.headers.items()
        credentials = Credentials.from_headers(headers, peer)
        hang_up: asyncio.Future[object]
        call = self._gateway.open(
            method, credentials, "http", lambda: not hang_up.done(), traceparent(headers)
        )
        with ExitStack() as stack:
            if credentials.is_signed:
                # This may wait for the provider's keys, and other callers must not.
                await run_in_threadpool(stack.enter_context, call)
            else:
                stack.enter_context(call)
            read = partial(_read, await _body(request, call), method, headers)
            # Once the body is read, the only news that can come is that the caller has gone.
            hang_up = asyncio.ensure_future(request.receive())
            try:
                return await run_in_threadpool(
                    call.answer, read, lambda answer: json_answers.write(message_of(answer))
                )
            except asyncio.CancelledError:
                raise UnavailableError("the service stopped before it could answer") from None
            finally:
                hang_up.cancel()


def _read(content: bytes, method: Method, headers: Pairs) -> Message:
    request = proto_json.read(content, method.request_type)
    take_idempotency_key(request, headers)
    return request


async def _body(request: Request, call: OpenCall) -> bytes:
    if request.headers.get("content-type", "").partition(";")[0].strip().lower() != JSON:
        raise _MediaTypeError([Violation("Content-Type", f"it must be {JSON}")])
    call.check_size(int(request.headers.get("content-length", 0)))
    content = bytearray()
    try:
        async for chunk in request.stream():
            content += chunk
            call.check_size(len(content))
    except ClientDisconnect:
        raise CancelledError from None
    return bytes(content)
