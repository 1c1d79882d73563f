"""Reads a check's placement, and refuses one that could not be ordered."""

import copy
import re

from cardan.display.line_keys import placed_reference
from cardan.errors import BadRequestError, Violation
from cardan.selection.part_names import count_in
from cardan.wire.requests import MAX_ID_LENGTH
from cardan_client.v1.candidate_pb2 import VERDICT_REJECTED
from cardan_client.v1.selection_pb2 import CheckRequest, CheckResponse, Placement

MAX_QUANTITY = 1_000_000

_QUANTITY = f"it takes a whole number of drives from 1 to {MAX_QUANTITY:,}"


def read_placement(
    order: str, position: str, quantity: str | None, violations: list[Violation]
) -> Placement:
    """A placement as it was typed. A quantity that cannot be read is added to `violations`."""
    placement = Placement(order=order, position=position)
    if quantity is not None:
        if re.fullmatch("[0-9]{1,9}", quantity.strip()):
            placement.quantity = int(quantity)
        else:
            violations.append(Violation("placement.quantity", _QUANTITY))
    return placement


def placement_faults(placement: Placement) -> list[Violation]:
    faults = []
    for name, example in (("order", "PO-4711"), ("position", "10")):
        text = getattr(placement, name).strip()
        if not text:
            faults.append(Violation(f"placement.{name}", f"name the {name}, such as {example}"))
        elif not text.replace("\N{NO-BREAK SPACE}", " ").isprintable():
            said = "it holds a line break, or a character that cannot be printed"
            faults.append(Violation(f"placement.{name}", said))
    order, position = placement.order.strip(), placement.position.strip()
    if len(order) + len(position) >= MAX_ID_LENGTH:
        longer = "order" if len(order) > len(position) else "position"
        said = f"the order and the position together take at most {MAX_ID_LENGTH - 1} characters"
        faults.append(Violation(f"placement.{longer}", said))
    if placement.HasField("quantity") and not 1 <= placement.quantity <= MAX_QUANTITY:
        faults.append(Violation("placement.quantity", _QUANTITY))
    return faults


def with_defaults(request: CheckRequest) -> CheckRequest:
    """A placed request as it is recorded: trimmed, and with its quantity and its reference."""
    if not request.HasField("placement"):
        return request
    request = copy.deepcopy(request)
    placement = request.placement
    placement.order, placement.position = placement.order.strip(), placement.position.strip()
    if not placement.HasField("quantity"):
        placement.quantity = 1
    request.reference = request.reference or placed_reference(placement)
    return request


def require_orderable(request: CheckRequest, response: CheckResponse) -> None:
    """Raises unless a supplier could fill the order. A rejected joint is never ordered anyway."""
    joint = response.candidate
    if joint.verdict == VERDICT_REJECTED:
        return
    said = f"state it: {joint.part_number} cannot be put on an order without it"
    faults = [Violation(f"duty.{name}", said) for name in joint.to_state]
    count = count_in(request.part_number) if response.read_as else 1
    if count > joint.quantity:
        said = (
            f"it counts {count} pieces; name one drive's joint, and give the rest as the quantity"
        )
        faults.append(Violation("part_number", said))
    if faults:
        raise BadRequestError(faults)
