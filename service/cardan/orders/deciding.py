"""Wraps the deciding of a check with what makes it a choice or a line of an order."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from cardan.audit.records import Decided, Guard, Record, Request
from cardan.errors import BadRequestError, ForbiddenError
from cardan.orders import choices, placements
from cardan.selection.release import Release
from cardan.wire.answers import Answer, work_out
from cardan_client.v1.selection_pb2 import VIEW_BRIEF, CheckRequest, CheckResponse


class Ledger(Protocol):
    """What deciding a check needs of the log, for one caller. `orders/access.py` has it."""

    def selection(self, selection_id: str) -> Record:
        """The selection to choose from. Raises if there is none, or if it is closed."""

    def guard(self, request: CheckRequest) -> Guard | None:
        """What must hold for a placed check when it is recorded. Raises if it fails already."""


@dataclass(frozen=True)
class LineDeciding:
    """`find` gives the release with an id. Without a `ledger`, nothing is recorded."""

    find: Callable[[str], Release]
    ledger: Ledger | None

    def decide(
        self, request: Request, release: Release, answer_to: Callable[[Request], Answer]
    ) -> Decided:
        if not isinstance(request, CheckRequest) or not _names_a_line(request):
            return Decided(request, answer_to(request))
        is_placed = request.HasField("placement")
        if is_placed:
            _check_placement(request, answer_to)
        request, selection = placements.with_defaults(request), None
        if self.ledger and request.selection_id:
            selection = self.ledger.selection(request.selection_id)
            request = choices.with_arrangement(request, selection, self.find)
        guard = self.ledger.guard(request) if self.ledger and is_placed else None
        answer = answer_to(request)
        response = answer.response
        assert isinstance(response, CheckResponse)
        if not response.HasField("candidate"):
            # It is only validated.
            if is_placed:
                placements.require_orderable(request, _briefly(release, request))
            return Decided(request, answer)
        if is_placed:
            placements.require_orderable(request, response)
        if request.selection_id:
            answer = _with_choice(response, release, request, selection)
        return Decided(request, answer, guard)

    def is_repeat(self, recorded: Request, request: Request) -> bool:
        if not (isinstance(recorded, CheckRequest) and isinstance(request, CheckRequest)):
            return recorded == request
        if recorded.selection_id and not request.arrangement:
            # The record may have the arrangement that the selection settled.
            recorded.ClearField("arrangement")
        return recorded == placements.with_defaults(request)

    def answer_again(self, first: Record, answer: Answer) -> Answer:
        """Cardan 0.1 did not record whether a check was a choice, so that is worked out."""
        response = answer.response
        if not (self.ledger and first.selection_id and isinstance(response, CheckResponse)):
            return answer
        if response.chosen or response.not_chosen_reason:
            return answer
        try:
            selection = self.ledger.selection(first.selection_id)
        except BadRequestError:
            selection = None
        except ForbiddenError:
            return answer
        reason = choices.why_not_chosen_then(first, selection, self.find)
        response.chosen, response.not_chosen_reason = not reason, reason
        return Answer(response, response.SerializeToString())


def _names_a_line(request: CheckRequest) -> bool:
    return bool(request.selection_id) or request.HasField("placement")


def _check_placement(request: CheckRequest, answer_to: Callable[[Request], Answer]) -> None:
    """Refuses a bad placement, along with the request's other bad fields."""
    faults = placements.placement_faults(request.placement)
    if not faults:
        return
    try:
        answer_to(request)
    except BadRequestError as error:
        faults += error.violations
    raise BadRequestError(faults)


def _briefly(release: Release, request: CheckRequest) -> CheckResponse:
    brief = CheckRequest()
    brief.CopyFrom(request)
    brief.view = VIEW_BRIEF
    response = work_out(release, brief, "", 0).response
    assert isinstance(response, CheckResponse)
    return response


def _with_choice(
    response: CheckResponse, release: Release, request: CheckRequest, selection: Record | None
) -> Answer:
    reason = choices.NOT_RECORDED
    if selection:
        reason = choices.why_not_chosen(release, request, response.candidate, selection)
    response.chosen, response.not_chosen_reason = not reason, reason
    return Answer(response, response.SerializeToString())
