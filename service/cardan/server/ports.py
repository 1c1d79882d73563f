"""Takes both ports before anything slow starts, so that one in use is reported at once."""

import errno
import os
import socket
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import NamedTuple

from cardan.errors import bad_field
from cardan.server.addresses import Address
from cardan.server.settings import Settings


class Ports(NamedTuple):
    """`http` listens already. `grpc` only holds its port, as gRPC makes a socket of its own."""

    grpc: socket.socket
    http: socket.socket | None = None

    def addresses(self) -> tuple[Address, Address | None]:
        http = Address(*self.http.getsockname()[:2]) if self.http else None
        return Address(*self.grpc.getsockname()[:2]), http


@contextmanager
def taken(settings: Settings) -> Iterator[Ports]:
    """Binds both ports, and refuses one that is in use."""
    with ExitStack() as stack:
        with _explaining_errors("--listen", settings.listen):
            holder = stack.enter_context(_reserve(settings.listen))
        listener = None
        if settings.http:
            with _explaining_errors("--http", settings.http):
                listener = stack.enter_context(_bound(settings.http, reuse=True))
                listener.listen()
        yield Ports(holder, listener)


def share_with_workers(ports: Ports) -> None:
    """Lets every worker listen on gRPC's port.

    This comes after binding, or the port would be shared silently with another service's workers.
    """
    if not hasattr(socket, "SO_REUSEPORT"):
        refusal = "this system cannot share a port between processes; leave it out"
        raise bad_field("--workers", refusal)
    ports.grpc.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, 1)


def _reserve(address: Address) -> socket.socket:
    """Binds without SO_REUSEADDR if it can, as that would let a second service bind here too."""
    try:
        return _bound(address, reuse=False)
    except OSError:
        # Only the closed connections of an earlier run may be in the way.
        return _bound(address, reuse=True)


def _bound(address: Address, *, reuse: bool) -> socket.socket:
    found = socket.getaddrinfo(address.host, address.port, type=socket.SOCK_STREAM)
    # A name with both kinds of address stands for its IPv4 one.
    family, kind, protocol, _, socket_address = min(found, key=lambda entry: entry[0])
    bound = socket.socket(family, kind, protocol)
    try:
        # On Windows this option would take a port that another program is listening on.
        bound.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, reuse and os.name == "posix")
        bound.bind(socket_address)
    except OSError:
        bound.close()
        raise
    return bound


@contextmanager
def _explaining_errors(flag: str, address: Address) -> Iterator[None]:
    try:
        yield
    except (OSError, UnicodeError) as error:
        match getattr(error, "errno", None):
            case errno.EADDRINUSE:
                cause = (
                    "the port is in use; stop what listens there, or give another: "
                    f"`{flag} {Address(address.host, 0)}` takes any free one"
                    + (", and `--http off` serves gRPC alone" if flag == "--http" else "")
                )
            case errno.EADDRNOTAVAIL:
                cause = "that is not an address of this machine"
            case _:
                cause = error.args[-1]
        raise bad_field(flag, f"cannot listen on {address}: {cause}") from None
