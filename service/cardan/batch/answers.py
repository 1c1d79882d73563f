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
    Candidate,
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
        answers = _decide_group(group, send, order)
        for answer in answers:
            if isinstance(error := answer.result, pb.LineError):
                answer.is_other_item = reader.is_other_item(answer.row, error)
                error.message = reader.explain(answer.row, error)
                if answer.is_other_item and joints_only:
                    answer.result = None
        yield answers


def _decide_group(lines: Sequence[Line], send: Send, order: Order | None) -> list[Answer]:
    """Selections go first, so that the choices from them and the checks keep the list's order."""
    selections = [line.request for line in lines if isinstance(line.request, pb.SelectRequest)]
    selected = iter(_results(selections, send, order))
    answers, checks = [], []
    for line in lines:
        answers.append(answer := Answer(line.row, None))
        if isinstance(asked := line.request, CardanError):
            answer.result = line_error(asked)
        elif isinstance(asked, pb.CheckRequest):
            checks.append((answer, asked))
        else:
            answer.result = next(selected)
            if order and isinstance(answer.result, pb.SelectResponse):
                choice = order.choice(asked, answer.result, answer.candidate)
                checks += [(answer, choice)] if choice else []
    results = _results([check for _, check in checks], send, order)
    for (answer, check), result in zip(checks, results, strict=True):
        if answer.result is not None and isinstance(result, pb.CheckResponse):
            answer.choice = result
        else:
            answer.result = result
        if order and answer.check:
            answer.standing = order.add(check.reference, answer.check)
    return answers


def _results(requests: Sequence[Request], send: Send, order: Order | None) -> list[Result]:
    """The results of requests of one kind. One that an earlier run had answered is not sent."""
    results: list[Any] = [order and order.earlier_answer(request) for request in requests]
    if places := [place for place, result in enumerate(results) if result is None]:
        wrapper, answer_type = _STREAMS[type(requests[0])]
        sent = send([wrapper(request=requests[place]) for place in places], answer_type)
        for place, answer in zip(places, sent, strict=True):
            results[place] = getattr(answer, answer.WhichOneof("result"))
    return results
