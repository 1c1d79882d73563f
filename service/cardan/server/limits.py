"""How large and how slow a request may be, and how much each caller may hold at once."""

import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple

from google.protobuf.descriptor import Descriptor
from prometheus_client import Gauge

from cardan.cancellation import checkpoint
from cardan.errors import OverloadedError, TooLargeError

MAX_REQUEST_BYTES = 2**20
MAX_RELEASE_BYTES = 64 * 2**20
MAX_REFLECTIONS = 16
# All the HTTP bodies that a worker holds at once.
MAX_BODIES_BYTES = 2 * MAX_RELEASE_BYTES
MAX_SILENCE_SECONDS = 30
MIN_BYTES_PER_SECOND = 2**16

_POLL_SECONDS = 0.05


@cache
def max_bytes(request: Descriptor) -> int:
    """Only a request that can carry a release's files may be large."""
    inner = [field.message_type for field in request.fields if field.message_type]
    inner += [field.message_type for kind in inner for field in kind.fields if field.message_type]
    has_files = any(kind.name == "ReleaseFile" for kind in inner)
    return MAX_RELEASE_BYTES if has_files else MAX_REQUEST_BYTES


def check_size(size: int, limit: int) -> None:
    if size > limit:
        raise TooLargeError(f"the request is larger than the limit of {limit // 2**20} MiB")


def upload_seconds(size: int) -> float:
    """How long this many bytes of a request may take to arrive."""
    return MAX_SILENCE_SECONDS + size / MIN_BYTES_PER_SECOND


class _Waiter(NamedTuple):
    admitted: threading.Event
    caller: str
    amount: int


class ConcurrencyLimit:
    """Limits how many calls, streams or bytes are held at once, with a share for each caller.

    One caller may hold all of `size`. So that it cannot shut the others out, each of them is still
    given up to a quarter of `size`, until twice `size` is held in all. Past that, `queue` callers
    wait in order, and the rest get an OverloadedError that says `refusal`.
    """

    def __init__(
        self,
        size: int,
        refusal: str,
        held_gauge: Gauge | None = None,
        queue: int = 0,
        waiting_gauge: Gauge | None = None,
    ) -> None:
        self._size, self._share = size, max(1, size // 4)
        self._queue, self._refusal = queue, refusal
        self._held_gauge, self._waiting_gauge = held_gauge, waiting_gauge
        self._held: Counter[str] = Counter()
        self._total = 0
        self._waiters: list[_Waiter] = []
        self._lock = threading.Lock()

    @contextmanager
    def held_by(self, caller: str) -> Iterator[None]:
        self.acquire(caller)
        try:
            yield
        finally:
            self.release(caller)

    def acquire(self, caller: str, amount: int = 1) -> None:
        with self._lock:
            if self._try_to_admit(caller, amount):
                return
            if len(self._waiters) >= self._queue:
                raise OverloadedError(f"the service is busy: {self._refusal}; try again shortly")
            waiter = _Waiter(threading.Event(), caller, amount)
            self._waiters.append(waiter)
            _add(self._waiting_gauge, 1)
        try:
            while not waiter.admitted.wait(_POLL_SECONDS):
                checkpoint()
        except BaseException:
            self._give_up(waiter)
            raise

    def release(self, caller: str, amount: int = 1) -> None:
        with self._lock:
            self._count(caller, -amount)
            for waiter in self._waiters.copy():
                if self._try_to_admit(waiter.caller, waiter.amount):
                    self._dequeue(waiter)
                    waiter.admitted.set()

    def _try_to_admit(self, caller: str, amount: int) -> bool:
        is_within_share = self._held[caller] + amount <= self._share
        has_room = self._total + amount <= self._size * (2 if is_within_share else 1)
        if has_room:
            self._count(caller, amount)
        return has_room

    def _count(self, caller: str, amount: int) -> None:
        self._total += amount
        self._held[caller] += amount
        if not self._held[caller]:
            del self._held[caller]
        _add(self._held_gauge, amount)

    def _dequeue(self, waiter: _Waiter) -> None:
        self._waiters.remove(waiter)
        _add(self._waiting_gauge, -1)

    def _give_up(self, waiter: _Waiter) -> None:
        with self._lock:
            if not waiter.admitted.is_set():
                self._dequeue(waiter)
                return
        self.release(waiter.caller, waiter.amount)


def _add(gauge: Gauge | None, amount: int) -> None:
    if gauge:
        gauge.inc(amount)
