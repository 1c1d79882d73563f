"""Has the lines decided, a few at a time, and keeps their order."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from cardan.batch.lines import Line, LineReader
from cardan.batch.order import Order, Request
from cardan.errors import CardanError
from cardan.sheets.grids import Row
from cardan.wire.error_kinds import line_error
from cardan_client.v1 import selection_pb2 as pb
from cardan_client.v1.candidate_pb2 import (
    OUTCOME_FAIL,
    OUTCOME_UNKNOWN,
    SEVERITY_ADVISE,
    SEVERITY_REJECT,
    Candidate,
    Finding,
)
from cardan_client.v1.order_pb2 import OrderLine

# Checks and selections travel in two streams. Ending both after so many lines lets their answers
# be put back in order with nothing more held in memory, however the file mixes them.
LINES_AT_A_TIME = 256
_STREAMS: dict[type, tuple[Any, Any]] = {
    pb.CheckRequest: (pb.BatchCheckRequest, pb.BatchCheckResponse),
    pb.SelectRequest: (pb.BatchSelectRequest, pb.BatchSelectResponse),
}

Send = Callable[[Sequence[Any], Any], Sequence[Any]]
"""Sends messages down the stream that answers with a type, and gives the answers."""


Result = pb.SelectResponse | pb.CheckResponse | pb.LineError


@dataclass
class Answer:
    """The decision on a row, or its error, whose message names the cell.

    `result` is None for a row that was passed over as some other item, and `is_other_item` says
    that it is one. `choice` is the check that made a selection a line of the order.
    """

    row: Row
    result: Result | None
    is_other_item: bool = False
    choice: pb.CheckResponse | None = None
    standing: OrderLine.Standing = OrderLine.STANDING_UNSPECIFIED

    @property
    def check(self) -> pb.CheckResponse | None:
        return self.result if isinstance(self.result, pb.CheckResponse) else self.choice

    @property
    def candidate(self) -> Candidate | None:
        """The checked or chosen part; else the first accepted joint, or else the nearest miss."""
        if check := self.check:
            return check.candidate
        if isinstance(result := self.result, pb.SelectResponse):
            lists = (result.accepted, result.needs_review, result.rejected)
            return next((candidates[0] for candidates in lists if candidates), None)
        return None


def decide(
    reader: LineReader, send: Send, order: Order | None, *, joints_only: bool
) -> Iterator[list[Answer]]:
    """The answers to all lines, in groups. There is an `order` only if they are recorded."""
    lines = reader.lines()
    while group := list(islice(lines, LINES_AT_A_TIME)):
        results = _results([line.request for line in group], send, order)
        answers = [Answer(line.row, result) for line, result in zip(group, results, strict=True)]
        if order:
            _add_to_order(order, group, answers, send)
        for answer in answers:
            if isinstance(error := answer.result, pb.LineError):
                answer.is_other_item = reader.is_other_item(answer.row, error)
                error.message = reader.explain(answer.row, error)
                if answer.is_other_item and joints_only:
                    answer.result = None
        yield answers


def remarks(candidate: Candidate) -> list[Finding]:
    """The findings that did not pass: rejections, then reviews, then unknowns, then advice."""
    return sorted(
        (f for f in candidate.findings if f.outcome in (OUTCOME_FAIL, OUTCOME_UNKNOWN)),
        key=lambda f: (
            f.severity == SEVERITY_ADVISE,
            f.outcome != OUTCOME_FAIL,
            f.severity != SEVERITY_REJECT,
        ),
    )


def _add_to_order(order: Order, lines: Sequence[Line], answers: list[Answer], send: Send) -> None:
    """Has a joint chosen from each selection, and gives each check its standing."""
    choices = []
    for line, answer in zip(lines, answers, strict=True):
        asked, result = line.request, answer.result
        if not (isinstance(asked, pb.SelectRequest) and isinstance(result, pb.SelectResponse)):
            continue
        if choice := order.choice(asked, result, answer.candidate):
            choices.append((answer, choice))
    results = _results([choice for _, choice in choices], send, order)
    for (answer, _), result in zip(choices, results, strict=True):
        if isinstance(result, pb.CheckResponse):
            answer.choice = result
        else:
            answer.result = result
    for line, answer in zip(lines, answers, strict=True):
        if answer.check and not isinstance(line.request, CardanError):
            answer.standing = order.add(line.request.reference, answer.check)


def _results(
    requests: Sequence[Request | CardanError], send: Send, order: Order | None
) -> list[Result]:
    """The result of each request. One that the order has already had answered is not sent."""
    results: list[Any] = [
        line_error(one) if isinstance(one, CardanError) else order and order.earlier_answer(one)
        for one in requests
    ]
    for kind, (wrapper, answer_type) in _STREAMS.items():
        places = [i for i, one in enumerate(requests) if type(one) is kind and results[i] is None]
        messages = [wrapper(request=requests[place]) for place in places]
        for place, sent in zip(places, send(messages, answer_type) if places else (), strict=True):
            results[place] = getattr(sent, sent.WhichOneof("result"))
    return results
