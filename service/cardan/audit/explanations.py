"""Explains one candidate of a recorded selection, from the selection's stored release."""

from collections.abc import Callable

from cardan.audit.records import Record
from cardan.errors import bad_field
from cardan.language.scope import Scope
from cardan.selection.filters import matching
from cardan.selection.release import Release
from cardan.wire.candidates import name_candidate
from cardan.wire.requests import RequestReader
from cardan.wire.selection import encode_check
from cardan.wire.selection_requests import read_candidate
from cardan_client.v1.audit_pb2 import ExplainCandidateRequest, ExplainCandidateResponse
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.selection_pb2 import CheckRequest, CheckResponse


def explain_candidate(
    selection: Record, request: ExplainCandidateRequest, find: Callable[[str], Release]
) -> ExplainCandidateResponse:
    if not selection.is_intact:
        raise selection.damaged()
    asked = selection.read_request()
    if isinstance(asked, CheckRequest):
        hint = f"; it names the selection {asked.selection_id}" if asked.selection_id else ""
        raise bad_field("decision_id", f"this is a check, not a selection{hint}")
    release = find(selection.release_id)
    reader = RequestReader(release)
    duty, filters = reader.duty(asked.duty), reader.filters(asked.filter)
    # An order code only names the part here: its bores are not the selection's.
    row, _ = read_candidate(release, reader, request.part_number, request.arrangement, Duty())
    part_number, arrangement = name_candidate(release, row)
    check = CheckRequest(
        part_number=part_number,
        arrangement=arrangement,
        duty=asked.duty,
        units=asked.units,
        attributes=asked.attributes,
    )
    checked = CheckResponse.FromString(encode_check(release, check, ""))
    return ExplainCandidateResponse(
        candidate=checked.candidate,
        filtered_out=not matching(release, Scope(release.candidates.cache, duty, row), filters),
        duty=asked.duty,
        release_id=release.id,
        assumptions=checked.assumptions,
    )
