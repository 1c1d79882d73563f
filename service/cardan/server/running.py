"""A running service: what it is made of, and the order in which that starts and stops."""

import logging
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from time import thread_time
from typing import TYPE_CHECKING

from starlette.routing import BaseRoute

from cardan.atomic import replaced_file
from cardan.audit.log import AuditLog
from cardan.errors import CardanError
from cardan.releases.library import Library
from cardan.releases.watcher import Watcher
from cardan.server.addresses import Address
from cardan.server.gateway import Gateway
from cardan.server.grpc_server import GrpcServer
from cardan.server.http_guard import Hosts
from cardan.server.http_routes import api_routes, monitoring_routes
from cardan.server.http_server import HttpServer
from cardan.server.ports import Ports, taken
from cardan.server.settings import Settings
from cardan.server.tokens import Tokens
from cardan.services.releases import ReleaseService
from cardan.services.wiring import application_with
from cardan.store.database import open_database

if TYPE_CHECKING:
    from cardan.server.provider import Provider

__all__ = ["Running", "Settings", "Worker", "running"]

POLL_SECONDS = 0.1

Pages = Callable[[Gateway], Sequence[BaseRoute]]

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Worker:
    """One of several processes. One `watches` the folders, and writes any problem to `notice`."""

    ports: Ports
    watches: bool
    notice: Path


@dataclass(frozen=True)
class Running:
    """`address` and `http` have the ports that are really listened on."""

    address: Address
    http: Address | None
    library: Library
    gateway: Gateway


@contextmanager
def running(
    settings: Settings, pages: Pages | None = None, worker: Worker | None = None
) -> Iterator[Running]:
    """Serves until the block ends. What started last stops first, so calls end before the log."""
    tokens = Tokens(settings.tokens) if settings.tokens else None
    with ExitStack() as stack:
        ports = worker.ports if worker else stack.enter_context(taken(settings))
        address, http = ports.addresses()
        log = AuditLog(stack.enter_context(open_database(settings.db)))
        stack.callback(log.close)
        library = Library(log)
        with log.database.starting():
            notice = stack.enter_context(_watching(library, settings, worker))
        stack.enter_context(_repeating("following the active release", library.follow))
        application = application_with(library.find, log, ReleaseService(library, notice))
        gateway = Gateway(application, tokens, settings.limits, _provider(settings))
        servers: list[GrpcServer | HttpServer] = []
        stopping = threading.Event()
        stack.callback(_drain, servers, stopping, settings.drain_seconds)

        def problem() -> str:
            if stopping.is_set():
                return "stopping"
            # The cause names the database, and this is told to callers with no token.
            return log.health.problem and "decisions cannot be recorded; the log says why"

        ports.grpc.close()
        servers.append(GrpcServer(gateway, address, settings.tls, shared=worker is not None))
        if ports.http and http:
            others = monitoring_routes(gateway, problem, lambda: library.find().id)
            routes = api_routes(gateway, [*others, *(pages(gateway) if pages else ())])
            hosts = Hosts(http, settings.hosts, gateway.needs_token)
            threads = settings.limits.threads
            servers.append(HttpServer(routes, ports.http, hosts, settings.tls, threads))
        yield Running(address, http, library, gateway)


def _provider(settings: Settings) -> "Provider | None":
    """The service starts whether or not the provider answers."""
    if settings.single_sign_on is None:
        return None
    from cardan.server.provider import Provider

    provider = Provider(settings.single_sign_on)
    provider.refresh(wait=False)
    return provider


def _drain(
    servers: Sequence[GrpcServer | HttpServer], stopping: threading.Event, seconds: int
) -> None:
    stopping.set()
    for server in servers:
        server.drain(seconds)
    for server in servers:
        server.join()


@contextmanager
def _watching(
    library: Library, settings: Settings, worker: Worker | None
) -> Iterator[Callable[[], str]]:
    """Makes a release live. Gives a function that says why the watched folders are not live."""
    if worker and not worker.watches:
        library.find()
        yield lambda: worker.notice.read_text("utf-8")
        return
    watcher = Watcher(library, settings.rules, settings.catalog, watch=settings.watch)
    told: str | None = None

    def write_notice() -> None:
        nonlocal told
        if not worker:
            return
        notice = watcher.notice
        if notice != told:
            with replaced_file(worker.notice) as draft:
                draft.write_text(notice, "utf-8", "replace")
            told = notice

    def poll() -> None:
        watcher.poll()
        write_notice()

    watcher.start()
    write_notice()
    with _repeating("watching the folders", poll):
        yield lambda: watcher.notice


@contextmanager
def _repeating(name: str, step: Callable[[], None]) -> Iterator[None]:
    """Runs a step over and over in a thread. A failure is logged once, and never ends it."""
    stopping = threading.Event()

    def repeat() -> None:
        failure, pause, cost = "", POLL_SECONDS, 0.0
        while not stopping.wait(pause):
            started = thread_time()
            try:
                step()
            except Exception as error:
                if repr(error) != failure:
                    is_fault = not isinstance(error, CardanError)
                    _log.error("%s failed, and will go on: %s", name, error, exc_info=is_fault)
                failure = repr(error)
            else:
                if failure:
                    _log.info("%s works again", name)
                failure = ""
            # Pause longer after two slow steps, so that polling many files leaves time for calls.
            earlier, cost = cost, thread_time() - started
            pause = min(POLL_SECONDS + 4 * min(earlier, cost), 5 * POLL_SECONDS)

    thread = threading.Thread(target=repeat, name=name, daemon=True)
    thread.start()
    try:
        yield
    finally:
        stopping.set()
        thread.join()
