"""The flags of `cardan serve`, and the settings that they make."""

import re
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Annotated, Literal

from cardan.cli.options import CatalogDir, DatabaseUrl, RulesDir, option
from cardan.errors import BadValueError, bad_field, quoted
from cardan.server.addresses import Address
from cardan.server.settings import Limits, Settings

_network = partial(option, "Network")
_access = partial(option, "Access")
_running = partial(option, "Running")


@dataclass(frozen=True)
class ServeOptions:
    """The flags of `cardan serve`."""

    listen: Annotated[
        str, _network("HOST:PORT", "For gRPC: 127.0.0.1:50051.", envvar="CARDAN_LISTEN")
    ] = "127.0.0.1:50051"
    http: Annotated[
        str,
        _network("HOST:PORT", "For JSON and pages: 127.0.0.1:8080; or off.", envvar="CARDAN_HTTP"),
    ] = "127.0.0.1:8080"
    allow_host: Annotated[
        list[str] | None,
        _network("NAME", "A name that HTTP answers to; repeatable.", envvar="CARDAN_ALLOW_HOSTS"),
    ] = None
    tokens: Annotated[
        Path | None, _access("FILE", "Require a token from this file.", envvar="CARDAN_TOKENS")
    ] = None
    behind_proxy: Annotated[
        bool,
        _access(
            None,
            "Listen beyond loopback without tokens, as a proxy checks who is calling.",
            "--behind-proxy",
            envvar="CARDAN_BEHIND_PROXY",
        ),
    ] = False
    tls_cert: Annotated[
        Path | None,
        _access("FILE", "The certificate of both ports.", envvar="CARDAN_SERVE_TLS_CERT"),
    ] = None
    tls_key: Annotated[
        Path | None, _access("FILE", "Its private key.", envvar="CARDAN_SERVE_TLS_KEY")
    ] = None
    tls_client_ca: Annotated[
        Path | None,
        _access("FILE", "gRPC takes only clients that it signed.", envvar="CARDAN_TLS_CLIENT_CA"),
    ] = None
    rules: RulesDir = None
    catalog: CatalogDir = None
    db: DatabaseUrl = None
    watch: Annotated[
        bool, option("Where to ask", None, "Make each sound edit live.", envvar="CARDAN_WATCH")
    ] = True
    workers: Annotated[
        int, _running("N", "Processes that answer: 1.", envvar="CARDAN_WORKERS", min=1, max=64)
    ] = 1
    max_calls: Annotated[
        int,
        _running(
            "N",
            f"A worker's calls at once: {Limits.calls}.",
            envvar="CARDAN_MAX_CALLS",
            min=1,
            max=1000,
        ),
    ] = Limits.calls
    max_queue: Annotated[
        int,
        _running(
            "N", f"Calls that may wait: {Limits.queue}.", envvar="CARDAN_MAX_QUEUE", min=0, max=1000
        ),
    ] = Limits.queue
    max_streams: Annotated[
        int,
        _running(
            "N", f"Open streams: {Limits.streams}.", envvar="CARDAN_MAX_STREAMS", min=0, max=1000
        ),
    ] = Limits.streams
    stream_idle_seconds: Annotated[
        int,
        _running(
            "SECONDS",
            f"End a stream that is idle this long: {Limits.stream_idle_seconds}.",
            envvar="CARDAN_STREAM_IDLE_SECONDS",
            min=1,
        ),
    ] = Limits.stream_idle_seconds
    drain_seconds: Annotated[
        int,
        _running(
            "SECONDS",
            f"For calls to finish after SIGTERM: {Settings.drain_seconds}.",
            envvar="CARDAN_DRAIN_SECONDS",
            min=0,
            max=3600,
        ),
    ] = Settings.drain_seconds
    log_format: Annotated[
        Literal["json", "text"] | None,
        _running("json|text", "JSON, unless on a terminal.", envvar="CARDAN_LOG_FORMAT"),
    ] = None
    log_level: Annotated[
        Literal["info", "warning", "error"],
        _running("info|warning|error", "At info, every call is logged.", envvar="CARDAN_LOG_LEVEL"),
    ] = "info"

    @property
    def logs_json(self) -> bool:
        return self.log_format == "json" or not (self.log_format or sys.stderr.isatty())

    def settings(self) -> Settings:
        from cardan.server.certificates import read_tls
        from cardan.store.urls import default_url

        return Settings(
            listen=self._address("--listen", self.listen),
            http=None if self.http.lower() == "off" else self._address("--http", self.http),
            db=self.db or default_url(),
            rules=self.rules,
            catalog=self.catalog,
            watch=self.watch,
            hosts=self._hosts(),
            tokens=self.tokens,
            tls=read_tls(self.tls_cert, self.tls_key, self.tls_client_ca),
            limits=Limits(
                self.max_calls, self.max_queue, self.max_streams, self.stream_idle_seconds
            ),
            drain_seconds=self.drain_seconds,
        )

    def _address(self, flag: str, text: str) -> Address:
        try:
            address = Address.parse(text)
        except BadValueError as error:
            raise bad_field(flag, str(error)) from error
        if address.is_loopback or self.tokens or self.behind_proxy:
            return address
        refusal = (
            f"{address} is not a loopback address, and without tokens anybody could call. "
            "Make one with `cardan token create NAME --role select --tokens FILE` and add "
            "--tokens FILE here; or add --behind-proxy if a proxy checks who is calling"
        )
        raise bad_field(flag, refusal)

    def _hosts(self) -> tuple[str, ...]:
        names = ",".join(self.allow_host or ()).lower().replace(",", " ").split()
        for name in names:
            if not re.fullmatch("[a-z0-9._-]+", name):
                refusal = f"{quoted(name)} is not a bare name, such as cardan.plant.example"
                raise bad_field("--allow-host", refusal)
        return tuple(name.removesuffix(".") for name in names)
