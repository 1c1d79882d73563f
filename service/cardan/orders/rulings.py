"""What the reviews of a line mean for one of its revisions. They belong to the line and the part.

Of the reviews of one part and duty, the latest counts. An approval covers a later revision if no
finding is new or worse. A refusal also makes the part wait for a reviewer with any other duty.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from cardan.display.findings import open_findings
from cardan.errors import BadRequestError, NotFoundError
from cardan.orders.duties import differing_inputs
from cardan.orders.history import History
from cardan.orders.live import read_again
from cardan.orders.revisions import Revision
from cardan.selection.release import Release
from cardan.store import times
from cardan.units import parse_unit
from cardan_client.v1.candidate_pb2 import OUTCOME_FAIL, Finding
from cardan_client.v1.order_pb2 import (
    REVIEW_OUTCOME_REFUSED,
    REVIEW_OUTCOME_REVOKED,
    Review,
)

_SAME_MARGIN = 1e-9


@dataclass(frozen=True)
class Ruling:
    """`review` is the approval or the refusal that stands for the revision's part and duty.

    `latest` is the last review of them, standing or not. `other_refusal` stands for the same part
    with another duty.
    """

    review: Review | None = None
    latest: Review | None = None
    other_refusal: Review | None = None

    @property
    def refusal(self) -> Review | None:
        is_refusal = self.review is not None and self.review.outcome == REVIEW_OUTCOME_REFUSED
        return self.review if is_refusal else None


def ruling_on(history: History, live: Release, now: int) -> Ruling:
    own, *others = _by_duty(history.check, _reviewed(history), live)
    latest = _deciding(own)
    refusals = [r for r in map(_deciding, others) if r and r.outcome == REVIEW_OUTCOME_REFUSED]
    other_refusal = max(refusals, key=lambda review: review.sequence, default=None)
    if latest is None or latest.outcome == REVIEW_OUTCOME_REVOKED:
        return Ruling(None, latest, other_refusal)
    stands = latest.outcome == REVIEW_OUTCOME_REFUSED or (
        not has_expired(latest, now)
        and not (other_refusal and other_refusal.sequence > latest.sequence)
        and _covers(latest, history)
    )
    return Ruling(latest if stands else None, latest, other_refusal)


def reviews_of_part(history: History) -> list[Review]:
    """The line's reviews of the check's part and arrangement, oldest first."""
    return _in_order(_reviewed(history))


def requesters(history: History, live: Release) -> set[str]:
    """Who asked for this part on this line: with this duty, or with one whose refusal stands."""
    sound = [
        one for one in history.revisions if not one.fault and _is_same_part(one, history.check)
    ]
    own, *others = _by_duty(history.check, sound, live)
    callers = {revision.record.caller for revision in (history.check, *own)}
    for revisions in others:
        review = _deciding(revisions)
        if review and review.outcome == REVIEW_OUTCOME_REFUSED:
            callers |= {revision.record.caller for revision in revisions}
    return callers


def has_expired(review: Review, now: int) -> bool:
    expiry = times.read_field(review, "expire_time")
    return expiry is not None and now >= expiry


def new_or_worse(findings: Iterable[Finding], seen: Iterable[Finding]) -> list[Finding]:
    """The findings that go beyond those `seen`: another rule, or a worse failure."""
    before = {finding.rule_id: finding for finding in seen}
    return [finding for finding in findings if _is_new(finding, before.get(finding.rule_id))]


def _reviewed(history: History) -> list[Revision]:
    return [one for one in history.revisions if one.reviews and _is_same_part(one, history.check)]


def _is_same_part(first: Revision, second: Revision) -> bool:
    one, other = first.response.candidate, second.response.candidate
    return (one.part_number, one.arrangement) == (other.part_number, other.arrangement)


def _by_duty(check: Revision, revisions: Iterable[Revision], live: Release) -> list[list[Revision]]:
    """The revisions in groups of one duty. The first has the check's duty, and may be empty."""
    groups: dict[Revision, list[Revision]] = {check: []}
    for revision in revisions:
        alike = (first for first in groups if _is_same_duty(first, revision, live))
        groups.setdefault(next(alike, revision), []).append(revision)
    return list(groups.values())


def _is_same_duty(first: Revision, second: Revision, live: Release) -> bool:
    """An order code may fix bores that the duty leaves out, and those count too."""
    names = {
        one.response.candidate.order_code or one.request.part_number for one in (first, second)
    }
    if first.request.duty == second.request.duty and len(names) == 1:
        return True
    try:
        _, one = read_again(live, first.request, first.response.candidate)
        _, other = read_again(live, second.request, second.response.candidate)
    except (BadRequestError, NotFoundError):
        return False
    return not (differing_inputs(live, one, other) or differing_inputs(live, other, one))


def _deciding(revisions: Sequence[Revision]) -> Review | None:
    """The review that counts among those of one part and duty.

    Cardan 0.2 could record a requester's refusal on top of another reviewer's. Revoking it brings
    the other one back.
    """
    callers = {revision.record.caller for revision in revisions}
    latest = covered = None
    for review in _in_order(revisions):
        is_requester = review.reviewer in callers
        if is_requester and covered and review.outcome == REVIEW_OUTCOME_REVOKED:
            latest, covered = covered, None
            continue
        if not is_requester or review.outcome != REVIEW_OUTCOME_REFUSED:
            covered = None
        elif latest and latest.outcome == review.outcome and latest.reviewer not in callers:
            covered = latest
        latest = review
    return latest


def _in_order(revisions: Iterable[Revision]) -> list[Review]:
    reviews = (review for revision in revisions for review in revision.reviews)
    return sorted(reviews, key=lambda review: review.sequence)


def _covers(approval: Review, history: History) -> bool:
    if approval.decision_id == history.check.record.decision_id:
        return True
    return not new_or_worse(open_findings(history.candidate), approval.findings)


def _is_new(now: Finding, then: Finding | None) -> bool:
    if then is None or (now.outcome == OUTCOME_FAIL and then.outcome != OUTCOME_FAIL):
        return True
    if now.HasField("margin") and then.HasField("margin"):
        return now.margin < then.margin - _SAME_MARGIN
    return now.outcome == OUTCOME_FAIL and _excess(now) > _excess(then) + _SAME_MARGIN


def _excess(finding: Finding) -> float:
    """How far a failure is from its limit. A temperature, or a limit of 0, gives no margin."""
    sides = finding.observed, finding.limit
    if not all(side.HasField("quantity") for side in sides):
        return 0
    observed, limit = (parse_unit(s.quantity.unit).to_base(s.quantity.value) for s in sides)
    return abs(observed - limit)
