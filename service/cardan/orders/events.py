"""Adds a review, a withdrawal or a purchase to a line. Its guards run under the write lock."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from sqlalchemy import Connection

from cardan.audit import archives, order_records, queries
from cardan.audit.log import by_request_id, chain
from cardan.audit.records import ACTIVATION, WITHDRAWAL, Record
from cardan.cancellation import checkpoint
from cardan.errors import CardanError
from cardan.orders import lines, searches
from cardan.orders.history import Find, history_of
from cardan.orders.purchases import require_purchasable
from cardan.orders.reviews import require_unchanged, review_obstacle
from cardan.orders.standing import standing_of
from cardan.selection.release import Release
from cardan.store import times
from cardan.store.database import Database
from cardan_client.v1 import order_pb2 as pb


@dataclass(frozen=True)
class Events:
    """What one caller adds to one check. Each method gives the record as it is stored.

    That is an earlier one, if the caller has used the request's id meanwhile.
    """

    database: Database
    find: Find
    check: Record
    caller: str

    def review(self, request: pb.RecordReviewRequest, token_name: str) -> Record:
        """`token_name` is the caller, if a token proves it."""
        live = self.find("")

        def make(connection: Connection) -> Record:
            history = history_of(connection, self.check, self.find)
            require_unchanged(history, request.seen_sequence)
            standing = standing_of(history, live, times.now())
            error = review_obstacle(history, standing, live, request.outcome, token_name)
            if error:
                raise error
            review = lines.write_review(history, lines.write_line(history, standing), request)
            return order_records.review_record(self.check, request, review, self.caller, live.id)

        return self._append(make, request.request_id)

    def withdraw(self, request: pb.WithdrawChoiceRequest) -> Record | None:
        """None if the check was withdrawn before, as nothing more is then recorded."""
        with self.database.writing() as connection:
            archives.require_staying(connection, self.check)
            own = searches.records_by_id(connection, [self.check.decision_id])
            if any(record.kind == WITHDRAWAL for record in own[self.check.decision_id]):
                return by_request_id(connection, self.caller, request.request_id)
            record = order_records.withdrawal_record(self.check, request, self.caller)
            return chain(connection, [record])[0]

    def purchase(self, request: pb.RecordPurchaseRequest) -> Record | None:
        """None if it is only validated."""

        def make(connection: Connection) -> Record:
            history, live = history_of(connection, self.check, self.find), self._active(connection)
            line = lines.write_line(history, standing_of(history, live, times.now()))
            require_purchasable(history, line, request, live)
            body = lines.write_purchase(history, line, request.purchase_number)
            return order_records.purchase_record(self.check, request, body, self.caller, live.id)

        if request.validate_only:
            with self.database.reading() as connection:
                make(connection)
            return None
        return self._append(make, request.request_id)

    def _active(self, connection: Connection) -> Release:
        """The log's active release. A replica takes a moment to make that its live one."""
        activations = queries.latest(connection, ACTIVATION, 1)
        return self.find(activations[0].release_id if activations else "")

    def _append(self, make: Callable[[Connection], Record], request_id: str) -> Record:
        # A trial run loads the releases that the guards need, so that the lock is held briefly.
        with suppress(CardanError), self.database.reading() as connection:
            make(connection)
        checkpoint()
        with self.database.writing() as connection:
            first = by_request_id(connection, self.caller, request_id)
            if first:
                return first
            archives.require_staying(connection, self.check)
            return chain(connection, [make(connection)])[0]
