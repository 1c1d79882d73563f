"""The settings of `cardan serve`. This imports nothing heavy, as the command line needs it."""

from dataclasses import dataclass, field
from pathlib import Path

from cardan.server.addresses import Address


@dataclass(frozen=True)
class Limits:
    """How much one worker takes at once. Streams are counted apart from calls, and never wait."""

    calls: int = 16
    queue: int = 64
    streams: int = 8
    stream_idle_seconds: int = 60

    @property
    def threads(self) -> int:
        """Enough for every admitted call, with some left to refuse others and to answer probes.

        The callers' shares can double what is admitted: see ConcurrencyLimit.
        """
        return 2 * (self.calls + self.queue + self.streams) + 32


@dataclass(frozen=True)
class Tls:
    """PEM files. With `client_ca`, gRPC takes only clients with a certificate that it signed."""

    cert: Path
    key: Path
    client_ca: Path | None = None


@dataclass(frozen=True)
class SingleSignOn:
    """An OpenID Connect provider. `audience` is also the workbench's client id there.

    `workbench_url` has no slash at its end. Without it, each request's own address is taken.
    """

    issuer: str
    audience: str
    roles_claim: str = "roles"
    name_claim: str = "preferred_username"
    scopes: str = "openid profile"
    client_secret: str = field(default="", repr=False)
    workbench_url: str = ""


@dataclass(frozen=True)
class Settings:
    """Without `http` there is only gRPC.

    With neither `tokens` nor `single_sign_on`, every caller has every role.
    """

    listen: Address
    db: str
    rules: Path | None = None
    catalog: Path | None = None
    watch: bool = True
    http: Address | None = None
    hosts: tuple[str, ...] = ()
    tokens: Path | None = None
    tls: Tls | None = None
    limits: Limits = Limits()
    drain_seconds: int = 10
    single_sign_on: SingleSignOn | None = None
