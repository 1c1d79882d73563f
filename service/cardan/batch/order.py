"""Places the lines of a list on an order.

The service keeps one line for each position, so a list may be run again, stopped midway or run
twice at once. A line that asks what its position's current revision asked is not decided again.
"""

import copy
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from cardan.batch.positions import Call, drives_of
from cardan.display.line_keys import placed_reference, reference_key
from cardan.errors import CardanError, Violation
from cardan.sheets.cells import as_number
from cardan_client.v1 import order_pb2
from cardan_client.v1 import selection_pb2 as pb
from cardan_client.v1.candidate_pb2 import Candidate
from cardan_client.v1.order_pb2 import OrderLine

Request = pb.SelectRequest | pb.CheckRequest

# This leaves room in a reference for the position.
LONGEST_ORDER = 150

_LINES_TO_A_PAGE = 250
# These fields of a request do not change what is asked of the joint.
_INCIDENTAL = {
    *("reference", "release_id", "request_id", "request_review", "placement"),
    *("units", "view", "page_size"),
}


class Order:
    """The order that a run places its lines on. `template` is the one that its lines share.

    After `settle`, the four lists name positions, and say what the run did with their lines.
    """

    def __init__(self, call: Call, template: pb.SelectRequest) -> None:
        self.name = template.reference
        self.kept: list[str] = []
        self.revised: list[str] = []
        self.withdrawn: list[str] = []
        self.left: list[str] = []
        self._call, self._template = call, template
        self._has_changed = self._has_unplaced = False
        self._earlier = self._current_lines(view=template.view, with_decisions=True)
        self._unplaced: dict[str, list[OrderLine]] = defaultdict(list)
        for line in self._unplaced_lines():
            self._unplaced[reference_key(line.reference)].append(line)
        self._seen: set[str] = set()

    def refuse_respelt(self, positions: Iterable[str]) -> None:
        """A spreadsheet saves position 0010 as 10. A line on each would order the joint twice."""
        listed = {reference_key(position): position for position in positions}
        standing = {key: line for key, line in self._earlier.items() if _stands(line)}
        gone = {as_number(key): line for key, line in standing.items() if key not in listed}
        for key, position in listed.items():
            number = as_number(key)
            if number and number in gone and key not in standing:
                earlier = gone[number].placement.position
                raise CardanError(
                    f"the list has position {position} where {self.name} has {earlier}, so the "
                    "joint could be ordered twice; nothing was placed. Write the positions as the "
                    "order has them, in a column formatted as text, or withdraw its line first"
                )

    def earlier_selection(
        self, position: str, request: pb.SelectRequest
    ) -> pb.SelectResponse | None:
        """The selection that a position's joint came from, if it asked this and still holds."""
        line = self._holding(position)
        if line is None or not line.decisions.HasField("select_request"):
            return None
        is_same = _asked(line.decisions.select_request) == _asked(request)
        return line.decisions.select_response if is_same else None

    def chosen_joint(self, position: str, selection_id: str) -> pb.CheckRequest | None:
        """The check that chose a position's joint from a selection, whoever made it."""
        for later in reversed(self._standing_at(position)):
            if later.chosen and later.selection_id == selection_id and not later.placement.order:
                return pb.CheckRequest(
                    part_number=later.candidate.order_code or later.candidate.part_number,
                    arrangement=later.candidate.arrangement,
                    duty=later.duty,
                    units=self._template.units,
                    release_id=self._template.release_id,
                    selection_id=selection_id,
                )
        line = self._holding(position)
        if line is None or line.selection_id != selection_id:
            return None
        request = copy.deepcopy(line.decisions.check_request)
        request.release_id, request.request_id = self._template.release_id, ""
        return request

    def place(self, request: pb.CheckRequest, position: str, quantity: int) -> None:
        """Gives a check its placement."""
        part_number, drives = drives_of(self._call, request, quantity)
        request.part_number, request.reference = part_number, ""
        request.placement.CopyFrom(
            pb.Placement(order=self.name, position=position, quantity=drives)
        )

    def earlier_check(self, request: pb.CheckRequest) -> pb.CheckResponse | None:
        """The answer of the position's current revision, if it asked this and still holds."""
        line = self._holding(request.placement.position)
        if line is None or line.placement.quantity != request.placement.quantity:
            return None
        if line.shares_reference:
            # A new revision also supersedes the other check.
            return None
        is_same = _asked(line.decisions.check_request) == _asked(request)
        return line.decisions.check_response if is_same else None

    def add(self, position: str, check: pb.CheckResponse) -> None:
        """Notes that a position has this check."""
        self._seen.add(reference_key(position))
        earlier = self._standing_at(position)
        if earlier and earlier[0].decision_id == check.decision_id:
            self.kept.append(position)
            return
        self._has_changed = True
        if earlier:
            self.revised.append(position)

    def take_off(self, position: str, line_number: int, why: str) -> None:
        """Withdraws what a position had, as the list no longer gives it a joint."""
        if reference_key(position) in self._seen:
            return
        self._seen.add(reference_key(position))
        earlier = self._standing_at(position)
        for line in earlier:
            reason = f"line {line_number} of the list {why}"
            request = order_pb2.WithdrawChoiceRequest(decision_id=line.decision_id, reason=reason)
            self._call(request, order_pb2.WithdrawChoiceResponse)
        if earlier:
            self._has_changed = True
            self.withdrawn.append(position)

    def settle(self) -> dict[str, OrderLine]:
        """The line of each position as it stands now, by its folded position."""
        placed = (line.placement.position for line in self._earlier.values() if _stands(line))
        references = (lines[0].reference for lines in self._unplaced.values())
        unplaced = (reference[len(self.name) + 1 :] or reference for reference in references)
        self.left = [one for one in (*placed, *unplaced) if reference_key(one) not in self._seen]
        return self._current_lines(view=pb.VIEW_BRIEF) if self._has_changed else self._earlier

    def _holding(self, position: str) -> OrderLine | None:
        """What is released, or was refused by a reviewer, outlasts a change of the rules."""
        line = self._earlier.get(reference_key(position))
        if line is None or not _stands(line) or not line.HasField("decisions"):
            return None
        is_settled = line.standing == OrderLine.STANDING_RELEASED or bool(line.decided_by)
        is_fresh = line.decisions.check_response.release_id == self._template.release_id
        return line if is_settled or is_fresh else None

    def _standing_at(self, position: str) -> list[OrderLine]:
        """What stood on a position before this run: its line, and checks with its reference."""
        line = self._earlier.get(reference_key(position))
        name = reference_key(placed_reference(pb.Placement(order=self.name, position=position)))
        unplaced = self._unplaced.get(name, [])
        return [line, *unplaced] if line and _stands(line) else unplaced

    def _current_lines(self, **fields: Any) -> dict[str, OrderLine]:
        lines = self._lines(current_only=True, **fields)
        return {reference_key(line.placement.position): line for line in lines}

    def _unplaced_lines(self) -> Iterator[OrderLine]:
        """Cardan 0.2 gave a list's lines a reference, but no placement."""
        for line in self._lines(view=pb.VIEW_BRIEF) if self._has_unplaced else ():
            if _stands(line) and not line.HasField("placement"):
                yield line

    def _lines(self, **fields: Any) -> Iterator[OrderLine]:
        request = order_pb2.ListOrderLinesRequest(
            reference=self.name, page_size=_LINES_TO_A_PAGE, **fields
        )
        while True:
            page = self._call(request, order_pb2.ListOrderLinesResponse)
            self._has_unplaced |= page.omits_unplaced
            yield from page.lines
            if not page.next_page_token:
                return
            request.page_token = page.next_page_token


