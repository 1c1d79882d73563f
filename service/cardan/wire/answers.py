"""Answers a Select or a Check alike. The live service and a replay both come through here."""

from typing import NamedTuple

from cardan.selection.release import Release
from cardan.wire.pages import Page, read_page
from cardan.wire.selection import answer_check, encode_select
from cardan_client.v1.selection_pb2 import (
    CheckRequest,
    CheckResponse,
    SelectRequest,
    SelectResponse,
)


class Answer(NamedTuple):
    """A response, and the very bytes of it that are recorded and sent."""

    response: SelectResponse | CheckResponse
    content: bytes


def page_of(request: SelectRequest | CheckRequest) -> Page:
    """The release that a request names, and where in a selection its page starts."""
    return read_page(request) if isinstance(request, SelectRequest) else Page(request.release_id)


def work_out(
    release: Release, request: SelectRequest | CheckRequest, decision_id: str, start: int
) -> Answer:
    """The answer, not yet recorded. `start` is the place of the page's first candidate."""
    if isinstance(request, SelectRequest):
        content = encode_select(release, request, decision_id, start)
        return Answer(SelectResponse.FromString(content), content)
    response = answer_check(release, request, decision_id)
    return Answer(response, response.SerializeToString())
