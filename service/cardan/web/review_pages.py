"""The reviewers' queue, and the page on which a check is approved or refused."""

import re
from datetime import date

from starlette.responses import Response

from cardan.errors import ForbiddenError, Violation, quoted
from cardan.store import times
from cardan.web.addresses import address
from cardan.web.visits import Visit, by_field, request_id, see
from cardan_client.v1 import order_pb2 as pb

OUTCOMES = {
    "approve": pb.REVIEW_OUTCOME_APPROVED,
    "refuse": pb.REVIEW_OUTCOME_REFUSED,
    "revoke": pb.REVIEW_OUTCOME_REVOKED,
}


def queue(visit: Visit) -> Response:
    request = pb.ListReviewsRequest(page_token=visit.field("after"))
    return visit.page("reviews.html", answer=visit.call(request, pb.ListReviewsResponse))


def review(visit: Visit) -> Response:
    return _page(visit, 200, [])


def record(visit: Visit) -> Response:
    """Sending one copy of the form twice, with the same entries, records one review."""
    request = pb.RecordReviewRequest(
        decision_id=visit.subject,
        outcome=OUTCOMES.get(visit.field("outcome")),
        reason=visit.field("reason").replace("\r\n", "\n"),
        evidence=visit.field("evidence").replace("\r\n", "\n"),
        evidence_digest=visit.field("evidence_digest"),
    )
    violations: list[Violation] = []
    text = visit.field("expire_time")
    if text:
        try:
            day = date.fromisoformat(text)
        except ValueError:
            said = f"{quoted(text)} is not a date such as 2031-03-01"
            violations.append(Violation("expire_time", said))
            # A day in the past is refused, so the service records nothing and names other faults.
            day = date.min
        request.expire_time.CopyFrom(times.to_timestamp(times.end_of_day(day)))
    if re.fullmatch("[0-9]{1,18}", visit.field("seen_sequence")):
        request.seen_sequence = int(visit.field("seen_sequence"))
    form_id = visit.field("form_id")
    if form_id:
        request.request_id = request_id(request, form_id)
    try:
        if visit.submit(request, pb.RecordReviewResponse, violations, "decision_id"):
            return see(address("/reviews", visit.subject))
    except ForbiddenError as error:
        if not visit.may("RecordReview"):
            raise
        return _page(visit, 403, [Violation("decision_id", str(error))])
    return _page(visit, 400, violations)


def _page(visit: Visit, status: int, violations: list[Violation]) -> Response:
    answer = visit.call(pb.GetStandingRequest(decision_id=visit.subject), pb.GetStandingResponse)
    outcomes = _outcomes_offered(answer) if visit.may("RecordReview") else []
    errors = by_field(violations)
    return visit.page("review.html", status, answer=answer, outcomes=outcomes, errors=errors)


def _outcomes_offered(answer: pb.GetStandingResponse) -> list[str]:
    """The buttons that make sense for a check. The service has the last word."""
    line = answer.line
    is_waiting = line.standing == pb.OrderLine.STANDING_WAITING
    is_released = line.standing == pb.OrderLine.STANDING_RELEASED
    offered = {
        "approve": is_waiting and not line.open_review.obstacle,
        "refuse": is_waiting or is_released,
        "revoke": line.HasField("review"),
    }
    return [outcome for outcome, is_offered in offered.items() if is_offered]
