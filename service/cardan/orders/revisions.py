"""One check of a line, with the reviews, the withdrawal and the purchases that name it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from cardan.audit.order_records import read_purchase, read_review, read_withdrawal
from cardan.audit.records import PURCHASE, REVIEW, WITHDRAWAL, Record
from cardan_client.v1.order_pb2 import Purchase, Review, Withdrawal
from cardan_client.v1.selection_pb2 import CheckRequest, CheckResponse


@dataclass(frozen=True, eq=False)
class Revision:
    """`events` are the later records with its decision_id. A body is read when it is needed."""

    record: Record
    events: Sequence[Record] = ()

    @cached_property
    def request(self) -> CheckRequest:
        request = self.record.read_request()
        assert isinstance(request, CheckRequest)
        return request

    @cached_property
    def response(self) -> CheckResponse:
        response = self.record.read_response()
        assert isinstance(response, CheckResponse)
        return response

    @cached_property
    def reviews(self) -> list[Review]:
        return [read_review(event) for event in self.events if event.kind == REVIEW]

    @cached_property
    def purchases(self) -> list[Purchase]:
        return [read_purchase(event) for event in self.events if event.kind == PURCHASE]

    @cached_property
    def withdrawal(self) -> Withdrawal | None:
        found = (read_withdrawal(event) for event in self.events if event.kind == WITHDRAWAL)
        return next(found, None)

    @cached_property
    def fault(self) -> str:
        """Names a record that cannot be trusted. Empty if there is none."""
        for record in (self.record, *self.events):
            if not record.is_intact:
                return f"record {record.sequence} of the log was changed"
        if any(review.check_hash != self.record.hash for review in self.reviews):
            return f"record {self.record.sequence} is not the one that was reviewed"
        return ""

    @property
    def last_sequence(self) -> int:
        return (self.events[-1] if self.events else self.record).sequence
