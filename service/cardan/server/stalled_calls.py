"""Cancels gRPC calls whose caller has stopped sending or reading. Each holds a thread."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

import grpc

from cardan.cancellation import always

_POLL_SECONDS = 0.25


class StalledCalls:
    """A thread that is blocked in gRPC can be freed only by another that cancels its call."""

    def __init__(self) -> None:
        self._waits: dict[grpc.ServicerContext, tuple[float, Callable[[], bool]]] = {}
        self._closed = threading.Event()
        threading.Thread(target=self._watch, name="stalled calls", daemon=True).start()

    @contextmanager
    def timeout(
        self, call: grpc.ServicerContext, seconds: float, is_allowed: Callable[[], bool] = always
    ) -> Iterator[None]:
        """Cancels the call if the block outlasts `seconds`, or stalls while it is not allowed."""
        self._waits[call] = monotonic() + seconds, is_allowed
        try:
            yield
        finally:
            del self._waits[call]

    def close(self) -> None:
        self._closed.set()

    def _watch(self) -> None:
        earlier: dict[grpc.ServicerContext, object] = {}
        while not self._closed.wait(_POLL_SECONDS):
            waits = self._waits.copy()
            for call, wait in waits.items():
                deadline, is_allowed = wait
                # A call that still moves ends itself, with a status that says why.
                if earlier.get(call) is wait and (monotonic() > deadline or not is_allowed()):
                    call.cancel()
            earlier = dict(waits)
