"""Makes the lines of a recorded list into the lines of an order.

A list may be run again. A line that asks what it asked before keeps its decision, and with it its
review. Any other is decided anew, and the earlier line of its position is withdrawn.
"""

import copy
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Any

from cardan_client.v1 import order_pb2
from cardan_client.v1 import selection_pb2 as pb
from cardan_client.v1.audit_pb2 import Decision, GetDecisionRequest, GetDecisionResponse
from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED, VERDICT_NEEDS_REVIEW, Candidate
from cardan_client.v1.order_pb2 import OrderLine

Request = pb.SelectRequest | pb.CheckRequest
Call = Callable[[Any, Any], Any]
"""Sends a request to the method that answers with a type, and gives the answer."""

_NEW_STANDINGS = {
    VERDICT_ACCEPTED: OrderLine.STANDING_RELEASED,
    VERDICT_NEEDS_REVIEW: OrderLine.STANDING_WAITING,
}
# These fields of a request do not change what is asked of the joint.
_INCIDENTAL = {
    *("reference", "release_id", "request_id", "request_review"),
    *("units", "view", "page_size"),
}


class Order:
    """The order that a run adds to. With no `reference`, its checks belong to none.

    `release_id` decides the run, and `is_live` says whether that is the active release.
    With `in_full`, a line that is kept from a brief run is given its words.
    """

    def __init__(
        self,
        call: Call,
        reference: str,
        release_id: str,
        *,
        is_live: bool,
        request_review: bool,
        in_full: bool,
    ) -> None:
        self.reference, self.request_review = reference, request_review
        self._call, self._release_id, self._is_live = call, release_id, is_live
        self._in_full = in_full
        self._earlier = {line.decision_id: line for line in self._lines()}
        self._kept: set[str] = set()
        self._positions: set[str] = set()
        self._reusable: dict[tuple[str, bytes], list[Decision]] = defaultdict(list)
        for line in sorted(self._earlier.values(), key=lambda line: line.standing):
            if self._still_holds(line, check := self._decision(line.decision_id)):
                self._reusable[_key(line.reference, check.check_request)].append(check)
                if line.selection_id:
                    selection = self._decision(line.selection_id)
                    self._reusable[_key(line.reference, selection.select_request)].append(selection)

    def earlier_answer(self, request: Request) -> pb.SelectResponse | pb.CheckResponse | None:
        """The answer that an earlier run got to this request, once only, if it still holds."""
        if not (found := self._reusable.get(_key(request.reference, request))):
            return None
        decision = found.pop(0)
        is_check = isinstance(request, pb.CheckRequest)
        return decision.check_response if is_check else decision.select_response

    def choice(
        self, request: pb.SelectRequest, response: pb.SelectResponse, nearest: Candidate | None
    ) -> pb.CheckRequest | None:
        """The check that makes a selection a line of the order, or sends it to a reviewer.

        With nothing to recommend it is of the nearest joint, so that the order shows the gap.
        """
        advice = response.recommendation
        is_for_review = self.request_review and advice.next_step == pb.NEXT_STEP_REVIEW
        joint = advice if advice.part_number else nearest
        if joint is None or not (self.reference or is_for_review):
            return None
        # A choice goes to the reviewers, who can do nothing for an incomplete duty.
        is_choice = advice.next_step != pb.NEXT_STEP_COMPLETE_DUTY
        return pb.CheckRequest(
            part_number=joint.part_number,
            arrangement=joint.arrangement,
            duty=request.duty,
            units=request.units,
            release_id=self._release_id,
            reference=request.reference,
            selection_id=response.decision_id * is_choice,
            request_review=self.request_review and is_choice,
        )

    def add(self, reference: str, check: pb.CheckResponse) -> OrderLine.Standing:
        """Takes a check as one of this run's lines, and gives its standing."""
        self._positions.add(reference.casefold())
        if earlier := self._earlier.get(check.decision_id):
            self._kept.add(check.decision_id)
            return earlier.standing
        if self._is_live:
            # Nobody has yet reviewed or withdrawn it, so its verdict settles its standing.
            return _NEW_STANDINGS.get(check.candidate.verdict, OrderLine.STANDING_REFUSED)
        request = order_pb2.GetStandingRequest(decision_id=check.decision_id)
        answer: order_pb2.GetStandingResponse = self._call(request, order_pb2.GetStandingResponse)
        return answer.standing

    @property
    def kept(self) -> int:
        """How many lines of earlier runs stand unchanged."""
        return len(self._kept)

    def withdraw_replaced(self) -> tuple[list[OrderLine], list[OrderLine]]:
        """The earlier lines that this run replaced, and those whose position it did not decide."""
        others = [line for line in self._earlier.values() if line.decision_id not in self._kept]
        replaced = [line for line in others if line.reference.casefold() in self._positions]
        for line in replaced:
            request = order_pb2.WithdrawChoiceRequest(
                decision_id=line.decision_id, reason="replaced by a later run of the list"
            )
            self._call(request, order_pb2.WithdrawChoiceResponse)
        return replaced, [one for one in others if one.reference.casefold() not in self._positions]

    def _lines(self) -> Iterator[OrderLine]:
        """The order's lines that are not withdrawn."""
        request = order_pb2.ListOrderLinesRequest(reference=self.reference)
        is_more = bool(self.reference)
        while is_more:
            page = self._call(request, order_pb2.ListOrderLinesResponse)
            yield from (one for one in page.lines if one.standing != OrderLine.STANDING_WITHDRAWN)
            request.page_token = page.next_page_token
            is_more = bool(page.next_page_token)

    def _decision(self, decision_id: str) -> Decision:
        request = GetDecisionRequest(decision_id=decision_id, in_full=self._in_full)
        answer: GetDecisionResponse = self._call(request, GetDecisionResponse)
        return answer.decision

    def _still_holds(self, line: OrderLine, check: Decision) -> bool:
        """What is released, or was refused by a reviewer, outlasts a change of the rules."""
        if line.standing == OrderLine.STANDING_RELEASED or line.decided_by:
            return True
        is_waiting = line.standing == OrderLine.STANDING_WAITING
        is_queued = line.chosen or check.check_request.request_review
        if is_waiting and self.request_review and not is_queued:
            return False
        return check.release_id == self._release_id


def _key(reference: str, request: Request) -> tuple[str, bytes]:
    """What a position asks. Any choice from one selection is the same, whoever made it."""
    if isinstance(request, pb.CheckRequest) and request.selection_id:
        return reference.casefold(), request.selection_id.encode()
    request = copy.deepcopy(request)
    for name in _INCIDENTAL.intersection(request.DESCRIPTOR.fields_by_name):
        request.ClearField(name)
    return reference.casefold(), request.SerializeToString(deterministic=True)
