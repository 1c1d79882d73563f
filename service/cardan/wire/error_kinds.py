"""Maps every exception to the code and reason of a failed call, or of a stream's bad line."""

from typing import NamedTuple

from cardan import errors
from cardan.cancellation import CancelledError
from cardan.errors import BadRequestError, NotFoundError
from cardan_client.v1.selection_pb2 import LineError


class Kind(NamedTuple):
    """How one kind of error is told: gRPC's code, a stable reason, and HTTP's status."""

    code: str
    reason: str
    http: int


INTERNAL = Kind("INTERNAL", "INTERNAL", 500)
KINDS: dict[type, Kind] = {
    BadRequestError: Kind("INVALID_ARGUMENT", "BAD_REQUEST", 400),
    errors.UnauthenticatedError: Kind("UNAUTHENTICATED", "UNAUTHENTICATED", 401),
    errors.ForbiddenError: Kind("PERMISSION_DENIED", "FORBIDDEN", 403),
    NotFoundError: Kind("NOT_FOUND", "NOT_FOUND", 404),
    errors.CardanError: Kind("FAILED_PRECONDITION", "FAILED_PRECONDITION", 409),
    errors.TooLargeError: Kind("RESOURCE_EXHAUSTED", "TOO_LARGE", 413),
    errors.OverloadedError: Kind("RESOURCE_EXHAUSTED", "OVERLOADED", 429),
    errors.DisagreementError: INTERNAL,
    CancelledError: Kind("CANCELLED", "CANCELLED", 499),
    errors.UnavailableError: Kind("UNAVAILABLE", "UNAVAILABLE", 503),
}


def kind_of(error: BaseException) -> Kind:
    kind = next((KINDS[base] for base in type(error).__mro__ if base in KINDS), INTERNAL)
    if isinstance(error, NotFoundError):
        return kind._replace(reason=f"{error.kind.upper().replace(' ', '_')}_{kind.reason}")
    return kind


def line_error(error: errors.CardanError) -> LineError:
    """The error for one line of a stream. Unlike a status it has room to name every bad field."""
    kind = kind_of(error)
    line = LineError(code=kind.code, reason=kind.reason, message=str(error))
    if isinstance(error, BadRequestError):
        for violation in error.violations:
            line.violations.add(field=violation.field, description=violation.description)
    if isinstance(error, NotFoundError):
        line.nearest.extend(error.nearest)
    return line
