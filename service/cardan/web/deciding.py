"""The form, and all that makes a decision. Each POST leads on to the decision's own address."""

import hashlib
from copy import deepcopy
from dataclasses import replace
from typing import Any

from starlette.responses import Response

from cardan.errors import BadRequestError, Violation
from cardan.web import duty_form, recorded
from cardan.web.addresses import address
from cardan.web.duty_form import Form, Request
from cardan.web.visits import Visit, by_field, see
from cardan_client.v1.catalog_pb2 import ListRulesRequest, ListRulesResponse
from cardan_client.v1.selection_pb2 import (
    CheckRequest,
    CheckResponse,
    FindSubstitutesRequest,
    FindSubstitutesResponse,
    SelectRequest,
    SelectResponse,
)

# Begins the request id of a decision that repeats another in other units.
_REPEATS = "workbench-units:"


def form(visit: Visit) -> Response:
    if not visit.may("Select") and visit.sections:
        return see(next(iter(visit.sections.values())))
    live = visit.call(ListRulesRequest(), ListRulesResponse)
    return visit.page("start.html", form=_typed_form(visit, live))


def decide(visit: Visit) -> Response:
    """Sending one copy of the form twice, with the same entries, makes one decision."""
    live = visit.call(ListRulesRequest(), ListRulesResponse)
    typed = _typed_form(visit, live)
    violations: list[Violation] = []
    request = typed.request(violations)
    if form_id := visit.field("form_id"):
        request.request_id = _request_id(request, form_id + live.release_id)
    if answer := visit.submit(request, _answer_type(request), violations, "part_number"):
        return see(address("/decisions", answer.decision_id))
    return visit.page("start.html", 400, form=replace(typed, errors=by_field(violations)))


def check(visit: Visit) -> Response:
    """Shows the calculation behind one line of a selection, under that selection's release."""
    selection = recorded.read(visit, check=False).decision
    used_as, _, part_number = visit.field("joint").partition(":")
    violations: list[Violation] = []
    request = CheckRequest(
        part_number=part_number,
        arrangement=duty_form.arrangement(used_as, "joint", violations),
        duty=selection.select_request.duty,
        units=selection.select_request.units,
        reference=selection.reference,
        release_id=selection.release_id,
    )
    if violations:
        raise BadRequestError(violations)
    decision_id = _decided_once(visit, request, selection.decision_id)
    origin = {"selection": selection.decision_id, "selection_page": visit.field("page")}
    return see(address("/decisions", decision_id, **origin))


def choose(visit: Visit) -> Response:
    """Records that a joint was chosen. This is what gets ordered, so the live rules judge it."""
    shown = recorded.read(visit, check=True)
    request = deepcopy(shown.decision.check_request)
    request.selection_id = visit.field("selection")
    request.release_id = visit.call(ListRulesRequest(), ListRulesResponse).release_id
    decision_id = _decided_once(visit, request, request.selection_id)
    return see(address("/decisions", decision_id, **shown.origin))


def more(visit: Visit) -> Response:
    """Fetches a selection's next page, which the log then has."""
    last = recorded.read(visit, check=False)
    token = last.decision.select_response.next_page_token
    if token and last.page + 1 == last.page_count:
        request = deepcopy(last.decision.select_request)
        request.page_token = token
        _decided(visit, request)
    return see(last.address(page=last.page + bool(token)))


def switch_units(visit: Visit) -> Response:
    """A finding's words hold its units, so other units take another decision, on one release."""
    shown = recorded.read(visit)
    request = deepcopy(shown.request)
    if request.request_id.startswith(_REPEATS):
        decision_id = request.request_id.removeprefix(_REPEATS)
    else:
        if isinstance(request, SelectRequest):
            request.page_token = ""
        request.units = duty_form.units(visit.field("units"))
        request.release_id = shown.decision.release_id
        request.request_id = _REPEATS + shown.decision.decision_id
        decision_id = _decided(visit, request)
    return see(address("/decisions", decision_id, **shown.origin))


def substitutes(visit: Visit) -> Response:
    """Substitutes under a check's duty. Each verdict is a recorded check of its own."""
    checked = recorded.read(visit, check=True)
    asked = checked.decision.check_request
    request = FindSubstitutesRequest(
        part_number=asked.part_number,
        arrangement=asked.arrangement,
        duty=asked.duty,
        units=asked.units,
        reference=asked.reference,
    )
    answer = visit.call(request, FindSubstitutesResponse)
    return visit.page("substitutes.html", answer=answer, checked=checked, errors={})


def _typed_form(visit: Visit, live: ListRulesResponse) -> Form:
    return Form(live.inputs, duty_form.typed_fields(visit.fields.multi_items()))


def _answer_type(request: Request) -> type[Any]:
    return CheckResponse if isinstance(request, CheckRequest) else SelectResponse


def _decided(visit: Visit, request: Request) -> str:
    return str(visit.call(request, _answer_type(request)).decision_id)


def _decided_once(visit: Visit, request: CheckRequest, selection_id: str) -> str:
    """Pressing the same button again leads to the same decision."""
    request.request_id = ""
    request.request_id = _request_id(request, selection_id)
    return _decided(visit, request)


def _request_id(request: Request, sent_from: str) -> str:
    """An id that is the same whenever the same request is sent from the same place."""
    content = sent_from.encode() + request.SerializeToString(deterministic=True)
    return f"workbench:{hashlib.sha256(content).hexdigest()[:32]}"
