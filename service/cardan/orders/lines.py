"""Order lines, and the bodies of their records, as the API gives them."""

from collections.abc import Iterator

from cardan.audit.order_records import read_review
from cardan.catalog.item_numbers import PLUS
from cardan.display.findings import open_findings
from cardan.orders import searches
from cardan.orders.history import History
from cardan.orders.standing import Standing
from cardan.store.database import Database
from cardan.store.times import to_timestamp
from cardan_client.v1 import order_pb2 as pb
from cardan_client.v1.candidate_pb2 import VERDICT_REJECTED, Candidate, Item

EARLIER_REVIEWS = 5


def write_line(history: History, standing: Standing, *, in_full: bool = True) -> pb.OrderLine:
    """Without `in_full`, a brief check keeps its brief joint where its standing allows."""
    record = history.check.record
    line = pb.OrderLine(
        decision_id=record.decision_id,
        standing=standing.standing,
        reason=standing.reason,
        decided_by=standing.decided_by,
        decide_time=standing.decide_time,
        review=standing.ruling.review,
        last_sequence=history.last_sequence,
    )
    if history.check.fault:
        return line
    request = history.check.request
    if request.HasField("placement"):
        line.placement.CopyFrom(request.placement)
    if history.fault:
        return line
    line.caller, line.reference = record.caller, record.reference
    if not record.reference and history.selection and history.selection.is_intact:
        line.reference = history.selection.reference
    line.time.CopyFrom(to_timestamp(record.time))
    line.selection_id, line.chosen = record.selection_id, history.is_choice
    line.superseded_by = history.superseded_by.decision_id if history.superseded_by else ""
    line.shares_reference = history.shares_reference
    line.duty.CopyFrom(request.duty)
    _write_joint(line, history.in_full.candidate if in_full else history.candidate)
    so_far = [one for one in history.revisions if one.record.sequence <= record.sequence]
    purchases = (purchase for revision in so_far for purchase in revision.purchases)
    line.purchases.extend(sorted(purchases, key=lambda purchase: purchase.sequence))
    return line


def write_review(
    history: History, line: pb.OrderLine, request: pb.RecordReviewRequest
) -> pb.Review:
    """The body of a review's record. It can be understood after its check has been archived."""
    return pb.Review(
        decision_id=line.decision_id,
        check_hash=history.check.record.hash,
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


def write_purchase(history: History, line: pb.OrderLine, purchase_number: str) -> pb.Purchase:
    """The body of a purchase's record."""
    return pb.Purchase(
        decision_id=line.decision_id,
        check_hash=history.check.record.hash,
        purchase_number=purchase_number.strip(),
        items=line.items,
        placement=line.placement if line.HasField("placement") else None,
    )


def earlier_reviews(database: Database, history: History) -> Iterator[pb.Review]:
    """The latest reviews of other checks of the same part and rule."""
    candidate = history.candidate
    rule_ids = [finding.rule_id for finding in open_findings(candidate)]
    found = searches.reviews_like(
        database, history.check.record, candidate.part_number, rule_ids, EARLIER_REVIEWS
    )
    return (read_review(record) for record in found if record.is_intact)


def _write_joint(line: pb.OrderLine, candidate: Candidate) -> None:
    line.candidate.CopyFrom(candidate)
    line.candidate.ClearField("findings")
    line.candidate.ClearField("suggestions")
    line.open_findings.extend(open_findings(candidate))
    for finding in line.open_findings:
        finding.ClearField("steps")
    line.items.extend(candidate.items or _items_of_old(candidate))
    for item in line.items:
        item.pieces *= line.placement.quantity or 1


def _items_of_old(candidate: Candidate) -> list[Item]:
    """Checks recorded before Cardan 0.3 have no items, but an order code or an order text."""
    if candidate.verdict == VERDICT_REJECTED:
        return []
    codes, numbers = candidate.order_code.split(PLUS), candidate.item_number.split(PLUS)
    if len(numbers) != len(codes):
        numbers = [""] * len(codes)
    # An order text is "2 × NAME; phrase; phrase". With a code, the name says no more than that.
    name, _, phrases = candidate.order_text.partition("; ")
    specification = phrases if candidate.order_code else f"{name.partition(' × ')[2]}; {phrases}"
    return [
        Item(
            order_code=code,
            item_number=number,
            maker=candidate.maker,
            pieces=candidate.quantity // len(codes) or 1,
            specification=specification.strip("; "),
            part_number=candidate.part_number,
        )
        for code, number in zip(codes, numbers, strict=True)
    ]
