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
    from cardan_client.arguments import (
        ArrangementName,
        CaseFields,
        DutyFields,
        Extra,
        Measure,
        OutcomeName,
        UnitsName,
        ViewName,
    )
    from cardan_client.client import Client

__version__ = "0.3.0"
__all__ = [
    "ArrangementName",
    "BadRequestError",
    "CardanError",
    "CaseFields",
    "Client",
    "DeadlineError",
    "DutyFields",
    "Extra",
    "ForbiddenError",
    "Measure",
    "NotFoundError",
    "OutcomeName",
    "OverloadedError",
    "TooLargeError",
    "UnauthenticatedError",
    "UnavailableError",
    "UnitsName",
    "ViewName",
    "Violation",
]


def __getattr__(name: str) -> Any:
    # gRPC is slow to import, and whoever wants only the messages in `v1` does not need it.
    if name in __all__:
        module = "client" if name == "Client" else "arguments"
        return getattr(import_module(f"cardan_client.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
