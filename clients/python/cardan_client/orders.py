"""The methods of `Client` that take a checked joint to an order."""

from collections.abc import Iterator
from datetime import datetime

from cardan_client.arguments import OutcomeName, enum, make_times
from cardan_client.connection import Connection
from cardan_client.v1 import order_pb2 as pb


class OrderMethods(Connection):
    """Each `decision_id` here is that of a check."""

    def standing(self, decision_id: str, *, timeout: float | None = None) -> pb.GetStandingResponse:
        """Whether a check may be ordered now: only if it is `OrderLine.STANDING_RELEASED`."""
        request = pb.GetStandingRequest(decision_id=decision_id)
        return self.call(request, pb.GetStandingResponse, timeout=timeout)

    def order_lines(
        self, reference: str, *, page_size: int = 0, timeout: float | None = None
    ) -> Iterator[pb.OrderLine]:
        """Each check of an order, oldest first. "PO-17" also finds "PO-17/10"."""
        request = pb.ListOrderLinesRequest(reference=reference, page_size=page_size)
        for page in self._pages(request, pb.ListOrderLinesResponse, timeout):
            yield from page.lines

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
        request_id: str = "",
        timeout: float | None = None,
    ) -> pb.RecordReviewResponse:
        """Records a review: `review(decision_id, "approved", reason="The maker's letter")`."""
        request = pb.RecordReviewRequest(
            decision_id=decision_id,
            outcome=enum("review_outcome", outcome),
            reason=reason,
            evidence=evidence,
            evidence_digest=evidence_digest,
            request_id=request_id,
            **make_times(expire_time=expire_time),
        )
        return self.call(request, pb.RecordReviewResponse, timeout=timeout)
