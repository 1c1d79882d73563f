"""An exception as the status of a call, short enough for a header."""

from google.protobuf.json_format import MessageToDict
from google.rpc import code_pb2, error_details_pb2, status_pb2
from starlette.responses import JSONResponse

from cardan.errors import BadRequestError, NotFoundError
from cardan.wire.error_kinds import INTERNAL, Kind, kind_of

_HEADERS = {401: {"WWW-Authenticate": "Bearer"}, 429: {"Retry-After": "1"}}
# gRPC carries a status in a header, and clients drop headers past 8 KB.
MAX_STATUS_BYTES = 4500
_MAX_MESSAGE = 600


def status_of(error: Exception) -> status_pb2.Status:
    """The status for an error, with a stable reason in its ErrorInfo."""
    kind = kind_of(error)
    if isinstance(error, BadRequestError):
        return _bad_request(error)
    if isinstance(error, NotFoundError):
        facts = {"kind": error.kind, "name": error.name[:200], "nearest": "\n".join(error.nearest)}
        return _status(kind, str(error), facts)
    return _status(
        kind, "Cardan failed; its log has the details" if kind is INTERNAL else str(error)
    )


def error_response(error: Exception, http_status: int | None = None) -> JSONResponse:
    kind = kind_of(error)
    body = {"status": kind.code, **MessageToDict(status_of(error))}
    return JSONResponse(body, http_status or kind.http, _HEADERS.get(kind.http))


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
    start = encoded[:size].decode(errors="ignore")
    return f"{start}…" if len(encoded) > size else start
