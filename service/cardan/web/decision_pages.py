"""The pages of a recorded decision. They read the log, and add nothing to it."""

from contextlib import suppress
from itertools import chain
from typing import Any

from starlette.responses import Response

from cardan.display.check_view import explanation_view
from cardan.display.joint_view import joint_view
from cardan.display.wording import ALL_DIGITS, value_text, word
from cardan.errors import CardanError, NotFoundError, Violation, bad_field
from cardan.server.limits import ConcurrencyLimit
from cardan.web import charts, duty_form, recorded
from cardan.web.record_pdf import record_pdf
from cardan.web.recorded import Recorded
from cardan.web.visits import Visit, by_field
from cardan_client.v1 import audit_pb2
from cardan_client.v1.candidate_pb2 import Arrangement, Candidate
from cardan_client.v1.catalog_pb2 import (
    GetPartRequest,
    GetPartResponse,
    ListRulesRequest,
    ListRulesResponse,
)
from cardan_client.v1.envelope_pb2 import GetEnvelopeRequest, GetEnvelopeResponse
from cardan_client.v1.kinematics_pb2 import GetKinematicsRequest, GetKinematicsResponse
from cardan_client.v1.order_pb2 import GetStandingRequest, GetStandingResponse
from cardan_client.v1.selection_pb2 import FindSubstitutesRequest, FindSubstitutesResponse

MAX_COMPARED = 6
SUBSTITUTES_SHOWN = 3
MAX_WAITING_PDFS = 16

_pdfs = ConcurrencyLimit(1, f"{MAX_WAITING_PDFS} PDFs wait", queue=MAX_WAITING_PDFS)


def decision(visit: Visit) -> Response:
    shown = recorded.read(visit)
    live = _live_rules(visit)
    context: dict[str, Any] = {"shown": shown, "live": live, "changes": _changes(visit, shown)}
    context["selection"] = _selection(visit, shown)
    if not shown.is_check:
        form = live and duty_form.Form(live.inputs, shown.typed_fields)
        return visit.page("selection.html", form=form, **context)
    context["line"] = _standing(visit).line
    if not live:
        return visit.page("check.html", **context)
    asked, candidate = shown.decision.check_request, shown.decision.check_response.candidate
    joint: dict[str, Any] = {
        "part_number": asked.part_number,
        "arrangement": candidate.arrangement,
        "release_id": shown.decision.release_id,
    }
    motion = GetKinematicsRequest(duty=asked.duty, units=asked.units, **joint)
    others = FindSubstitutesRequest(units=asked.units, limit=SUBSTITUTES_SHOWN, **joint)
    envelope = GetEnvelopeRequest(**charts.envelope_range(asked.duty, candidate), **joint)
    return visit.page(
        "check.html",
        part=_part(visit, shown, candidate),
        envelope=visit.attempt(envelope, GetEnvelopeResponse),
        motion=visit.attempt(motion, GetKinematicsResponse),
        substitutes=visit.attempt(others, FindSubstitutesResponse),
        **context,
    )


def record(visit: Visit) -> Response:
    shown = recorded.read(visit, check=True)
    part = _part(visit, shown, shown.decision.check_response.candidate)
    return visit.page("record.html", shown=shown, part=part, standing=_standing(visit))


def record_file(visit: Visit) -> Response:
    shown = recorded.read(visit, check=True)
    part = _part(visit, shown, shown.decision.check_response.candidate)
    with_working = visit.field("working") not in ("", "0", "false")
    with _pdfs.held_by(visit.gateway.identify(visit.credentials).name):
        content = record_pdf(shown.decision, part, _standing(visit), with_working=with_working)
    name = f"record-{shown.decision.decision_id}.pdf"
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(content, media_type="application/pdf", headers=headers)


def why(visit: Visit) -> Response:
    """What a selection made of one part, whether or not it listed that part."""
    shown, answer = recorded.read(visit, check=False), None
    violations: list[Violation] = []
    request = audit_pb2.ExplainCandidateRequest(
        decision_id=visit.subject,
        part_number=visit.field("part"),
        arrangement=duty_form.arrangement(visit.field("used_as"), "arrangement", violations),
    )
    if visit.fields:
        answer = visit.submit(request, audit_pb2.ExplainCandidateResponse, violations, "part")
    fields = {"part_number": "part", "arrangement": "used_as"}
    errors = {fields.get(name, name): text for name, text in by_field(violations).items()}
    view = explanation_view(answer) if answer else None
    status = 400 if errors else 200
    return visit.page("why.html", status, shown=shown, answer=answer, view=view, errors=errors)


def comparison(visit: Visit) -> Response:
    shown = recorded.read(visit, check=False)
    answer = shown.decision.select_response
    listed = {
        f"{word(Arrangement, candidate.arrangement)}:{candidate.part_number}": candidate
        for candidate in chain(answer.accepted, answer.needs_review, answer.rejected)
    }
    wanted = list(dict.fromkeys(visit.fields.getlist("joint")))
    if not 2 <= len(wanted) <= MAX_COMPARED:
        raise bad_field("joint", f"tick 2 to {MAX_COMPARED} joints to compare")
    for name in wanted:
        if name not in listed:
            raise NotFoundError("joint in this selection named", name)
    candidates = [listed[name] for name in wanted]
    parts = [_part(visit, shown, candidate) for candidate in candidates]
    return visit.page(
        "comparison.html",
        shown=shown,
        live=_live_rules(visit),
        selection=_selection(visit, shown),
        joints=[joint_view(candidate) for candidate in candidates],
        differences=_differences(parts),
    )


def _differences(answers: list[GetPartResponse | str]) -> dict[str, list[str]]:
    """Each attribute in which the parts differ, if all could be read. An unknown is empty."""
    parts = [answer for answer in answers if not isinstance(answer, str)]
    names = [a.name for part in parts for a in part.attributes] if parts == answers else []
    attributes = [part.part.attributes for part in parts]
    texts = {name: [value_text(a[name]) if name in a else "" for a in attributes] for name in names}
    return {name: row for name, row in texts.items() if len(set(row)) > 1 and name != "part_number"}


def _selection(visit: Visit, shown: Recorded) -> Recorded | None:
    """The selection from which this page can choose, if any."""
    asked = shown.decision.check_request
    is_on_a_line = bool(asked.selection_id) or asked.HasField("placement")
    if shown.is_check and (is_on_a_line or not visit.may("Check")):
        return None
    if shown.origin["selection"] or not shown.is_check:
        with suppress(CardanError):
            return recorded.selection_of(visit, shown)
    return None if shown.is_check else shown


def _changes(visit: Visit, shown: Recorded) -> list[str]:
    """How the duty differs from that of the decision whose suggestion led here."""
    if not visit.field("changed_from"):
        return []
    request = audit_pb2.GetDecisionRequest(decision_id=visit.field("changed_from"))
    answer = visit.attempt(request, audit_pb2.GetDecisionResponse)
    if isinstance(answer, str):
        return []
    earlier = answer.decision.check_request if shown.is_check else answer.decision.select_request
    before, after = duty_form.stated(earlier.duty), duty_form.stated(shown.request.duty)
    return [
        f"{duty_form.label(name).lower()} "
        + (f"from {value_text(before[name], ALL_DIGITS)} " if name in before else "set ")
        + f"to {value_text(value, ALL_DIGITS)}"
        for name, value in after.items()
        if before.get(name) != value
    ]


def _standing(visit: Visit) -> GetStandingResponse:
    return visit.call(GetStandingRequest(decision_id=visit.subject), GetStandingResponse)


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
