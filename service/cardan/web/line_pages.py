"""The buttons that put a joint on a position, replace it, move it, buy it or take it off."""

from copy import deepcopy

from starlette.responses import Response

from cardan.display.joints import joint_text
from cardan.display.line_keys import placed_reference
from cardan.display.orders import is_on_order, short_reason
from cardan.errors import CardanError, ForbiddenError, Violation
from cardan.orders.placements import placement_faults, read_placement
from cardan.web import duty_form, recorded
from cardan.web.addresses import address
from cardan.web.deciding import check_of_joint, decided_once
from cardan.web.recorded import Recorded
from cardan.web.targets import Target, is_same_place, name_of, target_at, target_named
from cardan.web.visits import Visit, by_field, request_id, see
from cardan_client.v1 import order_pb2 as pb
from cardan_client.v1.candidate_pb2 import VERDICT_NEEDS_REVIEW
from cardan_client.v1.catalog_pb2 import ListRulesRequest, ListRulesResponse
from cardan_client.v1.selection_pb2 import (
    CheckRequest,
    CheckResponse,
    Placement,
    SelectRequest,
    SelectResponse,
)

_PLACE_FIELDS = ("order", "position", "quantity")
_WITHDRAWN = pb.OrderLine.STANDING_WITHDRAWN


def choose(visit: Visit) -> Response:
    """Places a joint of a selection. It gets ordered, so the live rules judge it."""
    shown = recorded.read(visit)
    selection = recorded.selection_of(visit, shown)
    request = (
        deepcopy(shown.decision.check_request) if shown.is_check else check_of_joint(visit, shown)
    )
    request.selection_id = selection.decision.decision_id
    return _place(visit, shown, request, selection.target, None)


def enter(visit: Visit) -> Response:
    """Puts a check's joint on a position, or moves its line, or changes its quantity.

    A record never changes, so this is a new check. With no order it only asks for a review.
    """
    checked, line = recorded.read(visit, check=True), _line(visit)
    request = deepcopy(checked.decision.check_request)
    if not line.chosen:
        request.selection_id = ""
    is_new_order = visit.field("order") not in ("", line.reference)
    is_for_order = is_new_order or visit.field("position") or visit.field("reference")
    needs_review = line.candidate.verdict == VERDICT_NEEDS_REVIEW and not line.HasField("review")
    if is_for_order or line.HasField("placement") or not needs_review:
        return _place(visit, checked, request, checked.target, line)
    request.request_review, request.release_id = True, _live_id(visit)
    decision_id = decided_once(visit, request, line.decision_id)
    if line.reference:
        _withdraw(visit, f"its place is taken by the check {decision_id}")
    return see(address("/decisions", decision_id))


def select_again(visit: Visit) -> Response:
    """Selects for a line's duty and position under the live rules. The line stays as it is."""
    asked, line = recorded.read(visit, check=True).decision.check_request, _line(visit)
    request = SelectRequest(duty=asked.duty, units=asked.units, release_id=_live_id(visit))
    request.reference = name_of(line) or visit.field("meant_for")
    if line.selection_id:
        # The engineer's own filter comes first, as long as it leaves a joint to order.
        narrowed = _narrowed(visit, request, line)
        if narrowed:
            return see(address("/decisions", narrowed))
    return see(address("/decisions", decided_once(visit, request, line.decision_id)))


def withdraw(visit: Visit) -> Response:
    line = _line(visit)
    if line.superseded_by:
        # Withdrawing this revision would look like success, and leave the later one to be bought.
        raise _page_is_stale(line)
    _withdraw(visit, visit.field("reason"))
    return see(address("/decisions", visit.subject, **recorded.origin_of(visit)))


def purchase(visit: Visit) -> Response:
    """Sending one copy of the form twice records one purchase."""
    request = pb.RecordPurchaseRequest(
        decision_id=visit.subject, purchase_number=visit.field("purchase_number")
    )
    if visit.field("form_id"):
        request.request_id = request_id(request, visit.field("form_id"))
    visit.call(request, pb.RecordPurchaseResponse)
    return see(address("/decisions", visit.subject))


def _place(
    visit: Visit, shown: Recorded, request: CheckRequest, meant: Target, old: pb.OrderLine | None
) -> Response:
    """`meant` is the position that the page offered. `old` is the line that is entered or moved.

    The field `replaces` names the line that the page showed there. Another is not replaced unseen.
    """
    visit.require("Check")
    violations: list[Violation] = []
    placement = _typed_placement(visit, meant, violations)
    violations += placement_faults(placement)
    if violations:
        return _ask(visit, shown, request, placement, violations)
    target = target_at(visit, placement)
    occupant = target.occupant
    is_unseen = occupant is not None and visit.field("replaces") not in ("", occupant.decision_id)
    if occupant and _is_unchanged(occupant, request, placement):
        if is_unseen and _gives_way_to(old, occupant.decision_id):
            return _ask(visit, shown, request, placement, [], occupant)
        return _placed(visit, shown, occupant.decision_id, old, placement)
    if old:
        is_move = not is_same_place(old.placement, placement)
        if old.standing == _WITHDRAWN and (is_move or not occupant):
            raise _page_is_stale(old)
        violations += _move_faults(old, meant, placement) if is_move else []
    if violations:
        return _ask(visit, shown, request, placement, violations)
    if is_unseen:
        return _ask(visit, shown, request, placement, [], occupant)
    request.placement.CopyFrom(placement)
    request.reference, request.request_id, request.release_id = "", "", _live_id(visit)
    request.request_id = request_id(request, target.line.decision_id if target.line else "")
    try:
        answer = visit.submit(request, CheckResponse, violations, "part_number")
    except ForbiddenError as error:
        return _ask(
            visit, shown, request, placement, [Violation("position", str(error))], status=403
        )
    if answer is None:
        return _ask(visit, shown, request, placement, violations)
    return _placed(visit, shown, answer.decision_id, old, placement)


