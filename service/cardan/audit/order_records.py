"""Reviews, withdrawals and purchases as links of the chain. Each has its check's decision_id."""

from google.protobuf.message import DecodeError

from cardan.audit.records import PURCHASE, REVIEW, WITHDRAWAL, Record
from cardan.catalog.parts import part_key
from cardan.store.compression import compress, decompress
from cardan.store.times import to_timestamp
from cardan_client.v1.order_pb2 import (
    Purchase,
    RecordPurchaseRequest,
    RecordReviewRequest,
    Review,
    Withdrawal,
    WithdrawChoiceRequest,
)

OrderRequest = RecordReviewRequest | WithdrawChoiceRequest | RecordPurchaseRequest
_Body = Review | Withdrawal | Purchase

_REQUESTS: dict[str, type[OrderRequest]] = {
    REVIEW: RecordReviewRequest,
    WITHDRAWAL: WithdrawChoiceRequest,
    PURCHASE: RecordPurchaseRequest,
}


def review_record(
    check: Record, request: RecordReviewRequest, review: Review, caller: str, release_id: str
) -> Record:
    """`release_id` is the live one. `parts` and `note` let a reviewer find it by part and rule."""
    return _record(REVIEW, check, request, review, caller)._replace(
        release_id=release_id,
        parts=parts_of(review.part_number),
        note="".join(f"\n{finding.rule_id}" for finding in review.findings) + "\n",
    )


def withdrawal_record(check: Record, request: WithdrawChoiceRequest, caller: str) -> Record:
    body = Withdrawal(decision_id=check.decision_id, check_hash=check.hash, reason=request.reason)
    return _record(WITHDRAWAL, check, request, body, caller)


def purchase_record(
    check: Record, request: RecordPurchaseRequest, purchase: Purchase, caller: str, release_id: str
) -> Record:
    """`release_id` is the live one."""
    return _record(PURCHASE, check, request, purchase, caller)._replace(release_id=release_id)


def parts_of(part_number: str) -> str:
    """What a review of this part has in its `parts`."""
    return f"\n{part_key(part_number)}\n"


def read_order_request(record: Record) -> OrderRequest:
    try:
        return _REQUESTS[record.kind].FromString(record.request)
    except (DecodeError, TypeError) as error:
        raise record.damaged() from error


def read_review(record: Record) -> Review:
    review = Review(reviewer=record.caller, sequence=record.sequence, hash=record.hash)
    _read_body(record, review)
    return review


def read_withdrawal(record: Record) -> Withdrawal:
    withdrawal = Withdrawal(caller=record.caller)
    _read_body(record, withdrawal)
    return withdrawal


def read_purchase(record: Record) -> Purchase:
    purchase = Purchase(caller=record.caller, sequence=record.sequence)
    _read_body(record, purchase)
    return purchase


def _record(kind: str, check: Record, request: OrderRequest, body: _Body, caller: str) -> Record:
    return Record(
        kind=kind,
        caller=caller,
        decision_id=check.decision_id,
        request_id=request.request_id,
        reference=check.reference,
        request=request.SerializeToString(deterministic=True),
        response=compress(body.SerializeToString(deterministic=True)),
    )


def _read_body(record: Record, target: _Body) -> None:
    try:
        target.MergeFromString(decompress(record.response))
    except (DecodeError, ValueError) as error:
        raise record.damaged() from error
    target.time.CopyFrom(to_timestamp(record.time))
