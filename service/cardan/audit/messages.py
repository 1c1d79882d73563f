"""Records as the API gives them."""

from collections.abc import Callable, Sequence
from functools import partial

from cardan.audit.in_full import answer_in_full
from cardan.audit.order_records import read_purchase, read_review, read_withdrawal
from cardan.audit.records import DECISIONS, PURCHASE, REVIEW, WITHDRAWAL, Record, Response
from cardan.errors import NotFoundError, bad_field
from cardan.selection.release import Release
from cardan.store.times import to_timestamp
from cardan_client.v1 import audit_pb2 as pb
from cardan_client.v1.selection_pb2 import CheckResponse, SelectResponse

_TEXTS = {"cardan_version": "version"} | {
    name: name for name in ("decision_id", "caller", "release_id", "reference", "hash")
}


def write_decision(record: Record, read: Callable[[Record], Response]) -> pb.Decision:
    """`read` gives the answer to show, if the record is intact."""
    decision = pb.Decision(sequence=record.sequence, intact=record.is_intact)
    for field, name in _TEXTS.items():
        setattr(decision, field, str(getattr(record, name)))
    if not decision.intact:
        return decision
    decision.time.CopyFrom(to_timestamp(record.time))
    response = read(record)
    method = "select" if isinstance(response, SelectResponse) else "check"
    getattr(decision, f"{method}_request").CopyFrom(record.read_request())
    getattr(decision, f"{method}_response").CopyFrom(response)
    return decision


def write_page(
    found: Sequence[Record],
    request: pb.GetDecisionRequest,
    find: Callable[[str], Release] | None = None,
) -> pb.GetDecisionResponse:
    """`found` are the records with the decision's id: its pages, and the events that name it.

    Without `find`, which gives the release with an id, a brief answer stays brief.
    """
    pages = [record for record in found if record.kind in DECISIONS]
    if not pages:
        raise NotFoundError("decision", request.decision_id)
    if not 0 <= request.page < len(pages):
        raise bad_field("page", f"there is no such page; pages fetched: {len(pages)}")
    read = partial(answer_in_full, find=find) if request.in_full and find else Record.read_response
    decision = write_decision(pages[request.page], read)
    changed = [r for r in found if r.kind not in DECISIONS and not r.is_intact]
    if changed:
        raise changed[0].damaged()
    return pb.GetDecisionResponse(
        decision=decision,
        page_count=len(pages),
        reviews=[read_review(record) for record in found if record.kind == REVIEW],
        withdrawal=next((read_withdrawal(r) for r in found if r.kind == WITHDRAWAL), None),
        purchases=[read_purchase(record) for record in found if record.kind == PURCHASE],
    )


def read_record(message: pb.LogRecord) -> Record:
    return Record._make(getattr(message, name) for name in Record._fields)


def summary(response: Response) -> Response:
    """The totals or the verdict. Exported files hold this, so it must never change."""
    if isinstance(response, SelectResponse):
        return SelectResponse(
            accepted_total=response.accepted_total,
            needs_review_total=response.needs_review_total,
            rejected_total=response.rejected_total,
        )
    short = CheckResponse()
    for name in ("part_number", "item_number", "arrangement", "order_code", "verdict"):
        setattr(short.candidate, name, getattr(response.candidate, name))
    return short


def listed_answer(record: Record) -> Response:
    """What a list of decisions shows of an answer."""
    response = record.read_response()
    short = summary(response)
    if isinstance(response, CheckResponse):
        choice = CheckResponse(chosen=response.chosen, not_chosen_reason=response.not_chosen_reason)
        short.MergeFromString(choice.SerializeToString())
    return short
