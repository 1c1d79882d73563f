"""The addresses that Cardan listens on, and those that it may call."""

import ipaddress
from dataclasses import dataclass
from urllib.parse import urlsplit

from cardan.errors import BadValueError, quoted


@dataclass(frozen=True)
class Address:
    """A host and a port. Port 0 asks for any free one."""

    host: str
    port: int

    @staticmethod
    def parse(text: str) -> "Address":
        host, _, port = text.strip().rpartition(":")
        is_bracketed = host.startswith("[") and host.endswith("]")
        is_port = port.isascii() and port.isdigit() and len(port) <= 5 and int(port) <= 65535
        if not (host and is_port) or (":" in host and not is_bracketed):
            example = f"127.0.0.1:{port if is_port and not host else 50051}"
            raise BadValueError(f"{quoted(text)} is not HOST:PORT, such as {example}")
        return Address(host[1:-1] if is_bracketed else host, int(port))

    @property
    def is_loopback(self) -> bool:
        """Whether only this machine can reach it."""
        try:
            return ipaddress.ip_address(self.host).is_loopback
        except ValueError:
            return self.host.lower() == "localhost"

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


def is_private_url(url: str) -> bool:
    """Whether nobody on a network can read what is sent there: it is https, or on loopback."""
    try:
        parts = urlsplit(url)
    except ValueError:
        return False
    if not parts.hostname or parts.username is not None:
        return False
    is_local = parts.scheme == "http" and Address(parts.hostname, 0).is_loopback
    return parts.scheme == "https" or is_local
