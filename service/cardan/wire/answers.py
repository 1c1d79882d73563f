"""Answers a Select or a Check alike. The live service and a replay both come through here."""

import copy
from typing import NamedTuple

from cardan.selection.release import Release
from cardan.wire.pages import Page, read_page
from cardan.wire.selection import encode_check, encode_select
from cardan.wire.selection_requests import read_check, read_select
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


def as_decided(request: SelectRequest | CheckRequest) -> SelectRequest | CheckRequest:
    """The request without `validate_only`, which is the form that a page token belongs to."""
    if request.validate_only:
        request = copy.deepcopy(request)
        request.validate_only = False
    return request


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
    content = encode_check(release, request, decision_id)
    return Answer(CheckResponse.FromString(content), content)


def validate(release: Release, request: SelectRequest | CheckRequest) -> Answer:
    """Raises what `work_out` would for a bad request. The answer names only the release."""
    response: SelectResponse | CheckResponse
    if isinstance(request, SelectRequest):
        read_select(release, request, 0)
        response = SelectResponse(release_id=release.id)
    else:
        read_check(release, request)
        response = CheckResponse(release_id=release.id)
    return Answer(response, response.SerializeToString())
