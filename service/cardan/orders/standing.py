"""Whether a check may be ordered. It follows from its history, the time and the live release."""

from typing import NamedTuple

from google.protobuf.timestamp_pb2 import Timestamp

from cardan.display.findings import findings_text, open_findings, rejections
from cardan.display.wording import time_text
from cardan.errors import BadRequestError, NotFoundError
from cardan.orders.history import History
from cardan.selection import decisions
from cardan.selection.release import Release
from cardan.store import times
from cardan.wire.candidates import CandidateWriter
from cardan.wire.requests import RequestReader
from cardan.wire.selection_requests import read_candidate
from cardan_client.v1 import candidate_pb2 as pb
from cardan_client.v1.order_pb2 import (
    REVIEW_OUTCOME_APPROVED,
    REVIEW_OUTCOME_REFUSED,
    OrderLine,
    Review,
)

RELEASED, WAITING = OrderLine.STANDING_RELEASED, OrderLine.STANDING_WAITING
REFUSED, WITHDRAWN = OrderLine.STANDING_REFUSED, OrderLine.STANDING_WITHDRAWN
OUTDATED = OrderLine.STANDING_OUTDATED

_SAME_MARGIN = 1e-9


class Standing(NamedTuple):
    """A standing with its reason, and the person who brought it about, if one did."""

    standing: OrderLine.Standing
    reason: str
    decided_by: str = ""
    decide_time: Timestamp | None = None


def standing_of(history: History, live: Release) -> Standing:
    recorded = recorded_standing(history)
    if recorded.standing not in (RELEASED, WAITING):
        return recorded
    try:
        now = _judge_again(history, live)
    except (BadRequestError, NotFoundError) as error:
        return Standing(OUTDATED, f"the live release cannot judge it ({error}); check it again")
    if now.verdict == pb.VERDICT_REJECTED:
        return Standing(OUTDATED, f"the live release rejects it ({findings_text(rejections(now))})")
    then = {finding.rule_id: finding for finding in open_findings(history.response.candidate)}
    if new := [f for f in open_findings(now) if _is_new(f, then.get(f.rule_id))]:
        needs = (
            f"the live release asks for a review that it did not need before ({findings_text(new)})"
        )
        return Standing(OUTDATED, f"{needs}; check it again")
    if recorded.standing == WAITING and now.verdict == pb.VERDICT_ACCEPTED:
        hint = "the live release accepts it, so a new check needs no review"
        return recorded._replace(reason=f"{recorded.reason}; {hint}")
    return recorded


def recorded_standing(history: History) -> Standing:
    """The standing by the log alone, which is never outdated."""
    candidate, review = history.response.candidate, standing_review(history)
    if history.fault:
        return Standing(REFUSED, f"{history.fault}; run cardan audit verify")
    if withdrawal := history.withdrawal:
        reason = f"withdrawn by {withdrawal.caller}"
        reason += f": {withdrawal.reason}" if withdrawal.reason else ""
        return Standing(WITHDRAWN, reason, withdrawal.caller, withdrawal.time)
    if candidate.verdict == pb.VERDICT_REJECTED:
        return Standing(REFUSED, f"rejected ({findings_text(rejections(candidate))})")
    if history.not_chosen:
        return Standing(REFUSED, f"it names a selection, but is no choice: {history.not_chosen}")
    if later := history.superseded_by:
        reason = f"superseded by a later choice, {later.decision_id}"
        return Standing(WITHDRAWN, reason, later.caller, times.to_timestamp(later.time))
    if review and review.outcome == REVIEW_OUTCOME_REFUSED:
        reason = f"refused by {review.reviewer}: {review.reason}"
        return Standing(REFUSED, reason, review.reviewer, review.time)
    if candidate.verdict == pb.VERDICT_ACCEPTED:
        return Standing(RELEASED, "accepted by the rules")
    if review:
        until = f" until {time_text(review.expire_time)}" * review.HasField("expire_time")
        reason = f"approved by {review.reviewer}{until}: {review.reason}"
        return Standing(RELEASED, reason, review.reviewer, review.time)
    needs = f"needs review ({findings_text(open_findings(candidate))})"
    return Standing(WAITING, needs + (_lapse(history.reviews[-1]) if history.reviews else ""))


def standing_review(history: History) -> Review | None:
    """The latest review, if it is a refusal or an approval that has not expired."""
    review = history.reviews[-1] if history.reviews else Review()
    if review.outcome not in (REVIEW_OUTCOME_APPROVED, REVIEW_OUTCOME_REFUSED):
        return None
    expiry = times.read_field(review, "expire_time")
    return review if expiry is None or times.now() < expiry else None


def _judge_again(history: History, live: Release) -> pb.Candidate:
    request, recorded = history.request, history.response.candidate
    reader = RequestReader(live)
    inch = reader.inch(request.units)
    row, duty = read_candidate(
        live, reader, request.part_number, recorded.arrangement, request.duty
    )
    now = pb.Candidate()
    CandidateWriter(live, inch=inch).write(now, decisions.check(live, duty, row).candidate)
    if now.part_number != recorded.part_number:
        # The number that was typed may since have been given to another part.
        raise NotFoundError("part", recorded.part_number, [now.part_number])
    return now


def _is_new(now: pb.Finding, then: pb.Finding | None) -> bool:
    """Whether a reviewer of the check did not see this: another rule, or a worse failure."""
    if then is None or (now.outcome == pb.OUTCOME_FAIL and then.outcome != pb.OUTCOME_FAIL):
        return True
    if now.HasField("margin") and then.HasField("margin"):
        return now.margin < then.margin - _SAME_MARGIN
    return now.outcome == pb.OUTCOME_FAIL and _excess(now) > _excess(then) + _SAME_MARGIN


def _excess(finding: pb.Finding) -> float:
    """How far a failure is from its limit. A temperature, or a limit of 0, gives no margin."""
    sides = finding.observed, finding.limit
    if not all(side.HasField("quantity") for side in sides):
        return 0
    return abs(finding.observed.quantity.value - finding.limit.quantity.value)


def _lapse(latest: Review) -> str:
    if latest.outcome == REVIEW_OUTCOME_APPROVED:
        return f"; the approval by {latest.reviewer} expired at {time_text(latest.expire_time)}"
    return f"; {latest.reviewer} revoked the last review: {latest.reason}"
