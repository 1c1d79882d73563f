"""Answers the lines of BatchSelect and BatchCheck."""

from collections.abc import Iterator, Sequence
from typing import Any

from cardan.errors import BadRequestError, CardanError, NotFoundError, bad_field
from cardan.selection.release import Release
from cardan.services.application import Call
from cardan.services.decider import Decider
from cardan.services.read_ahead import ReadAhead
from cardan.wire.answers import Answer, as_decided, page_of
from cardan.wire.encoding import framed
from cardan.wire.error_kinds import line_error
from cardan_client.v1 import selection_pb2 as pb

Request = pb.SelectRequest | pb.CheckRequest


def answer_stream(
    decider: Decider, lines: Iterator[Any], call: Call, line_type: Any, lines_to_a_commit: int
) -> Iterator[bytes]:
    """Answers lines in order. Those already waiting share a commit; none waits for more."""
    stream = _Stream(decider, call.caller)
    with ReadAhead(lines, lines_to_a_commit, call.while_idle) as groups:
        for group in groups:
            for result in stream.decide(group):
                if isinstance(result, CardanError):
                    yield line_type(error=line_error(result)).SerializeToString()
                else:
                    yield framed(line_type.RESPONSE_FIELD_NUMBER, result.content)


class _Stream:
    """Keeps the lines of one stream to one release."""

    def __init__(self, decider: Decider, caller: str) -> None:
        self._decider = decider
        self._caller = caller
        self._release: Release | None = None

    def decide(self, lines: Sequence[Any]) -> list[Answer | CardanError]:
        """Each line's response or error, once every response is recorded."""
        admitted = [self._admit(line) for line in lines]
        requests = [request for request in admitted if not isinstance(request, CardanError)]
        results = iter(self._decider.answer_all(requests, self._caller, self._release))
        return [entry if isinstance(entry, CardanError) else next(results) for entry in admitted]

    def _admit(self, line: Any) -> Request | CardanError:
        if isinstance(line, CardanError):
            return line
        request: Request = line.request
        try:
            named = page_of(as_decided(request)).release_id
            self._release = self._release or self._decider.release(named)
            if named and self._decider.release(named).id != self._release.id:
                kept = f"a stream keeps to the release of its first line, {self._release.id}"
                return bad_field("release_id", kept)
        except (BadRequestError, NotFoundError) as error:
            return error
        return request
