"""Gives a brief decision its words, by deciding it again under its stored release."""

from collections.abc import Callable

from cardan.audit.records import Record, Response
from cardan.audit.replay import decide_again, differences
from cardan.errors import BadRequestError, DisagreementError, NotFoundError
from cardan.selection.release import Release
from cardan.wire.answers import page_of, work_out
from cardan_client.v1.selection_pb2 import VIEW_BRIEF, VIEW_FULL, CheckResponse


def answer_in_full(
    record: Record, find: Callable[[str], Release], recorded: Response | None = None
) -> Response:
    """The answer of an intact record. It stays brief if this Cardan would decide otherwise.

    `recorded` is its answer as it was recorded, if that has been read already.
    """
    request, recorded = record.read_request(), recorded or record.read_response()
    if request.view != VIEW_BRIEF:
        return recorded
    try:
        release = find(record.release_id)
        if differences(recorded, decide_again(record, release)):
            return recorded
        request.view = VIEW_FULL
        full = work_out(release, request, record.decision_id, page_of(request).start).response
    except (BadRequestError, DisagreementError, NotFoundError):
        return recorded
    if isinstance(full, CheckResponse) and isinstance(recorded, CheckResponse):
        full.chosen, full.not_chosen_reason = recorded.chosen, recorded.not_chosen_reason
    return full
