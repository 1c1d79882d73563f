"""OrderService."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar

from google.protobuf.descriptor import ServiceDescriptor

from cardan.audit import order_records, queries
from cardan.audit.in_full import answer_in_full
from cardan.audit.log import AuditLog
from cardan.audit.order_records import OrderRequest
from cardan.audit.records import CHECK, PURCHASE, REVIEW, WITHDRAWAL, Record
from cardan.display.line_keys import reference_key
from cardan.display.orders import STANDINGS, question_text, standing_word
from cardan.orders import changes, lines, queue, searches
from cardan.orders.events import Events
from cardan.orders.history import History, choice_from, histories_of, history_of
from cardan.orders.reviews import review_obstacle
from cardan.orders.rulings import reviews_of_part
from cardan.orders.standing import WAITING, Standing, standing_of
from cardan.selection.release import Release
from cardan.services.application import Call
from cardan.services.decider import reuse_of_request_id
from cardan.services.log_requests import find_decision, paging_faults, refuse, text_faults
from cardan.services.order_requests import prose_faults, purchase_faults, review_faults
from cardan.store import times
from cardan.wire.requests import MAX_PAGE_SIZE
from cardan_client.v1 import order_pb2 as pb
from cardan_client.v1.selection_pb2 import VIEW_BRIEF

LINES_TO_A_PAGE = 200
REVIEWS_TO_A_PAGE = 50
ORDERS_TO_A_PAGE = 20
# Each line of an order is judged for its counts, so a page of large orders ends early.
LINES_COUNTED_TO_A_PAGE = 2000

_SEQUENCE_TOKEN = re.compile("[0-9]{1,18}")
_POSITION_TOKEN = re.compile("p(?:0[1-9a-f]|[1-9a-f][0-9a-f]){1,4000}")
_QUEUE_TOKEN = re.compile(r"([0-9]{1,18})\.([0-9a-f-]{36})")


@dataclass(frozen=True)
class OrderService:
    """`release` gives the release with an id, or the live one for an empty id."""

    DESCRIPTOR: ClassVar[ServiceDescriptor] = pb.DESCRIPTOR.services_by_name["OrderService"]

    release: Callable[[str], Release]
    log: AuditLog

    def get_standing(self, request: pb.GetStandingRequest, call: Call) -> pb.GetStandingResponse:
        history, live = self._history(self._check(request.decision_id, call)), self.release("")
        line = self._for_review(history, standing_of(history, live, times.now()), live, call)
        reviews = [] if history.fault else reviews_of_part(history)
        return pb.GetStandingResponse(
            standing=line.standing, reason=line.reason, reviews=reviews, line=line
        )

    def list_order_lines(
        self, request: pb.ListOrderLinesRequest, call: Call
    ) -> pb.ListOrderLinesResponse:
        faults = paging_faults(
            request, _POSITION_TOKEN if request.current_only else _SEQUENCE_TOKEN
        )
        faults |= text_faults(request, "reference")
        if not request.reference.strip():
            faults["reference"] = "give the reference of an order"
        refuse(faults)
        ids, token = self._page_of_order(request, call)
        response = pb.ListOrderLinesResponse(next_page_token=token, omits_others=call.sees_only_own)
        if request.current_only:
            with self.log.database.reading() as connection:
                unplaced = searches.has_unplaced(connection, request.reference, call.owner)
            response.omits_unplaced = unplaced
        else:
            response.omits_archived = queries.omits_archived(self.log.database, queries.Query())
        live, now, in_full = self.release(""), times.now(), request.view != VIEW_BRIEF
        histories = self._histories(ids)
        for history in histories:
            standing = standing_of(history, live, now)
            response.lines.append(lines.write_line(history, standing, in_full=in_full))
        if request.with_decisions:
            self._add_decisions(response.lines, histories, call, in_full=in_full)
        return response

    def list_orders(self, request: pb.ListOrdersRequest, call: Call) -> pb.ListOrdersResponse:
        refuse(paging_faults(request, _SEQUENCE_TOKEN))
        size = min(request.page_size, MAX_PAGE_SIZE) or ORDERS_TO_A_PAGE
        before = int(request.page_token) if request.page_token else None
        with self.log.database.reading() as connection:
            found = searches.orders(connection, call.owner, before, size + 1)
        live, now = self.release(""), times.now()
        response, counted = pb.ListOrdersResponse(omits_others=call.sees_only_own), 0
        for row in found:
            if len(response.orders) == size or counted > LINES_COUNTED_TO_A_PAGE:
                response.next_page_token = str(row.changed + 1)
                break
            order = self._order(row, call, live, now)
            response.orders.append(order)
            counted += sum(getattr(order, name) for name in STANDINGS)
        return response

    def list_line_changes(
        self, request: pb.ListLineChangesRequest, call: Call
    ) -> pb.ListLineChangesResponse:
        if request.page_size < 0:
            refuse({"page_size": "it cannot be negative"})
        size = min(request.page_size, MAX_PAGE_SIZE) or MAX_PAGE_SIZE
        live, now = self.release(""), times.now()
        with self.log.database.reading() as connection:
            found = changes.changes_since(
                connection, request.cursor, live.id, now, call.owner, size
            )
        histories = self._histories(found.decision_ids)
        return pb.ListLineChangesResponse(
            lines=[lines.write_line(one, standing_of(one, live, now)) for one in histories],
            next_cursor=str(found.cursor),
            has_more=found.has_more,
            omits_others=call.sees_only_own,
        )

    def list_reviews(self, request: pb.ListReviewsRequest, call: Call) -> pb.ListReviewsResponse:
        refuse(paging_faults(request, _QUEUE_TOKEN))
        size = min(request.page_size, MAX_PAGE_SIZE) or REVIEWS_TO_A_PAGE
        token = _QUEUE_TOKEN.fullmatch(request.page_token)
        after = (int(token[1]), token[2]) if token else (0, "")
        response, live = pb.ListReviewsResponse(), self.release("")
        for place, history, standing in queue.waiting(self.log.database, self.release, live, after):
            if len(response.lines) == size:
                response.next_page_token = "{}.{}".format(*after)
                break
            response.lines.append(self._for_review(history, standing, live, call))
            after = place
        return response

    def withdraw_choice(
        self, request: pb.WithdrawChoiceRequest, call: Call
    ) -> pb.WithdrawChoiceResponse:
        refuse(text_faults(request, "request_id") | prose_faults(request, "reason"))
        events = self._events(request, call)
        stored = self._first(request, call) or events.withdraw(request)
        if stored:
            _require_same(stored, WITHDRAWAL, request)
        return pb.WithdrawChoiceResponse(line=self._line(events.check))

    def record_review(self, request: pb.RecordReviewRequest, call: Call) -> pb.RecordReviewResponse:
        refuse(text_faults(request, "request_id"))
        # A repeat gets its first answer, even if the review could no longer be recorded.
        stored = self._first(request, call)
        if not stored:
            refuse(review_faults(request))
            stored = self._events(request, call).review(request, call.token_name)
        _require_same(stored, REVIEW, request)
        line = self._line(self._check(request.decision_id, call))
        return pb.RecordReviewResponse(review=order_records.read_review(stored), line=line)

    def record_purchase(
        self, request: pb.RecordPurchaseRequest, call: Call
    ) -> pb.RecordPurchaseResponse:
        refuse(text_faults(request, "request_id") | purchase_faults(request))
        events = self._events(request, call)
        stored = None if request.validate_only else self._first(request, call)
        stored = stored or events.purchase(request)
        if not stored:
            return pb.RecordPurchaseResponse(line=self._line(events.check))
        _require_same(stored, PURCHASE, request)
        purchase = order_records.read_purchase(stored)
        return pb.RecordPurchaseResponse(purchase=purchase, line=self._line(events.check))

    def choice_from(self, selection: Record, call: Call) -> pb.OrderLine | None:
        """A selection's latest choice. Of another's check, its own caller sees only the joint."""
        with self.log.database.reading() as connection:
            history = choice_from(connection, selection, self.release)
        if history is None:
            return None
        line = lines.write_line(history, standing_of(history, self.release(""), times.now()))
        if call.sees_only_own and line.caller != call.caller:
            return pb.OrderLine(standing=line.standing, candidate=line.candidate, chosen=True)
        return line

    def _page_of_order(
        self, request: pb.ListOrderLinesRequest, call: Call
    ) -> tuple[list[str], str]:
        """The checks of one page, and the token for the next."""
        size = min(request.page_size, MAX_PAGE_SIZE) or LINES_TO_A_PAGE
        reference, token = request.reference, request.page_token
        with self.log.database.reading() as connection:
            if request.current_only:
                after = bytes.fromhex(token[1:]).decode(errors="replace")
                key = reference_key(reference)
                rows = searches.current_checks(connection, key, call.owner, after, size + 1)
                found = [(row.decision_id, f"p{row.position_key.encode().hex()}") for row in rows]
            else:
                start = int(token or 0)
                checks = searches.checks_of_order(
                    connection, reference, call.owner, start, size + 1
                )
                found = [(entry.decision_id, str(entry.sequence)) for entry in checks]
        ids = [decision_id for decision_id, _ in found[:size]]
        return ids, found[size - 1][1] if len(found) > size else ""

    def _add_decisions(
        self,
        listed: Sequence[pb.OrderLine],
        histories: Sequence[History],
        call: Call,
        *,
        in_full: bool,
    ) -> None:
        with self.log.database.reading() as connection:
            found = searches.records_by_id(connection, {one.selection_id for one in listed} - {""})
        for line, history in zip(listed, histories, strict=True):
            if history.fault:
                continue
            line.decisions.check_request.CopyFrom(history.check.request)
            check = history.in_full if in_full else history.check.response
            line.decisions.check_response.CopyFrom(check)
            for selection in found.get(line.selection_id, ()):
                if selection.is_intact and call.owner in (None, selection.caller):
                    answer = selection.read_response()
                    answer = answer_in_full(selection, self.release, answer) if in_full else answer
                    line.decisions.select_request.MergeFromString(selection.request)
                    line.decisions.select_response.CopyFrom(answer)  # type: ignore[arg-type]

    def _order(self, row: searches.OrderRow, call: Call, live: Release, now: int) -> pb.Order:
        counts: Counter[str] = Counter()
        name, after = row.key, ""
        while True:
            with self.log.database.reading() as connection:
                rows = searches.current_checks(
                    connection, row.key, call.owner, after, LINES_TO_A_PAGE
                )
            for history in self._histories([position.decision_id for position in rows]):
                counts[standing_word(standing_of(history, live, now).standing)] += 1
                if not history.fault and (name == row.key or history.last_sequence == row.changed):
                    name = history.check.request.placement.order
            if len(rows) < LINES_TO_A_PAGE:
                return pb.Order(order=name, change_time=times.to_timestamp(row.time), **counts)
            after = rows[-1].position_key

    def _check(self, decision_id: str, call: Call) -> Record:
        record = find_decision(self.log.database, decision_id, call, limit=1)[0]
        if record.kind != CHECK:
            refuse({"decision_id": "this is a selection; give the check of the chosen joint"})
        return record

    def _events(self, request: OrderRequest, call: Call) -> Events:
        check = self._check(request.decision_id, call)
        return Events(self.log.database, self.release, check, call.caller)

    def _first(self, request: OrderRequest, call: Call) -> Record | None:
        return self.log.by_request_id(call.caller, request.request_id)

    def _history(self, check: Record) -> History:
        with self.log.database.reading() as connection:
            return history_of(connection, check, self.release)

    def _histories(self, decision_ids: Sequence[str]) -> list[History]:
        with self.log.database.reading() as connection:
            return histories_of(connection, decision_ids, self.release)

    def _line(self, check: Record) -> pb.OrderLine:
        history = self._history(check)
        return lines.write_line(history, standing_of(history, self.release(""), times.now()))

    def _for_review(
        self, history: History, standing: Standing, live: Release, reader: Call
    ) -> pb.OrderLine:
        """The line, with what is needed to review it if it is waiting."""
        line = lines.write_line(history, standing)
        if line.standing == WAITING:
            line.open_review.question = question_text(line)
            approved = pb.REVIEW_OUTCOME_APPROVED
            error = review_obstacle(history, standing, live, approved, reader.token_name)
            if error:
                line.open_review.obstacle = str(error).removeprefix("decision_id: ")
            if not reader.sees_only_own:
                earlier = lines.earlier_reviews(self.log.database, history)
                line.open_review.earlier_reviews.extend(earlier)
        return line


def _require_same(stored: Record, kind: str, request: OrderRequest) -> None:
    """The record may be an earlier one with the request's id."""

    def is_same() -> bool:
        return stored.kind == kind and order_records.read_order_request(stored) == request

    error = reuse_of_request_id(stored, is_same)
    if error:
        raise error
