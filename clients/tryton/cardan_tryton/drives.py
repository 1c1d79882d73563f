"""What an ERP system asks of Cardan for one drive. Nothing here depends on Tryton.

proposal = propose(cardan, drive)       # its items say which products are needed
line = place(cardan, drive, proposal)   # keep line.decision_id
buy(cardan, drive, line.decision_id, items)
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

from cardan_client import BadRequestError, CardanError, Client, DutyFields, Violation
from cardan_client.v1 import selection_pb2
from cardan_client.v1.candidate_pb2 import VERDICT_REJECTED, Item
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.order_pb2 import ListLineChangesResponse, OrderLine, RecordPurchaseRequest

_ORDERABLE = (selection_pb2.NEXT_STEP_ORDER, selection_pb2.NEXT_STEP_REVIEW)
_THOUSANDS = re.compile(r"\s*\+?([1-9][0-9]{0,2})\.([0-9]{3})(?![0-9])")


@dataclass(frozen=True)
class Drive:
    """One position of an order. With no `joint`, the recommended one is taken."""

    order: str
    position: str
    quantity: int
    duty: Duty
    joint: str = ""


@dataclass(frozen=True)
class Proposal:
    """A joint that can be placed, with what to buy for one drive. No line has changed yet."""

    joint: str
    arrangement: int
    items: Sequence[Item]
    assumptions: Sequence[str]
    selection_id: str = ""


def read_duty(inputs: Mapping[str, Any]) -> Duty:
    """The duty for inputs such as `{"torque": "10 Nm"}`. A blank one is not stated."""
    stated = {name: value for name, value in inputs.items() if value not in (None, "")}
    # People type these, and in much of Europe 1.450 rpm is 1450 rpm.
    speed = _THOUSANDS.match(str(stated.get("speed", "")))
    if speed:
        whole, rest = speed.groups()
        remedy = f"write {whole}{rest} or {whole}.{rest}0, whichever you mean"
        raise BadRequestError([Violation("duty.speed", f"{whole}.{rest} is ambiguous: {remedy}")])
    known: Any = {name: stated[name] for name in stated if name in DutyFields.__annotations__}
    plants_own = {name: stated[name] for name in stated if name not in known}
    return Client.duty(**known, extra=plants_own)


def propose(cardan: Client, drive: Drive, *, only_with_item_number: bool = False) -> Proposal:
    """Raises a CardanError that says what to do instead, if there is nothing to order."""
    if drive.joint:
        return _propose_named(cardan, drive)
    selection = cardan.select(
        drive.duty,
        only_with_item_number=only_with_item_number,
        reference=f"{drive.order}/{drive.position}",
        page_size=1,
    )
    joint = selection.recommendation
    if joint.next_step not in _ORDERABLE:
        raise CardanError(joint.message)
    return Proposal(
        joint.part_number,
        joint.arrangement,
        joint.items,
        selection.assumptions,
        selection.decision_id,
    )


def _propose_named(cardan: Client, drive: Drive) -> Proposal:
    check = cardan.check(drive.joint, drive.duty)
    joint = check.candidate
    if joint.verdict == VERDICT_REJECTED:
        raise CardanError(f"{drive.joint} is rejected: {joint.findings[0].message}")
    return Proposal(drive.joint, joint.arrangement, joint.items, check.assumptions)


def place(cardan: Client, drive: Drive, proposal: Proposal) -> OrderLine:
    """Makes the joint the position's line, in place of any earlier one."""
    check = cardan.check(
        proposal.joint,
        drive.duty,
        arrangement=proposal.arrangement,
        selection_id=proposal.selection_id,
        order=drive.order,
        position=drive.position,
        quantity=drive.quantity,
    )
    return cardan.standing(check.decision_id).line


def require_buyable(cardan: Client, drive: Drive, decision_id: str, items: Sequence[Item]) -> None:
    """Raises a CardanError unless the line is released for this drive and these items."""
    line = cardan.purchase(decision_id, duty=drive.duty, items=items, validate_only=True).line
    if line.placement.quantity != drive.quantity:
        raise CardanError(
            f"the number of drives was {line.placement.quantity} at the selection, "
            f"and is now {drive.quantity}"
        )


def buy(cardan: Client, drive: Drive, decision_id: str, items: Sequence[Item]) -> OrderLine:
    """Records the purchase, and only once if the ERP system runs its transaction again."""
    request = RecordPurchaseRequest(
        decision_id=decision_id, purchase_number=drive.order, duty=drive.duty, items=items
    )
    request_id = sha256(request.SerializeToString(deterministic=True)).hexdigest()
    return cardan.purchase(
        decision_id, drive.order, duty=drive.duty, items=items, request_id=request_id
    ).line


def changes_since(cardan: Client, cursor: str) -> ListLineChangesResponse:
    """Starts again if Cardan refuses the cursor, as it does after a backup was restored."""
    try:
        return cardan.line_changes(cursor)
    except BadRequestError:
        return cardan.line_changes()


def wording(item: Item) -> str:
    """What the supplier must read on the purchase."""
    texts = (item.order_code or item.part_number, item.maker, item.specification)
    return "; ".join(text for text in texts if text)
