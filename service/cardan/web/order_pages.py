"""An order's page, and the buttons that put a joint on an order or take it off."""

from copy import deepcopy

from starlette.responses import Response

from cardan.errors import Violation
from cardan.web import recorded
from cardan.web.addresses import address
from cardan.web.deciding import check_of_joint, choice_of, decided_once
from cardan.web.visits import Visit, by_field, see
from cardan.wire.requests import MAX_PAGE_SIZE
from cardan_client.v1 import order_pb2 as pb
from cardan_client.v1.catalog_pb2 import ListRulesRequest, ListRulesResponse


def order(visit: Visit) -> Response:
    request = pb.ListOrderLinesRequest(
        reference=visit.field("reference"), page_size=MAX_PAGE_SIZE, page_token=visit.field("after")
    )
    violations: list[Violation] = []
    answer = visit.submit(request, pb.ListOrderLinesResponse, violations, "reference")
    # The empty form is sent too, so that it is as closed as its results, but it has no fault.
    errors = by_field(violations) if request.reference else {}
    return visit.page("order.html", 400 if errors else 200, answer=answer, errors=errors)


def choose(visit: Visit) -> Response:
    """Records the choice of a joint from a selection. It gets ordered, so the live rules judge it.

    Choosing the chosen joint again leads to that choice, and so never undoes its review.
    """
    shown = recorded.read(visit)
    selection = recorded.selection_of(visit, shown)
    request = deepcopy(shown.decision.check_request)
    if not shown.is_check:
        request = check_of_joint(visit, shown)
    request.selection_id, request.release_id = selection.decision.decision_id, _live_id(visit)
    request.reference = visit.field("reference") or selection.decision.reference
    earlier_id = selection.choice.decision_id if selection.choice else ""
    decision_id = choice_of(selection, request).decision_id
    decision_id = decision_id or decided_once(visit, request, earlier_id)
    return see(address("/decisions", decision_id, **shown.origin))


def enter(visit: Visit) -> Response:
    """Puts a plain check on an order, and in the reviewers' queue if it needs review.

    A record never changes, so this is a new check. If the old one was a line of an order, it is
    withdrawn, so that the order does not hold the joint twice.
    """
    checked = recorded.read(visit, check=True).decision
    request = deepcopy(checked.check_request)
    request.reference = visit.field("reference") or checked.reference
    request.request_review, request.release_id = True, _live_id(visit)
    decision_id = decided_once(visit, request, checked.decision_id)
    if checked.reference:
        _withdraw(visit, f"its place is taken by the check {decision_id}")
    return see(address("/decisions", decision_id))


def withdraw(visit: Visit) -> Response:
    _withdraw(visit, visit.field("reason"))
    return see(address("/decisions", visit.subject, **recorded.origin_of(visit)))


def _withdraw(visit: Visit, reason: str) -> None:
    request = pb.WithdrawChoiceRequest(decision_id=visit.subject, reason=reason)
    visit.call(request, pb.WithdrawChoiceResponse)


def _live_id(visit: Visit) -> str:
    return visit.call(ListRulesRequest(), ListRulesResponse).release_id
