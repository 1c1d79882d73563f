"""A decision from the log, as the pages need it."""

from collections.abc import Mapping
from dataclasses import dataclass

from cardan.errors import CardanError, bad_field
from cardan.web.addresses import address
from cardan.web.duty_form import Request
from cardan.web.visits import Visit
from cardan_client.v1.audit_pb2 import Decision, GetDecisionRequest, GetDecisionResponse
from cardan_client.v1.order_pb2 import OrderLine

# Begins the request id of a decision that repeats another in other units.
REPEATS = "workbench-units:"


@dataclass(frozen=True)
class Recorded:
    """One page of a decision. `page` counts from 0.

    `origin` names the page of a selection from which a check was opened. The check's links carry
    it on, so that the way back is not lost. `choice` is a selection's latest choice.
    """

    decision: Decision
    page: int
    page_count: int
    origin: Mapping[str, str]
    choice: OrderLine | None

    @property
    def is_check(self) -> bool:
        return self.decision.HasField("check_request")

    @property
    def request(self) -> Request:
        return self.decision.check_request if self.is_check else self.decision.select_request

    @property
    def original_id(self) -> str:
        """The decision that this one repeats in other units, if it does."""
        request_id = self.request.request_id
        return request_id.removeprefix(REPEATS) if request_id.startswith(REPEATS) else ""

    def address(self, *segments: str, **query: object) -> str:
        return address("/decisions", self.decision.decision_id, *segments, **self.origin, **query)

    @property
    def own_address(self) -> str:
        """The address to give to others."""
        return address("/decisions", self.decision.decision_id)


def origin_of(visit: Visit) -> dict[str, str]:
    return {name: visit.field(name) for name in ("selection", "selection_page")}


def read(visit: Visit, *, check: bool | None = None) -> Recorded:
    """The decision that a page's address names. `check` says which kind it must be."""
    number = visit.field("page") or "0"
    if not (number.isascii() and number.isdigit() and len(number) < 9):
        raise bad_field("page", "it takes a whole number, from 0")
    request = GetDecisionRequest(decision_id=visit.subject, page=int(number), in_full=True)
    return _read(visit, request, check)


def selection_of(visit: Visit, shown: Recorded) -> Recorded:
    """The selection to choose from: the one shown, or the one from which a check was opened.

    A selection and its repetition in other units share one choice, which the first of them holds.
    """
    if shown.is_check:
        shown = _read(visit, GetDecisionRequest(decision_id=shown.origin["selection"]), False)
    if shown.original_id:
        return _read(visit, GetDecisionRequest(decision_id=shown.original_id), False)
    return shown


def _read(visit: Visit, request: GetDecisionRequest, check: bool | None) -> Recorded:
    answer = visit.call(request, GetDecisionResponse)
    if not answer.decision.intact:
        raise CardanError(
            f"record {answer.decision.sequence} of the log was changed after it was written, so "
            "it cannot be trusted and is not shown. Ask whoever runs this service to verify the log"
        )
    choice = answer.choice if answer.HasField("choice") else None
    recorded = Recorded(answer.decision, request.page, answer.page_count, origin_of(visit), choice)
    if check not in (None, recorded.is_check):
        wanted = "the check of one part" if check else "a selection"
        raise bad_field("decision", f"this page is only for {wanted}")
    return recorded
