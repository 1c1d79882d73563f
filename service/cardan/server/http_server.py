"""Runs routes on uvicorn, in a thread beside the gRPC server."""

import asyncio
import socket
import threading
from collections.abc import Sequence

import uvicorn
from anyio.to_thread import current_default_thread_limiter
from starlette.applications import Starlette
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import BaseRoute

from cardan.cancellation import CancelledError
from cardan.errors import CardanError
from cardan.server.http_guard import Guard, Hosts
from cardan.server.settings import Tls
from cardan.server.statuses import error_response


class HttpServer:
    """A running server on a listening socket, which several workers may share."""

    def __init__(
        self,
        routes: Sequence[BaseRoute],
        listener: socket.socket,
        hosts: Hosts,
        tls: Tls | None,
        threads: int,
    ) -> None:
        handlers = {CardanError: _refuse, ClientDisconnect: _refuse}
        config = uvicorn.Config(
            Guard(Starlette(routes=routes, exception_handlers=handlers), hosts),
            interface="asgi3",
            lifespan="off",
            ws="none",
            log_config=None,
            access_log=False,
            proxy_headers=False,
            server_header=False,
            # Longer than a proxy's usual minute, so that the proxy is the one to hang up.
            timeout_keep_alive=75,
            ssl_certfile=tls.cert if tls else None,
            ssl_keyfile=tls.key if tls else None,
        )
        config.load()
        self._server = uvicorn.Server(config)

        async def serve() -> None:
            # The gateway keeps the queue. A smaller pool would be a second, endless one before it.
            current_default_thread_limiter().total_tokens = threads
            await self._server.serve([listener])

        self._thread = threading.Thread(target=lambda: asyncio.run(serve()), name="http")
        self._thread.start()
        while not self._server.started:
            if not self._thread.is_alive():
                raise RuntimeError("the HTTP server did not start")
            self._thread.join(0.005)

    def drain(self, seconds: int) -> None:
        """Takes no new calls, and cancels those that are still under way after this long."""
        self._server.config.timeout_graceful_shutdown = seconds
        self._server.should_exit = True

    def join(self) -> None:
        self._thread.join()


async def _refuse(_: Request, error: Exception) -> Response:
    return error_response(error if isinstance(error, CardanError) else CancelledError())
