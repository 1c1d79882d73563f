"""Checks every HTTP request: that no other site's page sent it, and its body's limits."""

import asyncio
import ipaddress
import re
from contextlib import closing
from dataclasses import dataclass, field
from time import monotonic

from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from cardan.errors import CardanError, ForbiddenError, bad_field, quoted
from cardan.server import limits
from cardan.server.addresses import Address
from cardan.server.headers import Credentials
from cardan.server.limits import ConcurrencyLimit, check_size
from cardan.server.statuses import error_response

API_PREFIX = "/cardan.v1."
# The pages that take a workbook.
_UPLOAD_PATHS = ("/drafts/maker", "/orders/list")

# An ordinary call is smaller than this, and so is never refused because of others' uploads.
_UNCOUNTED_BYTES = 2**16
_AUTHORITY = re.compile(r"(?:\[([0-9a-f:.]+)\]|([0-9a-z._-]+))(?::[0-9]{1,5})?")


@dataclass(frozen=True)
class Hosts:
    """The names by which the service may be called.

    A page that makes its own name resolve to the service still has to send that name as `Host`.
    """

    address: Address
    allowed: tuple[str, ...]
    has_tokens: bool

    def check(self, headers: Headers, method: str) -> None:
        host = headers.get("host", "").lower()
        # A load balancer's probe may send no Host, and a browser always does.
        if host and not self._is_own(_name(host)):
            named = f"this service does not answer to the host {quoted(host)}"
            raise ForbiddenError(f"{named}; if it should, start it with --allow-host")
        origin = headers.get("origin")
        if origin is None:
            is_foreign = method not in ("GET", "HEAD") and headers.get("sec-fetch-site") in (
                "cross-site",
                "same-site",
            )
        else:
            authority = origin.lower().partition("://")[2]
            # A proxy may send its own Host, and then only --allow-host knows the public name.
            is_proxied = _name(host) not in self.allowed and _name(authority) in self.allowed
            is_foreign = not (authority and authority == host) and not is_proxied
        if is_foreign:
            raise ForbiddenError("a page of another origin may not call this service")

    def _is_own(self, name: str) -> bool:
        if name in ("localhost", self.address.host.lower(), *self.allowed):
            return True
        try:
            return ipaddress.ip_address(name).is_loopback or not self.address.is_loopback
        except ValueError:
            # Another site's page has no token, so here its name gains it nothing.
            return self.has_tokens and not (self.address.is_loopback or self.allowed)


class Guard:
    """Middleware that checks Host and Origin, and limits the size and slowness of bodies."""

    def __init__(self, app: ASGIApp, hosts: Hosts) -> None:
        self._app, self._hosts = app, hosts
        size = limits.MAX_BODIES_BYTES
        self._bodies = ConcurrencyLimit(size, f"it holds {size // 2**20} MiB of requests")

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        headers = Headers(scope=scope)
        try:
            self._hosts.check(headers, scope["method"])
        except CardanError as error:
            await error_response(error)(scope, receive, send)
            return
        is_api = scope["path"].startswith(API_PREFIX)
        may_be_large = is_api or scope["path"] in _UPLOAD_PATHS
        peer = scope["client"][0] if scope.get("client") else ""
        # Only the API checks a token before it reads a body. Elsewhere the header proves nothing.
        token = Credentials.from_headers(headers.items(), peer).token
        body = _Body(
            receive,
            self._bodies,
            caller=token if is_api and self._hosts.has_tokens else peer,
            declared_bytes=int(headers.get("content-length", 0)),
            max_bytes=limits.MAX_RELEASE_BYTES if may_be_large else limits.MAX_REQUEST_BYTES,
        )
        with closing(body):
            await self._app(scope, body.receive, send)


@dataclass
class _Body:
    """One request's body. It counts against `bodies` from its arrival until it is answered."""

    source: Receive
    bodies: ConcurrencyLimit
    caller: str
    declared_bytes: int
    max_bytes: int
    received_bytes: int = 0
    counted_bytes: int = 0
    has_more: bool = True
    started: float = field(default_factory=monotonic)

    async def receive(self) -> Message:
        check_size(self.declared_bytes, self.max_bytes)
        left = self.started + limits.upload_seconds(self.received_bytes) - monotonic()
        try:
            async with asyncio.timeout(
                min(left, limits.MAX_SILENCE_SECONDS) if self.has_more else None
            ):
                message = await self.source()
        except TimeoutError:
            raise bad_field("request", "its body stopped short, or came too slowly") from None
        self.received_bytes += len(message.get("body", b""))
        self.has_more = message.get("more_body", False)
        check_size(self.received_bytes, self.max_bytes)
        if self.received_bytes > _UNCOUNTED_BYTES:
            self.bodies.acquire(self.caller, self.received_bytes - self.counted_bytes)
            self.counted_bytes = self.received_bytes
        return message

    def close(self) -> None:
        if self.counted_bytes:
            self.bodies.release(self.caller, self.counted_bytes)


def _name(authority: str) -> str:
    match = _AUTHORITY.fullmatch(authority)
    return (match[1] or match[2]).removesuffix(".") if match else ""
