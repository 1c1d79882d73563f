"""The form, and all that makes a decision. Each POST leads on to the decision's own address."""

from copy import deepcopy
from dataclasses import replace
from typing import Any

from starlette.responses import Response

from cardan.errors import BadRequestError, Violation, bad_field
from cardan.web import duty_form, recorded
from cardan.web.addresses import address
from cardan.web.duty_form import Form, Request
from cardan.web.recorded import REPEATS, Recorded
from cardan.web.visits import Visit, by_field, request_id, see
from cardan_client.v1.catalog_pb2 import ListRulesRequest, ListRulesResponse
from cardan_client.v1.order_pb2 import OrderLine
from cardan_client.v1.selection_pb2 import (
    CheckRequest,
    CheckResponse,
    FindSubstitutesRequest,
    FindSubstitutesResponse,
    SelectRequest,
    SelectResponse,
)


def form(visit: Visit) -> Response:
    own = [path for name, path in visit.sections.items() if name not in ("Catalogue", "Rules")]
    if own and not visit.may("Select"):
        return see(own[0])
    live = visit.call(ListRulesRequest(), ListRulesResponse)
    return visit.page("start.html", form=_typed_form(visit, live))


def decide(visit: Visit) -> Response:
    """Sending one copy of the form twice, with the same entries, makes one decision."""
    live = visit.call(ListRulesRequest(), ListRulesResponse)
    form_id = visit.field("form_id")
    return _decide(visit, _typed_form(visit, live), form_id and form_id + live.release_id)


def check(visit: Visit) -> Response:
    """Shows the calculation behind one line of a selection, under that selection's release.

    It has no reference, because a joint that was only looked at is no line of the order.
    """
    shown = recorded.read(visit, check=False)
    request, selection_id = check_of_joint(visit, shown), shown.decision.decision_id
    request.release_id = shown.decision.release_id
    choice = choice_of(recorded.selection_of(visit, shown), request)
    decision_id = choice.decision_id or decided_once(visit, request, selection_id)
    origin = {"selection": selection_id, "selection_page": visit.field("page")}
    return see(address("/decisions", decision_id, **origin))


def change(visit: Visit) -> Response:
    """Decides again with the change that a suggestion, or else the recommendation, asks for."""
    shown = recorded.read(visit)
    answer, wanted = shown.decision.select_response, visit.field("suggestion")
    joints = (shown.decision.check_response.candidate, *answer.needs_review, *answer.rejected)
    offered = [answer.recommendation.change, *(s for joint in joints for s in joint.suggestions)]
    suggestion = next((s for s in offered if s.field and wanted in ("", s.message)), None)
    if suggestion is None:
        raise bad_field("suggestion", "this decision suggests no such change")
    live = visit.call(ListRulesRequest(), ListRulesResponse)
    fields = duty_form.with_suggestion(shown.request, suggestion)
    if shown.meant_for:
        fields["reference"] = shown.meant_for
    typed = Form(live.inputs, fields)
    changed_id = shown.decision.decision_id
    return _decide(visit, typed, changed_id + live.release_id, changed_from=changed_id)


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
    decision_id = shown.original_id
    if not decision_id:
        if isinstance(request, SelectRequest):
            request.page_token = ""
        else:
            # The repetition must not be a second line of the order, or supersede the choice.
            request.selection_id, request.reference, request.request_review = "", "", False
            request.ClearField("placement")
        request.units = duty_form.units(visit.field("units"))
        request.release_id = shown.decision.release_id
        request.request_id = REPEATS + shown.decision.decision_id
        decision_id = _decided(visit, request)
    return see(address("/decisions", decision_id, **shown.origin))


def substitutes(visit: Visit) -> Response:
    """Substitutes under a check's duty. Each verdict is a recorded check, on no order."""
    checked = recorded.read(visit, check=True)
    asked = checked.decision.check_request
    request = FindSubstitutesRequest(
        part_number=asked.part_number,
        arrangement=asked.arrangement,
        duty=asked.duty,
        units=asked.units,
    )
    answer = visit.call(request, FindSubstitutesResponse)
    return visit.page("substitutes.html", answer=answer, checked=checked, errors={})


def check_of_joint(visit: Visit, selection: Recorded) -> CheckRequest:
    """The check of the joint that a selection's button names, such as "pair:BP-1.250"."""
    used_as, _, part_number = visit.field("joint").partition(":")
    violations: list[Violation] = []
    arrangement = duty_form.arrangement(used_as, "joint", violations)
    if violations:
        raise BadRequestError(violations)
    asked = selection.request
    return CheckRequest(
        part_number=part_number, arrangement=arrangement, duty=asked.duty, units=asked.units
    )


def choice_of(selection: Recorded, request: CheckRequest) -> OrderLine:
    """The selection's choice, if it is this joint and is not withdrawn or outdated; else empty."""
    choice = selection.choice or OrderLine()
    joint = (choice.candidate.part_number, choice.candidate.arrangement)
    has_ended = choice.standing in (OrderLine.STANDING_WITHDRAWN, OrderLine.STANDING_OUTDATED)
    is_this = joint == (request.part_number, request.arrangement)
    return choice if is_this and not has_ended else OrderLine()


def decided_once(visit: Visit, request: Request, sent_from: str) -> str:
    """Pressing the same button again leads to the same decision."""
    request.request_id = ""
    request.request_id = request_id(request, sent_from)
    return _decided(visit, request)


def _decide(visit: Visit, typed: Form, sent_from: str, changed_from: str = "") -> Response:
    violations: list[Violation] = []
    request = typed.request(violations)
    meant_for = ""
    if isinstance(request, CheckRequest) and (changed_from or "/" in request.reference):
        # Trying a part or a duty must not add to an order. The check's page offers to place it.
        meant_for, request.reference = request.reference, ""
    if sent_from:
        request.request_id = request_id(request, sent_from)
    answer = visit.submit(request, _answer_type(request), violations, "part_number")
    if answer:
        query = {"changed_from": changed_from, "meant_for": meant_for}
        return see(address("/decisions", answer.decision_id, **query))
    return visit.page("start.html", 400, form=replace(typed, errors=by_field(violations)))


def _typed_form(visit: Visit, live: ListRulesResponse) -> Form:
    return Form(live.inputs, duty_form.typed_fields(visit.fields.multi_items()))


def _answer_type(request: Request) -> type[Any]:
    return CheckResponse if isinstance(request, CheckRequest) else SelectResponse


def _decided(visit: Visit, request: Request) -> str:
    return str(visit.call(request, _answer_type(request)).decision_id)
