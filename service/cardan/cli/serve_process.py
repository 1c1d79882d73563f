"""The life of a process of `cardan serve`: alone, as the parent of workers, or as a worker."""

import gc
import logging
import os
import pickle
import shutil
import signal
import socket
import sys
import threading
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING

import typer

from cardan.cli.serve_options import ServeOptions
from cardan.cli.status import INTERRUPTED, report
from cardan.cli.views.screen import write
from cardan.server.addresses import Address
from cardan.server.logs import logging_to_stderr
from cardan.server.ports import Ports, taken
from cardan.server.settings import Settings
from cardan.server.workers import POLL_SECONDS, WorkerConfig, WorkerFailedError, supervised

if TYPE_CHECKING:
    from cardan.server.running import Running, Worker

_WORKER = (sys.executable, "-P", "-m", "cardan.cli.serve_process")

_log = logging.getLogger("cardan.serve")


def run(options: ServeOptions) -> None:
    settings, stopping = options.settings(), _stopping_on_signals()
    with logging_to_stderr(options.log_level, as_json=options.logs_json):
        if options.workers == 1:
            with _running(settings) as service:
                _print_addresses(settings, service.address, service.http, service.library.find().id)
                _wait(stopping)
                _log.info("stopping: calls under way have %d s", settings.drain_seconds)
        else:
            _supervise(options, settings, stopping)


def work() -> None:
    """One worker, which serves until its parent closes its standard input or dies."""
    stopping, parent = _stopping_on_signals(), os.getppid()
    from cardan.server.running import Worker

    config: WorkerConfig = pickle.load(sys.stdin.buffer)
    gc.set_threshold(*config.gc_threshold)

    def follow_parent() -> None:
        os.read(sys.stdin.fileno(), 1)
        stopping.set()

    threading.Thread(target=follow_parent, name="parent", daemon=True).start()
    options: ServeOptions = config.options
    ports = Ports(*(socket.socket(fileno=number) for number in config.sockets))
    worker = Worker(ports, config.watches, config.folder / "notice")
    try:
        with (
            logging_to_stderr(options.log_level, as_json=options.logs_json),
            _running(options.settings(), worker) as service,
        ):
            write(f"{service.library.find().id}\n", sys.stdout)
            _wait(stopping)
    except Exception as error:
        sys.exit(report(error, ()))
    finally:
        if os.getppid() != parent:
            shutil.rmtree(config.folder, ignore_errors=True)


def _supervise(options: ServeOptions, settings: Settings, stopping: threading.Event) -> None:
    with (
        taken(settings) as ports,
        supervised(_WORKER, options, ports, settings.drain_seconds) as workers,
    ):
        try:
            release_id = workers.start(options.workers, stopping)
        except WorkerFailedError as failure:
            raise typer.Exit(failure.status) from None
        if release_id:
            _print_addresses(settings, *ports.addresses(), release_id)
        while not stopping.wait(POLL_SECONDS):
            workers.replace_dead()
        _log.info("stopping: calls under way have %d s", settings.drain_seconds)


def _running(
    settings: Settings, worker: "Worker | None" = None
) -> AbstractContextManager["Running"]:
    # The parent of workers does without these, and so stays small.
    from cardan.server.running import running
    from cardan.web.routes import routes

    return running(settings, routes, worker)


def _print_addresses(
    settings: Settings, grpc: Address, http: Address | None, release_id: str
) -> None:
    lines = [f"Serving gRPC on {grpc} with release {release_id}\n"]
    if http:
        scheme = "https" if settings.tls else "http"
        lines.append(f"Serving HTTP on {http} with the workbench at {scheme}://{http}/\n")
    write("".join(lines), sys.stdout)
    takes_tokens = settings.tokens or settings.single_sign_on
    if takes_tokens and not settings.tls and not all(a.is_loopback for a in (grpc, http) if a):
        _log.warning(
            "tokens cross the network unencrypted, unless a proxy adds TLS: see --tls-cert"
        )


def _stopping_on_signals() -> threading.Event:
    """A second Ctrl-C does not wait for the draining."""
    stopping = threading.Event()

    def stop(number: int, _: object) -> None:
        if number == signal.SIGINT:
            signal.signal(number, lambda *_: os._exit(INTERRUPTED))
        # The main thread may hold the event's lock at this moment, so another must set it.
        threading.Thread(target=stopping.set).start()

    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, stop)
    return stopping


def _wait(stopping: threading.Event) -> None:
    # A signal that lands on one of gRPC's threads does not wake an endless wait.
    while not stopping.wait(POLL_SECONDS):
        pass


if __name__ == "__main__":
    work()
