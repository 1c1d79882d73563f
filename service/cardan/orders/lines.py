"""Order lines, and what their reviewer needs, as the API gives them."""

from collections.abc import Iterator

from cardan.audit import queries
from cardan.audit.order_records import read_review
from cardan.display.findings import open_findings
from cardan.orders import searches
from cardan.orders.history import History
from cardan.orders.standing import Standing
from cardan.store.database import Database
from cardan.store.times import to_timestamp
from cardan_client.v1 import order_pb2 as pb

EARLIER_REVIEWS = 5


def write_line(database: Database, history: History, standing: Standing) -> pb.OrderLine:
    check = history.check
    line = pb.OrderLine(decision_id=check.decision_id, **standing._asdict())
    if history.fault:
        return line
    line.caller, line.reference = check.caller, check.reference
    line.time.CopyFrom(to_timestamp(check.time))
    line.selection_id, line.chosen = check.selection_id, history.is_choice
    line.superseded_by = history.superseded_by.decision_id if history.superseded_by else ""
    if not check.reference:
        for selection in queries.pages(database, check.selection_id, 1):
            line.reference = selection.reference if selection.is_intact else ""
    line.duty.CopyFrom(history.request.duty)
    line.candidate.CopyFrom(history.response.candidate)
    line.open_findings.extend(open_findings(line.candidate))
    for finding in line.open_findings:
        finding.ClearField("steps")
    line.candidate.ClearField("findings")
    line.candidate.ClearField("suggestions")
    return line


def write_review(
    history: History, line: pb.OrderLine, request: pb.RecordReviewRequest
) -> pb.Review:
    """The body of a review's record. It can be understood after its check has been archived."""
    return pb.Review(
        decision_id=line.decision_id,
        check_hash=history.check.hash,
        outcome=request.outcome,
        reason=request.reason,
        evidence=request.evidence,
        evidence_digest=request.evidence_digest.lower(),
        expire_time=request.expire_time if request.HasField("expire_time") else None,
        findings=line.open_findings,
        part_number=line.candidate.part_number,
        arrangement=line.candidate.arrangement,
        duty=line.duty,
    )


def earlier_reviews(database: Database, history: History) -> Iterator[pb.Review]:
    """The latest reviews of other checks of the same part and rule."""
    candidate = history.response.candidate
    rule_ids = [finding.rule_id for finding in open_findings(candidate)]
    found = searches.reviews_like(
        database, history.check, candidate.part_number, rule_ids, EARLIER_REVIEWS
    )
    return (read_review(record) for record in found if record.is_intact)
