"""The client's exceptions. A rejected joint is an answer, not one of these."""

from collections.abc import Sequence
from typing import NamedTuple


class CardanError(Exception):
    """A call failed. `code` is the gRPC status's name, and `reason` the service's stable word.

    A Select or Check can be sent again under its `request_id`, and is then decided only once.
    """

    code = "UNKNOWN"
    reason = ""
    request_id = ""


class Violation(NamedTuple):
    """One bad field of a request, named by its path: `duty.torque`."""

    field: str
    description: str


class BadRequestError(CardanError):
    """A request has bad fields."""

    code = "INVALID_ARGUMENT"

    def __init__(self, violations: Sequence[Violation]) -> None:
        super().__init__(violations)
        self.violations = tuple(violations)

    def __str__(self) -> str:
        return "; ".join(f"{field}: {description}" for field, description in self.violations)


class NotFoundError(CardanError):
    """A request names a part, rule or release that does not exist."""

    code = "NOT_FOUND"

    def __init__(
        self, message: str, kind: str = "", name: str = "", nearest: Sequence[str] = ()
    ) -> None:
        super().__init__(message)
        self.kind = kind
        self.name = name
        self.nearest = tuple(nearest)


class UnauthenticatedError(CardanError):
    """The token is missing, unknown or revoked."""

    code = "UNAUTHENTICATED"


class ForbiddenError(CardanError):
    """The token lacks the method's role."""

    code = "PERMISSION_DENIED"


class TooLargeError(CardanError):
    """A message is past the limit on its size. Trying again will not help."""

    code = "RESOURCE_EXHAUSTED"


class UnavailableError(CardanError):
    """The service is out of reach. Trying again later may work."""

    code = "UNAVAILABLE"


class OverloadedError(UnavailableError):
    """The service has as many calls as it takes, and did nothing about this one."""

    code = "RESOURCE_EXHAUSTED"


class DeadlineError(UnavailableError):
    """The service did not answer in time."""

    code = "DEADLINE_EXCEEDED"
