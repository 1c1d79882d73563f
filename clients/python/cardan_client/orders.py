"""The methods of `Client` that take a checked joint to an order."""

from collections.abc import Iterable, Iterator
from datetime import datetime

from cardan_client.arguments import OutcomeName, enum, make_times
from cardan_client.connection import Connection
from cardan_client.v1 import order_pb2 as pb
from cardan_client.v1.candidate_pb2 import Item
from cardan_client.v1.duty_pb2 import Duty


class OrderMethods(Connection):
    """Each `decision_id` here is that of a check."""

    def standing(self, decision_id: str, *, timeout: float | None = None) -> pb.GetStandingResponse:
        """Whether a check may be ordered now: only if it is `OrderLine.STANDING_RELEASED`."""
        request = pb.GetStandingRequest(decision_id=decision_id)
        return self.call(request, pb.GetStandingResponse, timeout=timeout)

    def order_lines(
        self,
        reference: str,
        *,
        current_only: bool = False,
        page_size: int = 0,
        timeout: float | None = None,
    ) -> Iterator[pb.OrderLine]:
        """Each check of an order, oldest first. "PO-17" also finds "PO-17/10".

        With `current_only`, the current revision of each position, in natural order.
        """
        request = pb.ListOrderLinesRequest(
            reference=reference, current_only=current_only, page_size=page_size
        )
        for page in self._pages(request, pb.ListOrderLinesResponse, timeout):
            yield from page.lines

    def orders(self, *, page_size: int = 0, timeout: float | None = None) -> Iterator[pb.Order]:
        """The orders with their counts by standing, the latest changed first."""
        request = pb.ListOrdersRequest(page_size=page_size)
        for page in self._pages(request, pb.ListOrdersResponse, timeout):
            yield from page.orders

    def line_changes(
        self, cursor: str = "", *, page_size: int = 0, timeout: float | None = None
    ) -> pb.ListLineChangesResponse:
        """Every placed line that may have changed since a cursor; with none, every placed line.

        Keep the answer's `next_cursor` for the next call. The deadline is each page's.
        """
        request = pb.ListLineChangesRequest(cursor=cursor, page_size=page_size)
        whole = self.call(request, pb.ListLineChangesResponse, timeout=timeout)
        while whole.has_more:
            request.cursor = whole.next_cursor
            page = self.call(request, pb.ListLineChangesResponse, timeout=timeout)
            whole.lines.extend(page.lines)
            whole.next_cursor, whole.has_more = page.next_cursor, page.has_more
        return whole

    def purchase(
        self,
        decision_id: str,
        purchase_number: str = "",
        *,
        duty: Duty | None = None,
        items: Iterable[Item] = (),
        validate_only: bool = False,
        request_id: str = "",
        timeout: float | None = None,
    ) -> pb.RecordPurchaseResponse:
        """Records that a line is bought. It raises a CardanError if the line may not be.

        That is so unless it is released, and any `duty` and `items` that are given are the line's.
        """
        request = pb.RecordPurchaseRequest(
            decision_id=decision_id,
            purchase_number=purchase_number,
            duty=duty,
            items=items,
            validate_only=validate_only,
            request_id=request_id,
        )
        return self.call(request, pb.RecordPurchaseResponse, timeout=timeout)

    def withdraw(
        self,
        decision_id: str,
        *,
        reason: str = "",
        request_id: str = "",
        timeout: float | None = None,
    ) -> pb.WithdrawChoiceResponse:
        """Takes a check out of its order for good."""
        request = pb.WithdrawChoiceRequest(
            decision_id=decision_id, reason=reason, request_id=request_id
        )
        return self.call(request, pb.WithdrawChoiceResponse, timeout=timeout)

    def reviews(
        self, *, page_size: int = 0, timeout: float | None = None
    ) -> Iterator[pb.OrderLine]:
        """The checks that wait for a reviewer, longest waiting first."""
        request = pb.ListReviewsRequest(page_size=page_size)
        for page in self._pages(request, pb.ListReviewsResponse, timeout):
            yield from page.lines

    def review(
        self,
        decision_id: str,
        outcome: OutcomeName,
        *,
        reason: str,
        evidence: str = "",
        evidence_digest: str = "",
        expire_time: datetime | None = None,
        seen_sequence: int = 0,
        request_id: str = "",
        timeout: float | None = None,
    ) -> pb.RecordReviewResponse:
        """Records a review: `review(decision_id, "approved", reason="The maker's letter")`.

        With the line's `last_sequence` as `seen_sequence`, it is refused if the line has moved on.
        """
        request = pb.RecordReviewRequest(
            decision_id=decision_id,
            outcome=enum("review_outcome", outcome),
            reason=reason,
            evidence=evidence,
            evidence_digest=evidence_digest,
            seen_sequence=seen_sequence,
            request_id=request_id,
            **make_times(expire_time=expire_time),
        )
        return self.call(request, pb.RecordReviewResponse, timeout=timeout)
