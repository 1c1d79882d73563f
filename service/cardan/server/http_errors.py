"""An error as HTTP gives it: gRPC's status in JSON, with the code's name added."""

from google.protobuf.json_format import MessageToDict
from starlette.responses import JSONResponse

from cardan.server.statuses import status_of
from cardan.wire.error_kinds import kind_of

_HEADERS = {401: {"WWW-Authenticate": "Bearer"}, 429: {"Retry-After": "1"}}


def error_response(error: Exception, http_status: int | None = None) -> JSONResponse:
    kind = kind_of(error)
    body = {"status": kind.code, **MessageToDict(status_of(error))}
    return JSONResponse(body, http_status or kind.http, _HEADERS.get(kind.http))