def order_faults(field: str, name: str) -> list[Violation]:
    """What is wrong with the name of an order for a list."""
    if 0 < len(name) <= LONGEST_ORDER and name.isprintable():
        return []
    return [Violation(field, f"name the order with 1 to {LONGEST_ORDER} characters on one line")]


def choice(
    request: pb.SelectRequest, response: pb.SelectResponse, nearest: Candidate | None
) -> pb.CheckRequest | None:
    """The check that chooses a selection's recommended joint.

    With nothing to recommend it is of the nearest joint, so that an order shows the gap.
    """
    advice = response.recommendation
    joint = advice if advice.part_number else nearest
    if joint is None:
        return None
    is_complete = advice.next_step != pb.NEXT_STEP_COMPLETE_DUTY
    return pb.CheckRequest(
        part_number=joint.part_number,
        arrangement=joint.arrangement,
        duty=request.duty,
        units=request.units,
        release_id=request.release_id,
        reference=request.reference,
        selection_id=response.decision_id if is_complete else "",
    )


def _stands(line: OrderLine) -> bool:
    return line.standing != OrderLine.STANDING_WITHDRAWN


def _asked(request: Request) -> bytes:
    request = copy.deepcopy(request)
    for name in _INCIDENTAL.intersection(request.DESCRIPTOR.fields_by_name):
        request.ClearField(name)
    return request.SerializeToString(deterministic=True)
