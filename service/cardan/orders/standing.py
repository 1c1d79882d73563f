"""Whether a check may be ordered. It follows from its history, the time and the live release."""

import logging
from typing import NamedTuple

from google.protobuf.timestamp_pb2 import Timestamp

from cardan import __version__
from cardan.display.findings import findings_text, open_findings, rejections
from cardan.display.wording import time_text
from cardan.errors import BadRequestError, DisagreementError, NotFoundError
from cardan.orders.goods import other_goods
from cardan.orders.history import History
from cardan.orders.live import judge_again
from cardan.orders.rulings import Ruling, has_expired, new_or_worse, ruling_on
from cardan.selection.release import Release
from cardan.store import times
from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED, VERDICT_REJECTED, Candidate
from cardan_client.v1.order_pb2 import REVIEW_OUTCOME_REVOKED, OrderLine
from cardan_client.v1.selection_pb2 import VIEW_BRIEF

RELEASED, WAITING = OrderLine.STANDING_RELEASED, OrderLine.STANDING_WAITING
REFUSED, WITHDRAWN = OrderLine.STANDING_REFUSED, OrderLine.STANDING_WITHDRAWN
OUTDATED = OrderLine.STANDING_OUTDATED

_log = logging.getLogger(__name__)


class Standing(NamedTuple):
    """A standing with its reason, and the person who brought it about, if one did."""

    standing: OrderLine.Standing
    reason: str
    decided_by: str = ""
    decide_time: Timestamp | None = None
    ruling: Ruling = Ruling()


def standing_of(history: History, live: Release, now: int) -> Standing:
    recorded = recorded_standing(history, live, now)
    if recorded.standing not in (RELEASED, WAITING):
        return recorded
    reason = why_outdated(history, live)
    if reason:
        return Standing(OUTDATED, reason, ruling=recorded.ruling)
    needs_review = recorded.standing == WAITING and not recorded.ruling.other_refusal
    if needs_review and _judged(history, live).verdict == VERDICT_ACCEPTED:
        hint = "the live release accepts it, so a new check needs no review"
        return recorded._replace(reason=f"{recorded.reason}; {hint}")
    return recorded


def recorded_standing(history: History, live: Release, now: int) -> Standing:
    """The standing by the log alone, which is never outdated. `live` only reads the duties."""
    if history.fault:
        return Standing(REFUSED, f"{history.fault}; run cardan audit verify")
    ruling = ruling_on(history, live, now)
    standing = _without_reviews(history) or _by_reviews(history.candidate, ruling, now)
    return standing._replace(ruling=ruling)


def why_outdated(history: History, live: Release) -> str:
    """Empty if the live release finds nothing against the joint that its check did not."""
    then = history.candidate
    try:
        now = _judged(history, live)
    except (BadRequestError, NotFoundError) as error:
        return f"the live release cannot judge it ({error}); check it again"
    except DisagreementError as error:
        _log.error("check %s: %s", history.check.record.decision_id, error)
        return f"the live release cannot confirm it: {error}"
    if now.verdict == VERDICT_REJECTED:
        return f"the live release rejects it ({findings_text(rejections(now))})"
    new = new_or_worse(open_findings(now), open_findings(then))
    if new:
        asks = "the live release asks for a review that it did not need before"
        return f"{asks} ({findings_text(new)}); check it again"
    goods = other_goods(then, now)
    return f"the live release {goods}; check it again" if goods else ""


def _judged(history: History, live: Release) -> Candidate:
    """The joint as the live release judges it, and as the whole rules confirm."""
    record, request = history.check.record, history.check.request
    was_confirmed = request.view != VIEW_BRIEF or request.HasField("placement")
    if was_confirmed and (record.release_id, record.version) == (live.id, __version__):
        return history.candidate
    return judge_again(live, request, history.check.response.candidate)


def _without_reviews(history: History) -> Standing | None:
    """The standing that no review can change, if it has one."""
    withdrawal, later = history.check.withdrawal, history.superseded_by
    if withdrawal:
        reason = f"withdrawn by {withdrawal.caller}"
        if withdrawal.reason:
            reason += f": {withdrawal.reason}"
        return Standing(WITHDRAWN, reason, withdrawal.caller, withdrawal.time)
    if later:
        reason = f"superseded by a later revision, {later.decision_id}"
        return Standing(WITHDRAWN, reason, later.caller, times.to_timestamp(later.time))
    if history.check.response.candidate.verdict == VERDICT_REJECTED:
        return Standing(REFUSED, f"rejected ({findings_text(rejections(history.candidate))})")
    if history.not_chosen:
        return Standing(REFUSED, f"it names a selection, but is no choice: {history.not_chosen}")
    return None


def _by_reviews(candidate: Candidate, ruling: Ruling, now: int) -> Standing:
    review, elsewhere = ruling.review, ruling.other_refusal
    if ruling.refusal:
        refusal = ruling.refusal
        reason = f"refused by {refusal.reviewer}: {refusal.reason}"
        return Standing(REFUSED, reason, refusal.reviewer, refusal.time)
    if candidate.verdict == VERDICT_ACCEPTED and not elsewhere:
        return Standing(RELEASED, "accepted by the rules")
    if review:
        approved = f"approved by {review.reviewer}"
        if review.HasField("expire_time"):
            approved += f" until {time_text(review.expire_time)}"
        return Standing(RELEASED, f"{approved}: {review.reason}", review.reviewer, review.time)
    reasons = []
    if candidate.verdict != VERDICT_ACCEPTED:
        reasons.append(f"needs review ({findings_text(open_findings(candidate))})")
    if elsewhere:
        refused = f"{elsewhere.reviewer} refused this part for another duty ({elsewhere.reason})"
        reasons.append(f"{refused}, so a reviewer must approve it")
    return Standing(WAITING, "; ".join([*reasons, *_lapse(ruling, now)]))


def _lapse(ruling: Ruling, now: int) -> list[str]:
    """Why the latest review no longer counts."""
    latest = ruling.latest
    if latest is None:
        return []
    if latest.outcome == REVIEW_OUTCOME_REVOKED:
        return [f"{latest.reviewer} revoked the last review: {latest.reason}"]
    if has_expired(latest, now):
        return [f"the approval by {latest.reviewer} expired at {time_text(latest.expire_time)}"]
    return [f"the earlier approval by {latest.reviewer} does not cover that"]
