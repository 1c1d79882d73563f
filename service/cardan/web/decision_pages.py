"""The pages of a recorded decision. They read the log, and add nothing to it."""

from itertools import chain
from typing import Any

from starlette.responses import Response

from cardan.display.wording import value_text, word
from cardan.errors import BadRequestError, NotFoundError, Violation
from cardan.web import charts, duty_form, recorded
from cardan.web.recorded import Recorded
from cardan.web.visits import Visit
from cardan_client.v1.candidate_pb2 import Arrangement, Candidate
from cardan_client.v1.catalog_pb2 import (
    GetPartRequest,
    GetPartResponse,
    ListRulesRequest,
    ListRulesResponse,
)
from cardan_client.v1.envelope_pb2 import GetEnvelopeRequest, GetEnvelopeResponse
from cardan_client.v1.kinematics_pb2 import GetKinematicsRequest, GetKinematicsResponse
from cardan_client.v1.selection_pb2 import FindSubstitutesRequest, FindSubstitutesResponse

MAX_COMPARED = 6
SUBSTITUTES_SHOWN = 3


def decision(visit: Visit) -> Response:
    shown = recorded.read(visit)
    live = _live_rules(visit)
    if not shown.is_check:
        form = live and duty_form.Form(live.inputs, duty_form.typed_request(shown.request))
        return visit.page("selection.html", shown=shown, live=live, form=form)
    if not live:
        return visit.page("check.html", shown=shown, live=None)
    asked, candidate = shown.decision.check_request, shown.decision.check_response.candidate
    joint: dict[str, Any] = {
        "part_number": asked.part_number,
        "arrangement": candidate.arrangement,
        "release_id": shown.decision.release_id,
    }
    motion = GetKinematicsRequest(duty=asked.duty, units=asked.units, **joint)
    others = FindSubstitutesRequest(units=asked.units, limit=SUBSTITUTES_SHOWN, **joint)
    envelope = GetEnvelopeRequest(duty=charts.over_one_angle(asked.duty, candidate), **joint)
    return visit.page(
        "check.html",
        shown=shown,
        live=live,
        part=_part(visit, shown, candidate),
        envelope=visit.attempt(envelope, GetEnvelopeResponse),
        motion=visit.attempt(motion, GetKinematicsResponse),
        substitutes=visit.attempt(others, FindSubstitutesResponse),
    )


def record(visit: Visit) -> Response:
    shown = recorded.read(visit, check=True)
    part = _part(visit, shown, shown.decision.check_response.candidate)
    return visit.page("record.html", shown=shown, live=_live_rules(visit), part=part)


def comparison(visit: Visit) -> Response:
    shown = recorded.read(visit, check=False)
    answer = shown.decision.select_response
    listed = {
        f"{word(Arrangement, candidate.arrangement)}:{candidate.part_number}": candidate
        for candidate in chain(answer.accepted, answer.needs_review, answer.rejected)
    }
    wanted = list(dict.fromkeys(visit.fields.getlist("joint")))
    if not 2 <= len(wanted) <= MAX_COMPARED:
        raise BadRequestError([Violation("joint", f"tick 2 to {MAX_COMPARED} joints to compare")])
    for name in wanted:
        if name not in listed:
            raise NotFoundError("joint in this selection named", name)
    candidates = [listed[name] for name in wanted]
    parts = [_part(visit, shown, candidate) for candidate in candidates]
    return visit.page(
        "comparison.html",
        shown=shown,
        live=_live_rules(visit),
        candidates=candidates,
        differences=_differences(parts),
    )


def _differences(answers: list[GetPartResponse | str]) -> dict[str, list[str]]:
    """Each attribute in which the parts differ, if all could be read. An unknown is empty."""
    parts = [answer for answer in answers if not isinstance(answer, str)]
    names = [a.name for part in parts for a in part.attributes] if parts == answers else []
    figures = [part.part.attributes for part in parts]
    texts = {name: [value_text(f[name]) if name in f else "" for f in figures] for name in names}
    return {name: row for name, row in texts.items() if len(set(row)) > 1 and name != "part_number"}


def _live_rules(visit: Visit) -> ListRulesResponse | None:
    """None for an auditor, who may read a decision but not the catalogue."""
    return visit.call(ListRulesRequest(), ListRulesResponse) if visit.may("Select") else None


def _part(visit: Visit, shown: Recorded, candidate: Candidate) -> GetPartResponse | str:
    request = GetPartRequest(
        part_number=candidate.part_number,
        units=shown.request.units,
        release_id=shown.decision.release_id,
    )
    return visit.attempt(request, GetPartResponse)
