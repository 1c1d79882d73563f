"""Maps every exception to a status, in one place."""

from typing import NamedTuple

from google.rpc import code_pb2, error_details_pb2, status_pb2

from cardan import errors
from cardan.cancellation import CancelledError
from cardan.errors import BadRequestError, NotFoundError

# gRPC carries a status in a header, and clients drop headers past 8 KB.
MAX_STATUS_BYTES = 4500
_MAX_MESSAGE = 600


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
    CancelledError: Kind("CANCELLED", "CANCELLED", 499),
    errors.UnavailableError: Kind("UNAVAILABLE", "UNAVAILABLE", 503),
}


def kind_of(error: BaseException) -> Kind:
    return next((KINDS[base] for base in type(error).__mro__ if base in KINDS), INTERNAL)


def http_status_of(error: Exception) -> int:
    return kind_of(error).http


def status_of(error: Exception) -> status_pb2.Status:
    """The status for an error, with a stable reason in its ErrorInfo."""
    kind = kind_of(error)
    if isinstance(error, BadRequestError):
        return _bad_request(error)
    if isinstance(error, NotFoundError):
        reason = f"{error.kind.upper().replace(' ', '_')}_{kind.reason}"
        facts = {"kind": error.kind, "name": error.name[:200], "nearest": "\n".join(error.nearest)}
        return _status(kind._replace(reason=reason), str(error), facts)
    return _status(
        kind, "Cardan failed; its log has the details" if kind is INTERNAL else str(error)
    )


def _bad_request(error: BadRequestError) -> status_pb2.Status:
    """Names every bad field that fits, shortening the descriptions before dropping any."""
    status = _status(kind_of(error), str(error))
    details = error_details_pb2.BadRequest()
    for length in (400, 120, 60, 30):
        del details.field_violations[:]
        for violation in error.violations:
            description = _shortened(violation.description, length)
            details.field_violations.add(field=violation.field, description=description)
        if status.ByteSize() + details.ByteSize() <= MAX_STATUS_BYTES:
            break
    while status.ByteSize() + details.ByteSize() > MAX_STATUS_BYTES:
        del details.field_violations[-1]
    status.details.add().Pack(details)
    return status


def _status(kind: Kind, message: str, metadata: dict[str, str] | None = None) -> status_pb2.Status:
    status = status_pb2.Status(
        code=code_pb2.Code.Value(kind.code), message=_shortened(message, _MAX_MESSAGE)
    )
    info = error_details_pb2.ErrorInfo(reason=kind.reason, domain="cardan", metadata=metadata)
    status.details.add().Pack(info)
    return status


def _shortened(text: str, size: int) -> str:
    encoded = text.encode(errors="replace")
    return encoded[:size].decode(errors="ignore") + "…" * (len(encoded) > size)
