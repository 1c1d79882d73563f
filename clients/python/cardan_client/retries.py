"""Which requests may be sent again, and when. Nothing is repeated that could be done twice."""

import copy
import random
from collections.abc import Iterator
from uuid import uuid4

from google.protobuf.message import Message

from cardan_client.methods import method_for
from cardan_client.v1.order_pb2 import (
    RecordPurchaseRequest,
    RecordReviewRequest,
    WithdrawChoiceRequest,
)
from cardan_client.v1.selection_pb2 import CheckRequest, SelectRequest

_FIRST_PAUSE_SECONDS = 0.25
_LONGEST_PAUSE_SECONDS = 4.0
# The methods that change and record nothing. Any other, present or future, is sent once.
_READING = ("Get", "List", "Diff", "Assess", "Replay", "Verify", "Export", "Explain")
_RecordedOnce = (
    SelectRequest
    | CheckRequest
    | RecordReviewRequest
    | WithdrawChoiceRequest
    | RecordPurchaseRequest
)


def repeatable(request: Message) -> Message | None:
    """The request in a form that is safe to send twice, if it has one.

    The service answers a request_id that it has seen with the first answer, and records nothing.
    """
    if isinstance(request, SelectRequest) and request.page_token:
        return None  # A later page is recorded each time, whatever its request_id.
    if isinstance(request, _RecordedOnce):
        named = copy.deepcopy(request)
        named.request_id = request.request_id or str(uuid4())
        return named
    return request if method_for(request).name.startswith(_READING) else None


def pauses(retries: int) -> Iterator[float]:
    """The seconds before each retry. They are uneven, so that callers do not return together."""
    pause = _FIRST_PAUSE_SECONDS
    for _ in range(retries):
        yield pause * random.uniform(0.5, 1)
        pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)
