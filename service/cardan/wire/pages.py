"""Page tokens. A token pins the release, the decision and the request that it continues."""

import hashlib
import re
from dataclasses import dataclass
from typing import Any

from cardan.errors import bad_field

_TOKEN = re.compile(r"([0-9a-f]{64})\.([0-9A-Za-z-]{0,64})\.([0-9]{1,9})\.([0-9a-f]{16})")
# What may change from one page to the next.
_FREE_FIELDS = ("page_token", "page_size", "release_id", "request_id", "reference", "view")


@dataclass(frozen=True)
class Page:
    """Where a request's page starts. `decision_id` is empty on the first page."""

    release_id: str
    decision_id: str = ""
    start: int = 0


def read_page(request: Any) -> Page:
    """The page that a request with `page_token` and `release_id` asks for."""
    if not request.page_token:
        return Page(request.release_id)
    match = _TOKEN.fullmatch(request.page_token)
    if not match:
        raise bad_field("page_token", "this is not the next_page_token of an answer")
    release_id, decision_id, start, seal = match.groups()
    page = Page(release_id, decision_id, int(start))
    if seal != _seal(request, page) or not release_id.startswith(request.release_id):
        raise bad_field(
            "page_token",
            "it belongs to another request; send the first request again with the token",
        )
    return page


def write_token(request: Any, page: Page) -> str:
    return f"{page.release_id}.{page.decision_id}.{page.start}.{_seal(request, page)}"


def _seal(request: Any, page: Page) -> str:
    asked = type(request)()
    asked.CopyFrom(request)
    for field in _FREE_FIELDS:
        if field in asked.DESCRIPTOR.fields_by_name:
            asked.ClearField(field)
    content = f"{page.release_id}.{page.decision_id}.{page.start}".encode()
    return hashlib.sha256(content + asked.SerializeToString(deterministic=True)).hexdigest()[:16]
