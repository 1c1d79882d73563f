"""What every HTTP request must pass, so that another site's page cannot drive the service."""

import asyncio
import ipaddress
import re
from dataclasses import dataclass

from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from cardan.errors import BadRequestError, CardanError, ForbiddenError, Violation, quoted
from cardan.server.addresses import Address
from cardan.server.http_errors import error_response
from cardan.server.limits import MAX_RELEASE_BYTES, MAX_REQUEST_BYTES, check_size

API_PREFIX = "/cardan.v1."
MAX_SILENCE_SECONDS = 30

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
        if (origin := headers.get("origin")) is None:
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


@dataclass(frozen=True)
class Guard:
    """Middleware that checks Host and Origin, and limits a body's size and its pauses."""

    app: ASGIApp
    hosts: Hosts

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        headers = Headers(scope=scope)
        limit = MAX_RELEASE_BYTES if scope["path"].startswith(API_PREFIX) else MAX_REQUEST_BYTES
        size, has_more = 0, True

        async def limited() -> Message:
            nonlocal size, has_more
            check_size(int(headers.get("content-length", 0)), limit)
            try:
                async with asyncio.timeout(MAX_SILENCE_SECONDS if has_more else None):
                    message = await receive()
            except TimeoutError:
                raise BadRequestError([Violation("request", "its body stopped short")]) from None
            size, has_more = size + len(message.get("body", b"")), message.get("more_body", False)
            check_size(size, limit)
            return message

        try:
            self.hosts.check(headers, scope["method"])
        except CardanError as error:
            await error_response(error)(scope, receive, send)
        else:
            await self.app(scope, limited, send)


def _name(authority: str) -> str:
    match = _AUTHORITY.fullmatch(authority)
    return (match[1] or match[2]).removesuffix(".") if match else ""
