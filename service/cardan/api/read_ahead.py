"""Reads a stream's requests on a thread, so that the service can tell which are already waiting."""

import threading
from collections import deque
from collections.abc import Iterator
from typing import Generic, Self, TypeVar

from google.protobuf.message import Message

from cardan.errors import BadRequestError

MAX_WAITING = 128
MAX_WAITING_BYTES = 2**20

Request = TypeVar("Request", bound=Message)


class ReadAhead(Generic[Request]):
    """The requests, in order. One that could not be decoded is given as its error.

    The thread ends with the `with` block, or else as soon as its current read returns, which a
    transport sees to when it ends the call.
    """

    def __init__(self, requests: Iterator[Request]) -> None:
        self._requests = requests
        self._changed = threading.Condition()
        self._waiting: deque[tuple[Request | BadRequestError, int]] = deque()
        self._bytes = 0
        self._end: Exception | None = None

    def __enter__(self) -> Self:
        threading.Thread(target=self._read, name="read-ahead", daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self._finish(StopIteration())

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> Request | BadRequestError:
        with self._changed:
            while not self._waiting:
                if self._end:
                    raise self._end
                self._changed.wait()
            request, size = self._waiting.popleft()
            self._bytes -= size
            self._changed.notify()
        return request

    @property
    def is_ready(self) -> bool:
        """Whether a request can be taken without waiting for the caller."""
        return bool(self._waiting)

    def _read(self) -> None:
        while not self._end:
            entry: tuple[Request | BadRequestError, int]
            try:
                request = next(self._requests)
                entry = request, request.ByteSize()
            except BadRequestError as error:
                entry = error, 0
            except Exception as error:
                return self._finish(error)
            with self._changed:
                self._waiting.append(entry)
                self._bytes += entry[1]
                self._changed.notify()
                self._changed.wait_for(self._may_go_on)
        return None

    def _may_go_on(self) -> bool:
        has_room = len(self._waiting) < MAX_WAITING and self._bytes < MAX_WAITING_BYTES
        return has_room or self._end is not None

    def _finish(self, end: Exception) -> None:
        with self._changed:
            self._end = end
            self._changed.notify()
