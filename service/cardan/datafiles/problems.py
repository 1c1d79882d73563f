"""Collects the faults in data files, so that one run reports them all."""

from collections.abc import Iterator
from contextlib import contextmanager

from cardan.errors import DataError, Place, Problem


class Problems:
    """The errors and warnings found so far."""

    def __init__(self) -> None:
        self.errors: set[Problem] = set()
        self.warnings: set[Problem] = set()

    def error(self, place: Place, message: str) -> None:
        self.errors.add(Problem(place, message))

    def warn(self, place: Place, message: str) -> None:
        self.warnings.add(Problem(place, message))

    @contextmanager
    def caught(self) -> Iterator[None]:
        """Notes a DataError and carries on after the block.

        A DataError with no problem in it abandons work that depends on a fault already noted.
        """
        try:
            yield
        except DataError as error:
            self.errors.update(error.problems)
