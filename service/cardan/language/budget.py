"""Limits the processor time and the memory that computing values may take.

Time is this thread's own, and memory is added up from the sizes of the values. So neither depends
on what else the machine is doing, and a computation is stopped before it takes the memory.
"""

import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from itertools import chain, islice, repeat
from typing import Literal, TypeVar

T = TypeVar("T")

Resource = Literal["time", "memory"]
# Reading the clock costs more than most values do.
_VALUES_BETWEEN_CHECKS = 64


class OverBudgetError(Exception):
    """`subject` is the formula or comparison that took the most of the resource."""

    def __init__(self, resource: Resource, subject: object) -> None:
        self.resource = resource
        self.subject = subject


class Budget:
    """Counts what computations take, and raises an OverBudgetError past either limit.

    `is_subject` says which things can be blamed. Any other's cost goes to the one that uses it.
    """

    def __init__(self, seconds: float, size: int, is_subject: Callable[[object], bool]) -> None:
        self._is_subject = is_subject
        self._bytes_left = size
        self._running: list[object] = [None]
        self._bytes: Counter[object] = Counter()
        self._kept_for_duty: list[tuple[object, int]] = []
        self.restart(seconds)

    def restart(self, seconds: float) -> None:
        """Begins another decision. What was kept for the last one's duty is free again."""
        self._seconds_left = seconds
        self._seconds: dict[object, float] = {}
        self._clock = time.thread_time()
        self._counted: set[int] = set()
        for subject, size in self._kept_for_duty:
            self._take(subject, -size)
        self._kept_for_duty = []

    def compute(self, subject: object, compute: Callable[[], T], *, for_duty: bool) -> T:
        """A value that is to be kept: for one duty, or else for as long as the release."""
        self._read_clock()
        self._running.append(subject if self._is_subject(subject) else self._running[-1])
        try:
            value = compute()
            size = 0 if id(value) in self._counted else size_of_all([value])
            if size:
                self._counted.add(id(value))
                self._take(self._running[-1], size)
                if for_duty:
                    self._kept_for_duty.append((self._running[-1], size))
            self.check()
        finally:
            self._running.pop()
        return value

    def check(self, unfinished_bytes: int = 0) -> None:
        """`unfinished_bytes` is the size so far of the value that is being computed."""
        self._read_clock()
        if unfinished_bytes > self._bytes_left:
            self._take(self._running[-1], unfinished_bytes)
            raise OverBudgetError("memory", self._bytes.most_common(1)[0][0])
        if self._seconds_left < 0:
            raise OverBudgetError("time", max(self._seconds, key=self._seconds.__getitem__))

    def watch(self, values: Iterable[T]) -> Iterator[list[T]]:
        """The values, a few at a time."""
        size, rest = 0, iter(values)
        while True:
            some = list(islice(rest, _VALUES_BETWEEN_CHECKS))
            if not some:
                return
            size += size_of_all(some)
            self.check(size)
            yield some

    def _take(self, subject: object, size: int) -> None:
        self._bytes[subject] += size
        self._bytes_left -= size

    def _read_clock(self) -> None:
        before, self._clock = self._clock, time.thread_time()
        subject = self._running[-1]
        self._seconds[subject] = self._seconds.get(subject, 0.0) + self._clock - before
        self._seconds_left -= self._clock - before


# Set while a release is on trial, on the thread that tries it.
current: ContextVar[Budget | None] = ContextVar("budget", default=None)


def watched(values: Iterable[T]) -> Iterable[T]:
    """The values of one column as they are computed, within the current budget if there is one."""
    budget = current.get()
    return chain.from_iterable(budget.watch(values)) if budget else values


def size_of_all(values: Iterable[object]) -> int:
    """The bytes that columns, arrays and lists take. A plain value counts for nothing."""
    return sum(map(getattr, values, repeat("nbytes"), repeat(0)))
