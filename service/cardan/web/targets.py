"""The position that a joint is meant for, and what stands there now."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from cardan.display.joints import NamesJoint
from cardan.display.line_keys import placed_reference, reference_key
from cardan.web.visits import Visit
from cardan.wire.requests import MAX_ID_LENGTH, MAX_PAGE_SIZE
from cardan_client.v1 import order_pb2 as pb
from cardan_client.v1.candidate_pb2 import Arrangement
from cardan_client.v1.selection_pb2 import Placement


@dataclass(frozen=True)
class Target:
    """`line` is the position's current revision, if the visitor may read one.

    `refusals` stand on its line, by part and arrangement.
    """

    placement: Placement = field(default_factory=Placement)
    line: pb.OrderLine | None = None
    refusals: Mapping[tuple[str, Arrangement], pb.Review] = field(default_factory=dict)

    @property
    def occupant(self) -> pb.OrderLine | None:
        """The line that another joint would supersede."""
        is_free = self.line is None or self.line.standing == pb.OrderLine.STANDING_WITHDRAWN
        return None if is_free else self.line

    def refusal_of(self, joint: NamesJoint) -> pb.Review | None:
        return self.refusals.get((joint.part_number, joint.arrangement))


def target_named(visit: Visit, reference: str) -> Target:
    """The position with this ORDER/POSITION. For a new one, it is split at its last slash."""
    order, slash, position = reference.strip().rpartition("/")
    if not slash:
        return Target(Placement(order=position))
    checks = _checks_named(visit, reference)
    placed = [line.placement for line in checks if line.HasField("placement")]
    return _target(placed[-1] if placed else Placement(order=order, position=position), checks)


def target_at(visit: Visit, placement: Placement) -> Target:
    return _target(placement, _checks_named(visit, placed_reference(placement)))


def is_same_place(first: Placement, second: Placement) -> bool:
    pairs = (first.order, second.order), (first.position, second.position)
    return all(reference_key(one) == reference_key(other) for one, other in pairs)


def order_lines(visit: Visit, reference: str) -> Iterator[pb.ListOrderLinesResponse]:
    """Every page of an order's checks."""
    request = pb.ListOrderLinesRequest(reference=reference, page_size=MAX_PAGE_SIZE)
    while True:
        page = visit.call(request, pb.ListOrderLinesResponse)
        yield page
        if not page.next_page_token:
            return
        request.page_token = page.next_page_token


def _checks_named(visit: Visit, reference: str) -> list[pb.OrderLine]:
    if len(reference) > MAX_ID_LENGTH or "\0" in reference:
        return []
    key = reference_key(reference)
    lines = (line for page in order_lines(visit, reference) for line in page.lines)
    return [line for line in lines if reference_key(name_of(line)) == key]


def name_of(line: pb.OrderLine) -> str:
    """A line's ORDER/POSITION, or else its reference."""
    return placed_reference(line.placement) if line.HasField("placement") else line.reference


def _target(placement: Placement, checks: list[pb.OrderLine]) -> Target:
    placed = [line for line in checks if is_same_place(line.placement, placement)]
    refusals = {
        (line.review.part_number, line.review.arrangement): line.review
        for line in checks
        if line.review.outcome == pb.REVIEW_OUTCOME_REFUSED
    }
    return Target(placement, placed[-1] if placed else None, refusals)
