"""A decision from the log, as the pages need it."""

from dataclasses import dataclass

from cardan.errors import BadRequestError, CardanError, Violation
from cardan.web.addresses import address
from cardan.web.duty_form import Request
from cardan.web.visits import Visit
from cardan_client.v1.audit_pb2 import Decision, GetDecisionRequest, GetDecisionResponse


@dataclass(frozen=True)
class Recorded:
    """One page of a decision. `page` counts from 0."""

    decision: Decision
    page: int
    page_count: int

    @property
    def is_check(self) -> bool:
        return self.decision.HasField("check_request")

    @property
    def request(self) -> Request:
        return self.decision.check_request if self.is_check else self.decision.select_request

    def address(self, *segments: str, **query: object) -> str:
        return address("/decisions", self.decision.decision_id, *segments, **query)


def read(visit: Visit, *, check: bool | None = None) -> Recorded:
    """The decision that a page's address names. `check` says which kind it must be."""
    number = visit.field("page") or "0"
    if not (number.isascii() and number.isdigit() and len(number) < 9):
        raise BadRequestError([Violation("page", "it takes a whole number, from 0")])
    request = GetDecisionRequest(decision_id=visit.subject, page=int(number))
    answer = visit.call(request, GetDecisionResponse)
    if not answer.decision.intact:
        sequence = answer.decision.sequence
        raise CardanError(f"record {sequence} of the log was changed; run `cardan audit verify`")
    recorded = Recorded(answer.decision, request.page, answer.page_count)
    if check not in (None, recorded.is_check):
        wanted = "the check of one part" if check else "a selection"
        raise BadRequestError([Violation("decision", f"this page is only for {wanted}")])
    return recorded
