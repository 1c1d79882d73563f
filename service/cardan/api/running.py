"""A running service: what it is made of, and the order in which that starts and stops."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from time import thread_time

from cardan.api.addresses import Address
from cardan.api.grpc_server import GrpcServer
from cardan.api.release_service import ReleaseService
from cardan.api.wiring import application_with
from cardan.audit.log import AuditLog
from cardan.errors import BadRequestError, BadValueError, CardanError, Violation
from cardan.releases.library import Library
from cardan.releases.watcher import Watcher
from cardan.store.database import open_database

POLL_SECONDS = 0.1

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Settings:
    """What `cardan serve` was told."""

    listen: Address
    db: str
    rules: Path | None = None
    catalog: Path | None = None
    watch: bool = True


@dataclass(frozen=True)
class Running:
    """`address` has the port that gRPC really listens on."""

    address: Address
    library: Library


@contextmanager
def running(settings: Settings) -> Iterator[Running]:
    """Serves until the block ends. What started last stops first, so calls end before the log."""
    with ExitStack() as stack:
        log = AuditLog(stack.enter_context(open_database(settings.db)))
        stack.callback(log.close)
        library = Library(log)
        watcher = Watcher(library, settings.rules, settings.catalog, watch=settings.watch)
        watcher.start()
        releases = ReleaseService(library, lambda: watcher.notice)
        application = application_with(library.find, log, releases)
        stack.enter_context(_repeating("following the active release", library.follow))
        stack.enter_context(_repeating("watching the folders", watcher.poll))
        try:
            server = GrpcServer(application, settings.listen)
        except BadValueError as error:
            raise BadRequestError([Violation("--listen", str(error))]) from error
        stack.callback(server.stop)
        yield Running(server.address, library)


@contextmanager
def _repeating(name: str, step: Callable[[], None]) -> Iterator[None]:
    """Runs a step over and over in a thread. A failure is logged once, and never ends it."""
    stopping = threading.Event()

    def repeat() -> None:
        failure, pause = "", POLL_SECONDS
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
            # Looking at thousands of files must not starve the requests.
            pause = min(POLL_SECONDS + 4 * (thread_time() - started), 5 * POLL_SECONDS)

    thread = threading.Thread(target=repeat, name=name, daemon=True)
    thread.start()
    try:
        yield
    finally:
        stopping.set()
        thread.join()
