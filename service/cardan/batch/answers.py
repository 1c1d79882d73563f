"""Has the lines decided, a few at a time, and keeps their order."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from cardan.batch.lines import Line, LineReader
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

# Checks and selections travel in two streams. Ending both after so many lines lets their answers
# be put back in order with nothing more held in memory, however the file mixes them.
LINES_AT_A_TIME = 256
_STREAMS: dict[type, tuple[Any, Any]] = {
    pb.CheckRequest: (pb.BatchCheckRequest, pb.BatchCheckResponse),
    pb.SelectRequest: (pb.BatchSelectRequest, pb.BatchSelectResponse),
}

Send = Callable[[Sequence[Any], Any], Sequence[Any]]
"""Sends messages down the stream that answers with a type, and gives the answers."""


@dataclass(frozen=True)
class Answer:
    """The decision on a row, or its error, whose message names the cell."""

    row: Row
    result: pb.SelectResponse | pb.CheckResponse | pb.LineError

    @property
    def candidate(self) -> Candidate | None:
        """The checked part; of a selection, the first accepted joint, or else the nearest miss."""
        result = self.result
        if isinstance(result, pb.SelectResponse):
            lists = (result.accepted, result.needs_review, result.rejected)
            return next((candidates[0] for candidates in lists if candidates), None)
        return result.candidate if isinstance(result, pb.CheckResponse) else None


def decide(reader: LineReader, send: Send) -> Iterator[list[Answer]]:
    """The answers to all lines, in groups."""
    lines = reader.lines()
    while group := list(islice(lines, LINES_AT_A_TIME)):
        results: dict[type, Iterator[Any]] = {
            kind: _results(group, kind, send) for kind in _STREAMS
        }
        answers = []
        for line in group:
            asked = line.request
            result = (
                line_error(asked) if isinstance(asked, CardanError) else next(results[type(asked)])
            )
            if isinstance(result, pb.LineError):
                result.message = reader.explain(line.row, result)
            answers.append(Answer(line.row, result))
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


def _results(lines: Sequence[Line], kind: type, send: Send) -> Iterator[Any]:
    wrapper, answer_type = _STREAMS[kind]
    messages = [wrapper(request=line.request) for line in lines if isinstance(line.request, kind)]
    answers = send(messages, answer_type) if messages else []
    return (getattr(answer, answer.WhichOneof("result")) for answer in answers)
