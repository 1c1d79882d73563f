"""Whether decisions can be stored."""

import logging
import threading
from collections.abc import Callable

from cardan.errors import UnavailableError

PROBE_SECONDS = 0.5

_log = logging.getLogger(__name__)


class Health:
    """`problem` says why decisions cannot be stored, and is empty while they can.

    From the first call of `listen`, a thread calls `probe` every `PROBE_SECONDS`. So the start and
    the end of an outage are noticed even when a load balancer sends no calls.
    """

    def __init__(self, probe: Callable[[], None]) -> None:
        self.problem = ""
        self._probe = probe
        self._listeners: list[Callable[[bool], None]] = []
        self._lock = threading.Lock()
        self._closed = threading.Event()
        self._thread = threading.Thread(target=self._keep_probing, name="health", daemon=True)

    def listen(self, listener: Callable[[bool], None]) -> None:
        """Tells the listener whether all is well, now and at every change."""
        with self._lock:
            if not self._listeners:
                self._thread.start()
            self._listeners.append(listener)
            listener(not self.problem)

    def report(self, problem: str) -> None:
        with self._lock:
            changed = bool(problem) != bool(self.problem)
            self.problem = problem
            if not (changed and self._listeners):
                return
            if problem:
                _log.error("decisions are refused: %s", problem)
            else:
                _log.warning("decisions can be stored again")
            for listener in self._listeners:
                listener(not problem)

    def close(self) -> None:
        self._closed.set()
        if self._thread.is_alive():
            self._thread.join()

    def _keep_probing(self) -> None:
        while not self._closed.wait(PROBE_SECONDS):
            try:
                self._probe()
            except UnavailableError as error:
                self.report(str(error))
