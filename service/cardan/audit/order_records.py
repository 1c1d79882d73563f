"""Reviews and withdrawals as links of the chain. Each has the decision_id of its check."""

from google.protobuf.message import DecodeError

from cardan.audit.records import REVIEW, WITHDRAWAL, Record
from cardan.catalog.parts import part_key
from cardan.store.compression import compress, decompress
from cardan.store.times import to_timestamp
from cardan_client.v1.order_pb2 import (
    RecordReviewRequest,
    Review,
    Withdrawal,
    WithdrawChoiceRequest,
)

OrderRequest = RecordReviewRequest | WithdrawChoiceRequest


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


def parts_of(part_number: str) -> str:
    """What a review of this part has in its `parts`."""
    return f"\n{part_key(part_number)}\n"


def read_order_request(record: Record) -> OrderRequest:
    kind = RecordReviewRequest if record.kind == REVIEW else WithdrawChoiceRequest
    try:
        return kind.FromString(record.request)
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


def _record(
    kind: str, check: Record, request: OrderRequest, body: Review | Withdrawal, caller: str
) -> Record:
    return Record(
        kind=kind,
        caller=caller,
        decision_id=check.decision_id,
        request_id=request.request_id,
        reference=check.reference,
        request=request.SerializeToString(deterministic=True),
        response=compress(body.SerializeToString(deterministic=True)),
    )


def _read_body(record: Record, target: Review | Withdrawal) -> None:
    try:
        target.MergeFromString(decompress(record.response))
    except (DecodeError, ValueError) as error:
        raise record.damaged() from error
    target.time.CopyFrom(to_timestamp(record.time))
