"""Reads a stream's requests on a thread, so that those that are already waiting come together."""

import threading
from collections.abc import Callable, Iterator
from time import monotonic
from typing import Any, Self

from google.protobuf.message import Message

from cardan.errors import BadRequestError

MAX_WAITING_BYTES = 2**20

_POLL_SECONDS = 0.25


class ReadAhead:
    """The requests in order, in groups of at most `most`. An undecodable one comes as its error.

    While no request comes, `while_idle` is told for how many seconds, and may raise an error.
    The thread ends with the `with` block. If it is in a read then, it ends when the call does.
    """

    def __init__(
        self, requests: Iterator[Message], most: int, while_idle: Callable[[float], None]
    ) -> None:
        self._requests, self._most, self._while_idle = requests, most, while_idle
        self._changed = threading.Condition()
        self._waiting: list[Message | BadRequestError] = []
        self._bytes = 0
        self._end: Exception | None = None

    def __enter__(self) -> Self:
        threading.Thread(target=self._read, name="read-ahead", daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self._finish(StopIteration())

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> list[Any]:
        started = monotonic()
        with self._changed:
            while not self._waiting:
                if self._end:
                    raise self._end
                if not self._changed.wait(_POLL_SECONDS):
                    self._while_idle(monotonic() - started)
            group, self._waiting, self._bytes = self._waiting, [], 0
            self._changed.notify()
        return group

    def _read(self) -> None:
        while not self._end:
            request: Message | BadRequestError
            try:
                request = next(self._requests)
            except BadRequestError as error:
                request = error
            except Exception as error:
                self._finish(error)
                return
            with self._changed:
                self._waiting.append(request)
                self._bytes += request.ByteSize() if isinstance(request, Message) else 0
                self._changed.notify()
                self._changed.wait_for(self._may_go_on)

    def _may_go_on(self) -> bool:
        has_room = len(self._waiting) < self._most and self._bytes < MAX_WAITING_BYTES
        return has_room or self._end is not None

    def _finish(self, end: Exception) -> None:
        with self._changed:
            self._end = end
            self._changed.notify()
