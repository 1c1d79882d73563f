"""The error of one line of a stream."""

from cardan.errors import BadRequestError, CardanError, NotFoundError
from cardan_client.v1.selection_pb2 import LineError


def line_error(error: CardanError) -> LineError:
    """What the status of a single call would say. No header limits it, so it names every field."""
    if isinstance(error, BadRequestError):
        refusal = LineError(code="INVALID_ARGUMENT", reason="BAD_REQUEST", message=str(error))
        for violation in error.violations:
            refusal.violations.add(field=violation.field, description=violation.description)
        return refusal
    if isinstance(error, NotFoundError):
        reason = f"{error.kind.upper().replace(' ', '_')}_NOT_FOUND"
        return LineError(code="NOT_FOUND", reason=reason, message=str(error), nearest=error.nearest)
    return LineError(code="FAILED_PRECONDITION", reason="FAILED_PRECONDITION", message=str(error))
