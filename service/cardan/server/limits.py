"""How large a request may be, and how many calls are worked on at once."""

import threading
from collections import deque
from functools import cache

from google.protobuf.descriptor import Descriptor
from prometheus_client import Gauge

from cardan.cancellation import checkpoint
from cardan.errors import OverloadedError, TooLargeError

MAX_REQUEST_BYTES = 2**20
MAX_RELEASE_BYTES = 64 * 2**20
MAX_REFLECTIONS = 16

_LOOK_SECONDS = 0.05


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


class ConcurrencyLimit:
    """A context that `size` threads may be in. `queue` more wait in turn; the rest are refused."""

    def __init__(self, size: int, queue: int, refusal: str, taken: Gauge, waiting: Gauge) -> None:
        self._free, self._queue, self._refusal = size, queue, refusal
        self._taken_gauge, self._waiting_gauge = taken, waiting
        self._turns: deque[threading.Event] = deque()
        self._lock = threading.Lock()

    def __enter__(self) -> None:
        with self._lock:
            if self._free:
                self._free -= 1
                self._taken_gauge.inc()
                return
            if len(self._turns) >= self._queue:
                raise OverloadedError(f"{self._refusal}; try again shortly")
            self._turns.append(turn := threading.Event())
            self._waiting_gauge.inc()
        try:
            while not turn.wait(_LOOK_SECONDS):
                checkpoint()
        except BaseException:
            self._leave_queue(turn)
            raise

    def __exit__(self, *_: object) -> None:
        with self._lock:
            if self._turns:
                self._turns.popleft().set()
                self._waiting_gauge.dec()
            else:
                self._free += 1
                self._taken_gauge.dec()

    def _leave_queue(self, turn: threading.Event) -> None:
        with self._lock:
            if not turn.is_set():
                self._turns.remove(turn)
                self._waiting_gauge.dec()
                return
        self.__exit__()
