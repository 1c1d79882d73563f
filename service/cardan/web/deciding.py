"""The form, and all that makes a decision. Each POST leads on to the decision's own address."""

import hashlib
from copy import deepcopy

from starlette.responses import Response

from cardan.errors import BadRequestError, NotFoundError, Violation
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
    return visit.page("start.html", form=_typed_form(visit))


def decide(visit: Visit) -> Response:
    typed = _typed_form(visit)
    violations: list[Violation] = []
    request = typed.request(violations)
    if not violations:
        try:
            return see(address("/decisions", _decided(visit, request)))
        except BadRequestError as error:
            violations += error.violations
        except NotFoundError as error:
            violations.append(Violation("part_number", str(error)))
    return visit.page("start.html", 400, form=Form(typed.inputs, typed.typed, by_field(violations)))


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
    return see(address("/decisions", decision_id, selection=selection.decision_id))


def choose(visit: Visit) -> Response:
    """Records that a joint was chosen. This is what gets ordered, so the live rules judge it."""
    request = deepcopy(recorded.read(visit, check=True).decision.check_request)
    request.selection_id = visit.field("selection")
    request.release_id = visit.call(ListRulesRequest(), ListRulesResponse).release_id
    return see(address("/decisions", _decided_once(visit, request, request.selection_id)))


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
    request, selection = deepcopy(shown.request), visit.field("selection")
    if request.request_id.startswith(_REPEATS):
        decision_id = request.request_id.removeprefix(_REPEATS)
    else:
        if isinstance(request, SelectRequest):
            request.page_token = ""
        request.units = duty_form.units(visit.field("units"))
        request.release_id = shown.decision.release_id
        request.request_id = _REPEATS + shown.decision.decision_id
        decision_id = _decided(visit, request)
    return see(address("/decisions", decision_id, selection=selection))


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


def _typed_form(visit: Visit) -> Form:
    inputs = visit.call(ListRulesRequest(), ListRulesResponse).inputs
    return Form(inputs, duty_form.typed_fields(visit.fields.multi_items()))


def _decided(visit: Visit, request: Request) -> str:
    if isinstance(request, CheckRequest):
        return visit.call(request, CheckResponse).decision_id
    return visit.call(request, SelectResponse).decision_id


def _decided_once(visit: Visit, request: CheckRequest, selection_id: str) -> str:
    """Pressing the same button again leads to the same decision."""
    request.request_id = ""
    content = selection_id.encode() + request.SerializeToString(deterministic=True)
    request.request_id = f"workbench:{hashlib.sha256(content).hexdigest()[:32]}"
    return _decided(visit, request)
