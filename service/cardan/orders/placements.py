"""Reads a check's placement, and refuses one that could not be ordered."""

import copy

from cardan.errors import BadRequestError, Violation
from cardan.store.line_keys import placed_reference
from cardan.wire.requests import MAX_ID_LENGTH
from cardan_client.v1.candidate_pb2 import VERDICT_REJECTED, Candidate
from cardan_client.v1.selection_pb2 import CheckRequest, Placement

MAX_QUANTITY = 1_000_000


def placement_faults(placement: Placement) -> list[Violation]:
    faults = []
    for name, example in (("order", "PO-4711"), ("position", "10")):
        text = getattr(placement, name).strip()
        if not text:
            faults.append(Violation(f"placement.{name}", f"name the {name}, such as {example}"))
        elif not " ".join(text.split("\N{NO-BREAK SPACE}")).isprintable():
            said = "it holds a line break, or a character that cannot be printed"
            faults.append(Violation(f"placement.{name}", said))
    order, position = placement.order.strip(), placement.position.strip()
    if len(order) + len(position) >= MAX_ID_LENGTH:
        longer = "order" if len(order) > len(position) else "position"
        said = f"the order and the position together take at most {MAX_ID_LENGTH - 1} characters"
        faults.append(Violation(f"placement.{longer}", said))
    if placement.HasField("quantity") and not 1 <= placement.quantity <= MAX_QUANTITY:
        said = f"it takes a number of drives from 1 to {MAX_QUANTITY:,}"
        faults.append(Violation("placement.quantity", said))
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


def require_orderable(candidate: Candidate) -> None:
    """Raises unless a supplier could fill the order. A rejected joint is never ordered anyway."""
    if candidate.to_state and candidate.verdict != VERDICT_REJECTED:
        said = f"state it: {candidate.part_number} cannot be put on an order without it"
        raise BadRequestError([Violation(f"duty.{name}", said) for name in candidate.to_state])
