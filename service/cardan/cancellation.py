"""Lets long work stop once nobody waits for it, however deep in the program it runs."""

from collections.abc import Callable
from contextvars import ContextVar


class CancelledError(Exception):
    """The caller has gone. It is no CardanError, so that nothing takes it for an answer."""

    def __str__(self) -> str:
        return "the call was cancelled, or its deadline passed"


def always() -> bool:
    return True


# Set by whoever serves a call, on the thread that works on it.
is_wanted: ContextVar[Callable[[], bool]] = ContextVar("is_wanted", default=always)


def checkpoint() -> None:
    """Raises a CancelledError if this thread works for a call that was cancelled or has expired."""
    if not is_wanted.get()():
        raise CancelledError