def _typed_placement(visit: Visit, meant: Target, violations: list[Violation]) -> Placement:
    """A button without the three fields keeps the position that its page was for."""
    if any(visit.field(name) for name in _PLACE_FIELDS):
        order, position, quantity = map(visit.field, _PLACE_FIELDS)
        return read_placement(order, position, quantity or None, violations)
    if visit.field("reference"):
        return target_named(visit, visit.field("reference")).placement
    return meant.placement


def _is_unchanged(line: pb.OrderLine, request: CheckRequest, placement: Placement) -> bool:
    """Pressing the button again leads to the line that it made, unless that is outdated."""
    joint = line.candidate
    return (
        line.standing != pb.OrderLine.STANDING_OUTDATED
        and request.part_number in (joint.part_number, joint.order_code)
        and request.arrangement == joint.arrangement
        and (request.duty, request.selection_id) == (line.duty, line.selection_id)
        and (placement.quantity or 1) == line.placement.quantity
    )


def _move_faults(old: pb.OrderLine, meant: Target, placement: Placement) -> list[Violation]:
    """A refusal belongs to its line, so the joint must not leave that line while it stands."""
    refusal = meant.refusal_of(old.candidate) if is_on_order(old) else None
    if old.review.outcome == pb.REVIEW_OUTCOME_REFUSED:
        refusal = old.review
    is_approved = old.review.outcome == pb.REVIEW_OUTCOME_APPROVED
    is_same_line = name_of(old).casefold() == placed_reference(placement).casefold()
    if refusal is None or is_same_line or is_approved:
        return []
    said = f"{refusal.reviewer} refused {joint_text(old.candidate)} on this line, so it cannot move"
    return [Violation("position", said)]


def _page_is_stale(line: pb.OrderLine) -> CardanError:
    return CardanError(
        f"this line has changed since you opened it: it was {short_reason(line)}. "
        "Nothing was recorded; go back, and reload its page"
    )


def _gives_way_to(old: pb.OrderLine | None, decision_id: str) -> bool:
    """Whether `old` still stands on an order, and so must be withdrawn in favour of this check."""
    if old is None or old.decision_id == decision_id:
        return False
    return is_on_order(old) and old.standing != _WITHDRAWN


def _placed(
    visit: Visit, shown: Recorded, decision_id: str, old: pb.OrderLine | None, placement: Placement
) -> Response:
    """Leads to the new line. One that was moved leaves its old position."""
    # The old line is read again, as the new one may have superseded it.
    if old and _gives_way_to(_line(visit), decision_id):
        _withdraw(visit, f"moved to {placed_reference(placement)}")
    return see(address("/decisions", decision_id, **{**shown.origin, "meant_for": ""}))


def _ask(
    visit: Visit,
    shown: Recorded,
    request: CheckRequest,
    placement: Placement,
    violations: list[Violation],
    occupant: pb.OrderLine | None = None,
    status: int = 400,
) -> Response:
    """The form by itself: with its faults, or to confirm that the joint replaces an `occupant`."""
    typed = {"order": placement.order, "position": placement.position}
    typed["quantity"] = visit.field("quantity") or str(placement.quantity or 1)
    errors = {name.removeprefix("placement."): text for name, text in by_field(violations).items()}
    was_asked = any(visit.field(name) for name in _PLACE_FIELDS)
    if not was_asked:
        errors = {name: text for name, text in errors.items() if name not in _PLACE_FIELDS}
    request.reference = placed_reference(placement) if placement.order else ""
    return visit.page(
        "place.html",
        status if errors else 200,
        shown=shown,
        action=visit.request.url.path.rpartition("/")[2],
        asked=request,
        typed=typed,
        errors={name: text for name, text in errors.items() if name in _PLACE_FIELDS},
        duty_errors={name: text for name, text in errors.items() if name not in _PLACE_FIELDS},
        duty_address=address("/", **duty_form.typed_request(request)),
        occupant=occupant,
    )


def _narrowed(visit: Visit, request: SelectRequest, line: pb.OrderLine) -> str:
    """The selection with the filter that the line was chosen under, if it has a joint to order."""
    earlier = recorded.by_id(visit, line.selection_id)
    if earlier is None or not earlier.decision.select_request.filter.ListFields():
        return ""
    request = deepcopy(request)
    request.filter.CopyFrom(earlier.decision.select_request.filter)
    request.request_id = request_id(request, line.decision_id)
    answer = visit.attempt(request, SelectResponse)
    if isinstance(answer, str):
        return ""
    target = target_named(visit, request.reference)
    is_usable = any(not target.refusal_of(joint) for joint in answer.accepted)
    return answer.decision_id if is_usable else ""


def _line(visit: Visit) -> pb.OrderLine:
    return visit.call(pb.GetStandingRequest(decision_id=visit.subject), pb.GetStandingResponse).line


def _withdraw(visit: Visit, reason: str) -> None:
    request = pb.WithdrawChoiceRequest(decision_id=visit.subject, reason=reason)
    visit.call(request, pb.WithdrawChoiceResponse)


def _live_id(visit: Visit) -> str:
    return visit.call(ListRulesRequest(), ListRulesResponse).release_id
