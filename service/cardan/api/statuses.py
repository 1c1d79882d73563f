"""Maps every exception to a status, in one place."""

import logging

from google.rpc import code_pb2, error_details_pb2, status_pb2

from cardan.errors import BadRequestError, NotFoundError, UnavailableError

# gRPC carries a status in a header, and clients drop headers past 8 KB.
MAX_STATUS_BYTES = 4500
_MAX_MESSAGE = 600

_log = logging.getLogger(__name__)


def status_of(error: Exception) -> status_pb2.Status:
    """The status for an error, with a stable reason in its ErrorInfo."""
    if isinstance(error, BadRequestError):
        return _bad_request(error)
    if isinstance(error, NotFoundError):
        reason = f"{error.kind.upper().replace(' ', '_')}_NOT_FOUND"
        facts = {"kind": error.kind, "name": error.name[:200], "nearest": "\n".join(error.nearest)}
        return _status(code_pb2.NOT_FOUND, str(error), reason, facts)
    if isinstance(error, UnavailableError):
        return _status(code_pb2.UNAVAILABLE, str(error), "UNAVAILABLE")
    _log.error("a call failed", exc_info=error)
    return _status(code_pb2.INTERNAL, "Cardan failed; its log has the details", "INTERNAL")


def _bad_request(error: BadRequestError) -> status_pb2.Status:
    """Names every bad field that fits, shortening the descriptions before dropping any."""
    status = _status(code_pb2.INVALID_ARGUMENT, str(error), "BAD_REQUEST")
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


def _status(
    code: int, message: str, reason: str, metadata: dict[str, str] | None = None
) -> status_pb2.Status:
    status = status_pb2.Status(code=code, message=_shortened(message, _MAX_MESSAGE))
    info = error_details_pb2.ErrorInfo(reason=reason, domain="cardan", metadata=metadata)
    status.details.add().Pack(info)
    return status


def _shortened(text: str, size: int) -> str:
    encoded = text.encode()
    return text if len(encoded) <= size else encoded[:size].decode(errors="ignore") + "…"
