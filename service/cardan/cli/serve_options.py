"""The flags of `cardan serve`, and the settings that they make."""

import re
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Annotated, Literal

from cardan.cli.options import CatalogDir, DatabaseUrl, RulesDir, option
from cardan.errors import BadValueError, bad_field, quoted
from cardan.server.addresses import Address, is_private_url
from cardan.server.settings import Limits, Settings, SingleSignOn

_network = partial(option, "Network")
_access = partial(option, "Access")
_sign_on = partial(option, "Single sign-on")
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
        _access("FILE", "Who must have signed gRPC's clients.", envvar="CARDAN_TLS_CLIENT_CA"),
    ] = None
    oidc_issuer: Annotated[
        str | None,
        _sign_on("URL", "Take this OpenID Connect provider's tokens.", envvar="CARDAN_OIDC_ISSUER"),
    ] = None
    oidc_audience: Annotated[
        str | None,
        _sign_on("NAME", "Their audience: Cardan's client id.", envvar="CARDAN_OIDC_AUDIENCE"),
    ] = None
    oidc_roles_claim: Annotated[
        str,
        _sign_on("CLAIM", "Lists the roles: roles.", envvar="CARDAN_OIDC_ROLES_CLAIM"),
    ] = SingleSignOn.roles_claim
    oidc_name_claim: Annotated[
        str,
        _sign_on("CLAIM", "Names a person: preferred_username.", envvar="CARDAN_OIDC_NAME_CLAIM"),
    ] = SingleSignOn.name_claim
    oidc_scopes: Annotated[
        str,
        _sign_on("SCOPES", "To ask for at sign-in: openid profile.", envvar="CARDAN_OIDC_SCOPES"),
    ] = SingleSignOn.scopes
    oidc_client_secret: Annotated[
        str | None,
        _sign_on("SECRET", "If the provider gave one.", envvar="CARDAN_OIDC_CLIENT_SECRET"),
    ] = None
    oidc_workbench_url: Annotated[
        str | None,
        _sign_on("URL", "The workbench behind a proxy.", envvar="CARDAN_OIDC_WORKBENCH_URL"),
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
            single_sign_on=self._single_sign_on(),
        )

    def _single_sign_on(self) -> SingleSignOn | None:
        if not self.oidc_issuer:
            if self.oidc_audience or self.oidc_client_secret or self.oidc_workbench_url:
                raise bad_field("--oidc-issuer", "single sign-on needs the provider's address")
            return None
        if not self.oidc_audience:
            raise bad_field("--oidc-audience", "give the client id that Cardan has at the provider")
        urls = {"--oidc-issuer": self.oidc_issuer, "--oidc-workbench-url": self.oidc_workbench_url}
        for flag, url in urls.items():
            if url and (not is_private_url(url) or "?" in url or "#" in url):
                refusal = "it takes an https address with no query or password, or one on loopback"
                raise bad_field(flag, refusal)
        scopes = ["openid", *self.oidc_scopes.replace(",", " ").split()]
        return SingleSignOn(
            self.oidc_issuer,
            self.oidc_audience,
            roles_claim=self.oidc_roles_claim,
            name_claim=self.oidc_name_claim,
            scopes=" ".join(dict.fromkeys(scopes)),
            client_secret=self.oidc_client_secret or "",
            workbench_url=(self.oidc_workbench_url or "").removesuffix("/"),
        )

    def _address(self, flag: str, text: str) -> Address:
        try:
            address = Address.parse(text)
        except BadValueError as error:
            raise bad_field(flag, str(error)) from error
        if address.is_loopback or self.tokens or self.oidc_issuer or self.behind_proxy:
            return address
        refusal = (
            f"{address} is not a loopback address, and without tokens anybody could call. "
            "Make one with `cardan token create NAME --role select --tokens FILE` and add "
            "--tokens FILE here; or set up single sign-on with --oidc-issuer; "
            "or add --behind-proxy if a proxy checks who is calling"
        )
        raise bad_field(flag, refusal)

    def _hosts(self) -> tuple[str, ...]:
        names = ",".join(self.allow_host or ()).lower().replace(",", " ").split()
        for name in names:
            if not re.fullmatch("[a-z0-9._-]+", name):
                refusal = f"{quoted(name)} is not a bare name, such as cardan.plant.example"
                raise bad_field("--allow-host", refusal)
        return tuple(name.removesuffix(".") for name in names)
