"""Which review may be recorded for a check."""

from cardan.audit.records import CHECK, PURCHASE, WITHDRAWAL
from cardan.callers import may_be_one_person
from cardan.display.findings import open_findings
from cardan.display.wording import word
from cardan.errors import BadRequestError, CardanError, ForbiddenError, bad_field
from cardan.orders.history import History
from cardan.orders.rulings import requesters
from cardan.orders.standing import WITHDRAWN, Standing, why_outdated
from cardan.selection.duties import lacking_essentials
from cardan.selection.release import Release
from cardan.wire.requests import RequestReader
from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED, VERDICT_REJECTED
from cardan_client.v1.order_pb2 import (
    REVIEW_OUTCOME_APPROVED,
    REVIEW_OUTCOME_REVOKED,
    ReviewOutcome,
)

_DEEDS = {CHECK: "revised", WITHDRAWAL: "withdrawn", PURCHASE: "bought"}


def review_obstacle(
    history: History, standing: Standing, live: Release, outcome: int, token_name: str
) -> CardanError | None:
    """The error that a review with this outcome gets, if any.

    `token_name` is the reviewer as the log names them. Without tokens it is empty, as a name then
    proves nothing.
    """
    if history.fault:
        return _refusal(f"it cannot be reviewed: {standing.reason}")
    ruling, verdict = standing.ruling, history.candidate.verdict
    is_own = bool(token_name) and any(
        may_be_one_person(token_name, requester) for requester in requesters(history, live)
    )
    is_refused_by_another = ruling.refusal is not None and ruling.refusal.reviewer != token_name
    if is_own and is_refused_by_another and outcome != REVIEW_OUTCOME_APPROVED:
        # A refusal of their own would take the other's place, and they could then revoke it.
        verb = "lift" if outcome == REVIEW_OUTCOME_REVOKED else "replace"
        return ForbiddenError(f"{token_name} asked for this check, and cannot {verb} its refusal")
    if outcome == REVIEW_OUTCOME_REVOKED:
        if not ruling.review:
            return _refusal("it has no approval or refusal that stands, so none can be revoked")
        return None
    if verdict == VERDICT_REJECTED:
        return _refusal("the joint is rejected, and no review can change a rejection")
    if outcome != REVIEW_OUTCOME_APPROVED:
        return None
    obstacle = _why_not_approvable(history, standing, live)
    if obstacle:
        return _refusal(obstacle)
    if is_own:
        return ForbiddenError(
            f"{token_name} asked for this check, and nobody approves their own request"
        )
    return None


def require_unchanged(history: History, seen_sequence: int) -> None:
    """Refuses a review whose reviewer has not seen the line's latest record, and names it."""
    if history.fault or not 0 < seen_sequence < history.last_sequence:
        return
    unseen = []
    for revision in history.revisions:
        unseen += [
            (record.sequence, _DEEDS[record.kind], record.caller)
            for record in (revision.record, *revision.events)
            if record.kind in _DEEDS
        ]
        unseen += [
            (one.sequence, word(ReviewOutcome, one.outcome), f"{one.reviewer} ({one.reason})")
            for one in revision.reviews
        ]
    latest = [event for event in sorted(unseen) if event[0] > seen_sequence][-3:]
    said = "; ".join(f"{what} since you opened it, by {who}" for _, what, who in latest)
    raise bad_field("seen_sequence", f"it was {said}; look at it again")


def _why_not_approvable(history: History, standing: Standing, live: Release) -> str:
    if standing.standing == WITHDRAWN:
        return f"it is withdrawn, and cannot be approved: {standing.reason}"
    if history.not_chosen:
        return f"it is refused, and cannot be approved: {standing.reason}"
    # Its standing may be a refusal, which would hide this.
    outdated = why_outdated(history, live)
    if outdated:
        return f"it is outdated, and cannot be approved: {outdated}"
    if history.candidate.verdict == VERDICT_ACCEPTED and not standing.ruling.other_refusal:
        return "the joint is accepted and needs no approval; to lift a refusal, revoke it"
    lacking = " and ".join(_lacking(history, live))
    if lacking:
        return f"its duty lacks the {lacking}; check it again with the whole duty"
    return ""


def _lacking(history: History, live: Release) -> list[str]:
    """Those of torque, speed and layout that the duty does not settle."""
    candidate = history.candidate
    lacking = lacking_essentials(RequestReader(live).duty(history.check.request.duty))
    if lacking:
        return lacking
    missing = {name for finding in open_findings(candidate) for name in finding.missing}
    needs_span = "duty.span" in missing and not candidate.HasField("working_angle")
    return ["span, which gives the working angle"] if needs_span else []


def _refusal(description: str) -> BadRequestError:
    return bad_field("decision_id", description)
