"""Which review may be recorded for a check."""

from cardan.display.findings import open_findings
from cardan.display.wording import word
from cardan.errors import BadRequestError, CardanError, ForbiddenError, bad_field
from cardan.orders.history import History
from cardan.orders.standing import OUTDATED, WITHDRAWN, Standing, standing_review
from cardan.selection.duties import lacking_essentials
from cardan.selection.release import Release
from cardan.wire.requests import RequestReader
from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED, VERDICT_REJECTED
from cardan_client.v1.order_pb2 import (
    REVIEW_OUTCOME_APPROVED,
    REVIEW_OUTCOME_REFUSED,
    REVIEW_OUTCOME_REVOKED,
    OrderLine,
)


def review_obstacle(
    history: History, standing: Standing, live: Release, outcome: int, token_name: str
) -> CardanError | None:
    """The error that a review with this outcome gets, if any.

    `standing` is the one that it has without its reviews. `token_name` is the reviewer's. Without
    tokens it is empty, as a name then proves nothing.
    """
    review, verdict = standing_review(history), history.response.candidate.verdict
    is_own = bool(token_name) and token_name == history.check.caller
    if history.fault:
        return _refusal(f"it cannot be reviewed: {standing.reason}")
    refused_by = review.reviewer if review and review.outcome == REVIEW_OUTCOME_REFUSED else None
    if is_own and refused_by not in (None, token_name) and outcome != REVIEW_OUTCOME_APPROVED:
        # A refusal of their own would take the other's place, and they could then revoke it.
        verb = "lift" if outcome == REVIEW_OUTCOME_REVOKED else "replace"
        return ForbiddenError(f"{token_name} asked for this check, and cannot {verb} its refusal")
    if outcome == REVIEW_OUTCOME_REVOKED:
        if not review:
            return _refusal("it has no approval or refusal that stands, so none can be revoked")
        return None
    if verdict == VERDICT_REJECTED:
        return _refusal("the joint is rejected, and no review can change a rejection")
    if outcome != REVIEW_OUTCOME_APPROVED:
        return None
    if standing.standing in (WITHDRAWN, OUTDATED) or history.not_chosen:
        state = word(OrderLine.Standing, standing.standing)
        return _refusal(f"it is {state}, and cannot be approved: {standing.reason}")
    if verdict == VERDICT_ACCEPTED:
        return _refusal("the joint is accepted and needs no approval; to lift a refusal, revoke it")
    if lacking := " and ".join(_lacking(history, live)):
        return _refusal(f"its duty lacks the {lacking}; check it again with the whole duty")
    if is_own:
        return ForbiddenError(
            f"{token_name} asked for this check, and nobody approves their own request"
        )
    return None


def _lacking(history: History, live: Release) -> list[str]:
    """Those of torque, speed and layout that the duty does not settle."""
    candidate, duty = history.response.candidate, RequestReader(live).duty(history.request.duty)
    if lacking := lacking_essentials(duty):
        return lacking
    missing = {name for finding in open_findings(candidate) for name in finding.missing}
    needs_span = "duty.span" in missing and not candidate.HasField("working_angle")
    return ["span, which gives the working angle"] if needs_span else []


def _refusal(description: str) -> BadRequestError:
    return bad_field("decision_id", description)
