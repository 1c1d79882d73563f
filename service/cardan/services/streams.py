"""Answers the lines of BatchSelect and BatchCheck."""

from collections.abc import Iterator, Sequence
from typing import Any

from cardan.errors import BadRequestError, CardanError, NotFoundError, Violation
from cardan.selection.release import Release
from cardan.services.decider import Decider
from cardan.services.read_ahead import ReadAhead
from cardan.wire.error_kinds import line_error
from cardan.wire.pages import read_page
from cardan_client.v1 import selection_pb2 as pb

Request = pb.SelectRequest | pb.CheckRequest


def answer_stream(
    decider: Decider, lines: Iterator[Any], caller: str, answer: Any, lines_to_a_commit: int
) -> Iterator[Any]:
    """Answers lines in order. Those already waiting share a commit; none waits for more."""
    stream = _Stream(decider, caller)
    with ReadAhead(lines, lines_to_a_commit) as groups:
        for group in groups:
            for result in stream.decide(group):
                is_bad = isinstance(result, CardanError)
                yield answer(error=line_error(result)) if is_bad else answer(response=result)


class _Stream:
    """Keeps the lines of one stream to one release."""

    def __init__(self, decider: Decider, caller: str) -> None:
        self._decider = decider
        self._caller = caller
        self._release: Release | None = None

    def decide(self, lines: Sequence[Any]) -> list[Any]:
        """Each line's response or error, once every response is recorded."""
        admitted = [self._admit(line) for line in lines]
        requests = [request for request in admitted if not isinstance(request, CardanError)]
        results = iter(self._decider.decide_all(requests, self._caller, self._release))
        return [entry if isinstance(entry, CardanError) else next(results) for entry in admitted]

    def _admit(self, line: Any) -> Request | CardanError:
        if isinstance(line, CardanError):
            return line
        request: Request = line.request
        try:
            is_paged = isinstance(request, pb.SelectRequest)
            named = read_page(request).release_id if is_paged else request.release_id
            self._release = self._release or self._decider.release(named)
            if named and self._decider.release(named).id != self._release.id:
                kept = f"a stream keeps to the release of its first line, {self._release.id}"
                return BadRequestError([Violation("release_id", kept)])
        except (BadRequestError, NotFoundError) as error:
            return error
        return request
