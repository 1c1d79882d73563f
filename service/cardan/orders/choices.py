"""Whether a check that names a selection is a choice from it, and in which arrangement."""

from collections.abc import Callable
from contextlib import suppress

from cardan.audit.records import Record
from cardan.errors import BadRequestError, NotFoundError
from cardan.language.scope import Scope
from cardan.orders.duties import differing_inputs, inputs_text
from cardan.selection import decisions
from cardan.selection.filters import matching
from cardan.selection.part_names import identify
from cardan.selection.release import Release
from cardan.selection.verdicts import Verdict
from cardan.wire.requests import RequestReader
from cardan_client.v1.candidate_pb2 import ARRANGEMENT_PAIR, VERDICT_REJECTED, Candidate
from cardan_client.v1.selection_pb2 import CheckRequest, CheckResponse, SelectRequest

NOT_RECORDED = "nothing is recorded here, so there is no selection to choose from"


def with_arrangement(
    request: CheckRequest, selection: Record, find: Callable[[str], Release]
) -> CheckRequest:
    """The request, as a pair if it names no arrangement and the selection preferred the pair.

    An order code is the same for one joint as for two, so it cannot say which was chosen.
    """
    if request.arrangement or not selection.is_intact:
        return request
    # Whatever is wrong with the request is said when it is decided.
    with suppress(BadRequestError, NotFoundError):
        asked, release = selection.read_request(), find(selection.release_id)
        assert isinstance(asked, SelectRequest)
        if not _other_duty(release, request, asked) and _prefers_pair(release, request, asked):
            as_pair = CheckRequest()
            as_pair.CopyFrom(request)
            as_pair.arrangement = ARRANGEMENT_PAIR
            return as_pair
    return request


def why_not_chosen(
    release: Release, request: CheckRequest, candidate: Candidate, selection: Record
) -> str:
    """Empty if it is a choice. `release` and `candidate` are those of the check."""
    if not selection.is_intact:
        return "the selection's record was changed; run cardan audit verify"
    asked = selection.read_request()
    assert isinstance(asked, SelectRequest)
    try:
        differing = _other_duty(release, request, asked)
    except BadRequestError as error:
        return f"the rules no longer take the selection's duty ({error}); select again"
    if differing:
        return f"its duty differs from the selection's in {inputs_text(differing)}"
    return "the joint is rejected" if candidate.verdict == VERDICT_REJECTED else ""


def why_not_chosen_then(
    check: Record, selection: Record | None, find: Callable[[str], Release]
) -> str:
    """As `why_not_chosen`, for a recorded check that names a selection."""
    request, response = check.read_request(), check.read_response()
    assert isinstance(request, CheckRequest)
    assert isinstance(response, CheckResponse)
    if response.chosen or response.not_chosen_reason:
        return response.not_chosen_reason
    # The first version recorded any check with a selection_id, and did not say which it was.
    if selection is None:
        return "its selection was archived, so the two duties cannot be compared"
    try:
        return why_not_chosen(find(check.release_id), request, response.candidate, selection)
    except (BadRequestError, NotFoundError) as error:
        return f"its duty cannot be compared with the selection's: {error}"


def _other_duty(release: Release, request: CheckRequest, asked: SelectRequest) -> list[str]:
    """The inputs that differ, whatever their units. An order code may add those that it fixes."""
    if request.duty == asked.duty:
        return []
    reader = RequestReader(release)
    coded = identify(release, request.part_number).inputs
    selected, checked = reader.duty(asked.duty), reader.duty(request.duty, coded)
    reader.finish()
    return differing_inputs(release, selected, checked, coded)


def _prefers_pair(release: Release, request: CheckRequest, asked: SelectRequest) -> bool:
    """Judges both as the selection did, since they may be on none of its recorded pages."""
    found = identify(release, request.part_number)
    rows = release.candidates.of_part(found.part)
    if "pair" not in rows or found.is_counted:
        return False
    reader = RequestReader(release)
    duty, filters = reader.duty(asked.duty), reader.filters(asked.filter)
    reader.finish()

    def verdict(row: int) -> Verdict:
        if not matching(release, Scope(release.candidates.cache, duty, row), filters):
            return Verdict.REJECTED
        return decisions.check_briefly(release, duty, row, inch=False).candidate.verdict

    return verdict(rows["pair"]) < verdict(rows["single"])
