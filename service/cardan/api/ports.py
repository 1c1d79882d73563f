"""Takes both ports before anything slow starts, so that one in use is reported at once."""

import errno
import socket
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import NamedTuple

from cardan.api.addresses import Address
from cardan.api.settings import Settings
from cardan.errors import BadRequestError, Violation

_CAUSES = {
    errno.EADDRINUSE: "the port is in use; stop what listens there, or choose another",
    errno.EADDRNOTAVAIL: "that is not an address of this machine",
}


class Ports(NamedTuple):
    """Bound sockets. `grpc` only holds its port, as gRPC makes a socket of its own."""

    grpc: socket.socket
    http: socket.socket | None = None

    def addresses(self) -> tuple[Address, Address | None]:
        http = Address(*self.http.getsockname()[:2]) if self.http else None
        return Address(*self.grpc.getsockname()[:2]), http


@contextmanager
def taken(settings: Settings) -> Iterator[Ports]:
    """Left alone, gRPC's workers would silently share a port with those of another service.

    So the port is first bound by a socket that shares nothing, and only then opened to them.
    """
    with ExitStack() as stack:
        holder = stack.enter_context(_bound(settings.listen, "--listen"))
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, 1)
        listener = stack.enter_context(_bound(settings.http, "--http")) if settings.http else None
        yield Ports(holder, listener)


@contextmanager
def _bound(address: Address, flag: str) -> Iterator[socket.socket]:
    with ExitStack() as stack:
        try:
            found = socket.getaddrinfo(address.host, address.port, type=socket.SOCK_STREAM)
            # A name with both kinds of address stands for its IPv4 one.
            family, kind, protocol, _, place = min(found, key=lambda entry: entry[0])
            bound = stack.enter_context(socket.socket(family, kind, protocol))
            bound.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            bound.bind(place)
            # Until it listens, a socket that reuses addresses would let another bind beside it.
            bound.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 0)
        except (OSError, UnicodeError) as error:
            cause = _CAUSES.get(getattr(error, "errno", 0)) or error.args[-1]
            violation = Violation(flag, f"cannot listen on {address}: {cause}")
            raise BadRequestError([violation]) from None
        yield bound
