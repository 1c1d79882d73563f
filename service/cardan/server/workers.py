"""Runs several worker processes on the same ports, and replaces any that dies."""

import gc
import logging
import os
import pickle
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from prometheus_client.multiprocess import mark_process_dead

from cardan.server.metrics import SHARED_FOLDER
from cardan.server.ports import Ports, share_with_workers

POLL_SECONDS = 0.1

_MAX_PAUSE_SECONDS = 10.0
_EXIT_SECONDS = 5.0

_log = logging.getLogger(__name__)


class WorkerFailedError(Exception):
    """A worker ended before it served. It has said why, and `status` is how it exited."""

    def __init__(self, status: int) -> None:
        self.status = status if status > 0 else 1


@dataclass(frozen=True)
class WorkerConfig:
    """What a worker reads from its standard input. When that input ends, it drains and exits.

    So a worker cannot outlive its parent. Once it serves, it prints the live release's id.
    """

    options: Any
    sockets: tuple[int, ...]
    watches: bool
    folder: Path
    gc_threshold: tuple[int, int, int] = field(default_factory=gc.get_threshold)


class _Process:
    def __init__(self, command: Sequence[str], config: WorkerConfig, pause: float = 0) -> None:
        self.config, self.pause = config, pause
        self.release_id = ""
        self.replace_at: float | None = None
        self.popen = subprocess.Popen(
            command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            pass_fds=config.sockets,
            env=os.environ | {SHARED_FOLDER: str(config.folder)},
        )
        assert self.popen.stdin
        assert self.popen.stdout
        self._input, self._output = self.popen.stdin, self.popen.stdout
        os.set_blocking(self._output.fileno(), False)
        with suppress(BrokenPipeError):
            self._input.write(pickle.dumps(config))

    def is_ready(self) -> bool:
        self.release_id = self.release_id or (self._output.read(1024) or b"").decode().strip()
        return bool(self.release_id)

    def ask_to_stop(self) -> None:
        self._input.close()

    def wait_or_kill(self, deadline: float) -> None:
        try:
            self.popen.wait(max(0, deadline - time.monotonic()))
        except subprocess.TimeoutExpired:
            _log.error("worker %d did not stop in time, and is killed", self.popen.pid)
            self.popen.kill()
            self.popen.wait()
        self._output.close()


class Workers:
    """The worker processes. Call `start`, and then `replace_dead` several times a second."""

    def __init__(self, command: Sequence[str], options: Any, ports: Ports, folder: Path) -> None:
        self._command, self._options, self._ports, self._folder = command, options, ports, folder
        self._processes: list[_Process] = []

    def start(self, count: int, stopping: threading.Event) -> str:
        """The live release's id. The first worker prepares the database before the rest begin."""
        sockets = tuple(bound.fileno() for bound in self._ports if bound)
        for watches, number in ((True, 1), (False, count - 1)):
            config = WorkerConfig(self._options, sockets, watches, self._folder)
            self._processes += (_Process(self._command, config) for _ in range(number))
            while not all(process.is_ready() for process in self._processes):
                if stopping.wait(POLL_SECONDS / 5):
                    return ""
                for process in self._processes:
                    if process.popen.poll() is not None:
                        raise WorkerFailedError(process.popen.returncode)
        return self._processes[0].release_id

    def replace_dead(self) -> None:
        """A worker that keeps failing to start is tried again ever more slowly."""
        now = time.monotonic()
        for index, process in enumerate(self._processes):
            if process.popen.poll() is None:
                continue
            if process.replace_at is None:
                pid, status = process.popen.pid, process.popen.returncode
                _log.error("worker %d ended with status %d, and is replaced", pid, status)
                mark_process_dead(pid, self._folder)  # type: ignore[no-untyped-call]
                process.pause = 0 if process.is_ready() else process.pause * 2 + 0.5
                process.replace_at = now + min(process.pause, _MAX_PAUSE_SECONDS)
            if now >= process.replace_at:
                process.ask_to_stop()
                process.wait_or_kill(now)
                self._processes[index] = _Process(self._command, process.config, process.pause)

    def stop(self, drain_seconds: float) -> None:
        # While any process holds HTTP's socket, a connection is accepted and never answered.
        for bound in filter(None, self._ports):
            bound.close()
        for process in self._processes:
            process.ask_to_stop()
        deadline = time.monotonic() + drain_seconds + _EXIT_SECONDS
        for process in self._processes:
            process.wait_or_kill(deadline)


@contextmanager
def supervised(
    command: Sequence[str], options: Any, ports: Ports, drain_seconds: float
) -> Iterator[Workers]:
    """`command` runs one worker, which is given `options` in its WorkerConfig."""
    share_with_workers(ports)
    with tempfile.TemporaryDirectory(prefix="cardan-", ignore_cleanup_errors=True) as folder:
        workers = Workers(command, options, ports, Path(folder))
        try:
            yield workers
        finally:
            workers.stop(drain_seconds)
