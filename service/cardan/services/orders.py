"""OrderService."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import ClassVar

from google.protobuf.descriptor import ServiceDescriptor

from cardan.audit import archives, order_records, queries
from cardan.audit.log import AuditLog
from cardan.audit.records import CHECK, REVIEW, WITHDRAWAL, Record
from cardan.cancellation import checkpoint
from cardan.display.orders import question_text
from cardan.orders import lines, searches
from cardan.orders.history import Histories, History
from cardan.orders.reviews import review_obstacle
from cardan.orders.standing import WAITING, standing_of
from cardan.selection.release import Release
from cardan.services.application import Call
from cardan.services.decider import reuse_of_request_id
from cardan.services.log_requests import (
    find_decision,
    paging_faults,
    read_time,
    refuse,
    text_faults,
)
from cardan.store import times
from cardan.wire.requests import MAX_PAGE_SIZE
from cardan_client.v1 import order_pb2 as pb

LINES_TO_A_PAGE = 200
REVIEWS_TO_A_PAGE = 50
MAX_REASON_LENGTH = 1000
MAX_EVIDENCE_LENGTH = 10_000

_LINES_TOKEN = re.compile("[0-9]{1,18}")
_QUEUE_TOKEN = re.compile(r"([0-9]{1,18})\.([0-9a-f-]{36})")


@dataclass(frozen=True)
class OrderService:
    """`release` gives the release with an id, or the live one for an empty id."""

    DESCRIPTOR: ClassVar[ServiceDescriptor] = pb.DESCRIPTOR.services_by_name["OrderService"]

    release: Callable[[str], Release]
    log: AuditLog

    def get_standing(self, request: pb.GetStandingRequest, call: Call) -> pb.GetStandingResponse:
        history = self._history(self._check(request.decision_id, call))
        line = self._line(history, self.release(""), call)
        return pb.GetStandingResponse(
            standing=line.standing, reason=line.reason, reviews=history.reviews, line=line
        )

    def list_order_lines(
        self, request: pb.ListOrderLinesRequest, call: Call
    ) -> pb.ListOrderLinesResponse:
        faults = paging_faults(request, _LINES_TOKEN) | text_faults(request, "reference")
        if not request.reference.strip():
            faults["reference"] = "give the reference of an order"
        refuse(faults)
        database, live = self.log.database, self.release("")
        size = min(request.page_size, MAX_PAGE_SIZE) or LINES_TO_A_PAGE
        caller, after = call.caller * call.sees_only_own, int(request.page_token or 0)
        found = searches.checks_of_order(database, request.reference, caller, after, size + 1)
        return pb.ListOrderLinesResponse(
            lines=[self._line(self._history(check), live) for check in found[:size]],
            next_page_token=str(found[size - 1].sequence) if found[size:] else "",
            omits_archived=queries.omits_archived(database, queries.Query()),
        )

    def withdraw_choice(
        self, request: pb.WithdrawChoiceRequest, call: Call
    ) -> pb.WithdrawChoiceResponse:
        refuse(text_faults(request, "request_id") | _prose_faults(request, "reason"))
        check, live = self._check(request.decision_id, call), self.release("")
        if not (self._repeated(WITHDRAWAL, request, call) or self._history(check).withdrawal):
            record = order_records.withdrawal_record(check, request, call.caller)
            self._append(check, record, request)
        return pb.WithdrawChoiceResponse(line=self._line(self._history(check), live))

    def list_reviews(self, request: pb.ListReviewsRequest, call: Call) -> pb.ListReviewsResponse:
        refuse(paging_faults(request, _QUEUE_TOKEN))
        size = min(request.page_size, MAX_PAGE_SIZE) or REVIEWS_TO_A_PAGE
        token = _QUEUE_TOKEN.fullmatch(request.page_token)
        after = (int(token[1]), token[2]) if token else (0, "")
        response, live = pb.ListReviewsResponse(), self.release("")
        for place, check in searches.queued_checks(self.log.database, times.now(), after):
            line = self._line(self._history(check), live, call)
            if line.standing == WAITING:
                if len(response.lines) == size:
                    response.next_page_token = "{}.{}".format(*after)
                    break
                response.lines.append(line)
                after = place
        return response

    def record_review(self, request: pb.RecordReviewRequest, call: Call) -> pb.RecordReviewResponse:
        refuse(text_faults(request, "request_id"))
        live = self.release("")
        # A repeat gets its first answer, even if the review could no longer be recorded.
        stored = self._repeated(REVIEW, request, call) or self._review(request, live, call)
        history = self._history(self._check(request.decision_id, call))
        review = order_records.read_review(stored)
        return pb.RecordReviewResponse(review=review, line=self._line(history, live))

    def choice_from(self, selection_id: str, call: Call) -> pb.OrderLine | None:
        """A selection's latest choice. Of another's check, its own caller sees only the joint."""
        history = Histories(self.log.database, self.release).choice_from(selection_id)
        if history is None:
            return None
        line = self._line(history, self.release(""))
        if call.sees_only_own and line.caller != call.caller:
            return pb.OrderLine(standing=line.standing, candidate=line.candidate, chosen=True)
        return line

    def _review(self, request: pb.RecordReviewRequest, live: Release, call: Call) -> Record:
        refuse(_review_faults(request))
        history = self._history(self._check(request.decision_id, call))
        # A refusal would hide that the check is outdated.
        standing = standing_of(replace(history, reviews=()), live)
        if error := review_obstacle(history, standing, live, request.outcome, call.token_name):
            raise error
        line = lines.write_line(self.log.database, history, standing)
        review = lines.write_review(history, line, request)
        record = order_records.review_record(history.check, request, review, call.caller, live.id)
        return self._append(history.check, record, request)

    def _check(self, decision_id: str, call: Call) -> Record:
        record = find_decision(self.log.database, decision_id, call, limit=1)[0]
        if record.kind != CHECK:
            refuse({"decision_id": "this is a selection; give the check of the chosen joint"})
        return record

    def _history(self, check: Record) -> History:
        checkpoint()
        return Histories(self.log.database, self.release).of(check)

    def _line(self, history: History, live: Release, reader: Call | None = None) -> pb.OrderLine:
        """With a `reader`, a waiting line has what is needed to review it."""
        standing = standing_of(history, live)
        line = lines.write_line(self.log.database, history, standing)
        if reader and line.standing == WAITING:
            line.open_review.question = question_text(line)
            approved = pb.REVIEW_OUTCOME_APPROVED
            if error := review_obstacle(history, standing, live, approved, reader.token_name):
                line.open_review.obstacle = str(error).removeprefix("decision_id: ")
            if not reader.sees_only_own:
                earlier = lines.earlier_reviews(self.log.database, history)
                line.open_review.earlier_reviews.extend(earlier)
        return line

    def _repeated(
        self, kind: str, request: order_records.OrderRequest, call: Call
    ) -> Record | None:
        if first := self.log.by_request_id(call.caller, request.request_id):
            _check_same(first, kind, request)
        return first

    def _append(self, check: Record, record: Record, request: order_records.OrderRequest) -> Record:
        checkpoint()
        stored = archives.append_beside(self.log.database, check, record)
        # Another call with this request id may have been recorded meanwhile.
        _check_same(stored, record.kind, request)
        return stored


def _check_same(first: Record, kind: str, request: order_records.OrderRequest) -> None:
    def is_same() -> bool:
        return first.kind == kind and order_records.read_order_request(first) == request

    if error := reuse_of_request_id(first, is_same):
        raise error


def _review_faults(request: pb.RecordReviewRequest) -> dict[str, str]:
    faults = _prose_faults(request, "reason")
    faults |= _prose_faults(request, "evidence", MAX_EVIDENCE_LENGTH)
    if not request.outcome or request.outcome not in pb.ReviewOutcome.values():
        faults["outcome"] = "it must be approved, refused or revoked"
    if not any(character.isalnum() for character in request.reason):
        faults["reason"] = "say why; a review is not recorded without its reason"
    if not re.fullmatch("([0-9a-fA-F]{64})?", request.evidence_digest):
        faults["evidence_digest"] = "a SHA-256 is 64 hexadecimal digits"
    elif request.evidence_digest and not request.evidence.strip():
        faults["evidence"] = "name the document that the digest belongs to"
    if (expiry := read_time(request, "expire_time", faults)) is not None:
        if request.outcome != pb.REVIEW_OUTCOME_APPROVED:
            faults["expire_time"] = "only an approval can expire"
        elif expiry <= times.now():
            faults["expire_time"] = "it is in the past; an approval must end in the future"
    return faults


def _prose_faults(
    request: order_records.OrderRequest, field: str, most: int = MAX_REASON_LENGTH
) -> dict[str, str]:
    text = getattr(request, field)
    if len(text) > most:
        return {field: f"it is longer than {most:,} characters"}
    if any(unicodedata.category(c) == "Cc" and c not in "\t\r\n" for c in text):
        return {field: "it holds a control character"}
    return {}
