"""A typed client for Cardan, the universal-joint selection service."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from cardan_client.errors import (
    BadRequestError,
    CardanError,
    DeadlineError,
    ForbiddenError,
    NotFoundError,
    OverloadedError,
    TooLargeError,
    UnauthenticatedError,
    UnavailableError,
    Violation,
)

if TYPE_CHECKING:
    from cardan_client.client import Client

__version__ = "0.2.0"
__all__ = [
    "BadRequestError",
    "CardanError",
    "Client",
    "DeadlineError",
    "ForbiddenError",
    "NotFoundError",
    "OverloadedError",
    "TooLargeError",
    "UnauthenticatedError",
    "UnavailableError",
    "Violation",
]


def __getattr__(name: str) -> Any:
    # gRPC is slow to import, and whoever wants only the messages in `v1` does not need it.
    if name == "Client":
        return import_module("cardan_client.client").Client
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
