"""Reads a call's HTTP headers or gRPC metadata, which have the same names."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple
from urllib.parse import unquote

from cardan import callers
from cardan.errors import bad_field, quoted

ON_BEHALF_OF = "cardan-on-behalf-of"

# Each name, in lower case, with its value.
Pairs = Sequence[tuple[str, Any]]

# The form of W3C Trace Context, in which an id of zeros is not valid.
_TRACEPARENT = re.compile(
    r"(?!ff)[0-9a-f]{2}-(?!0{32})[0-9a-f]{32}-(?!0{16})[0-9a-f]{16}-[0-9a-f]{2}"
)


class Credentials(NamedTuple):
    """`peer` names the caller when the service has no tokens.

    `on_behalf_of` has each value that was sent for that header, unchecked.
    """

    token: str = ""
    peer: str = ""
    on_behalf_of: tuple[str, ...] = ()

    @staticmethod
    def from_headers(headers: Pairs, peer: str) -> "Credentials":
        scheme, _, token = _first(headers, "authorization").partition(" ")
        people = tuple(value for name, value in headers if name == ON_BEHALF_OF)
        return Credentials(token.strip() if scheme.lower() == "bearer" else "", peer, people)

    @property
    def is_signed(self) -> bool:
        """Whether the token has the form of a provider's. Cardan's own have no dot."""
        return "." in self.token

    def person(self) -> str:
        """The name in `on_behalf_of`. It is percent-encoded, as metadata holds only ASCII."""
        sent, *others = self.on_behalf_of
        if others:
            raise bad_field(ON_BEHALF_OF, "it was sent more than once")
        name = unquote(sent).strip()
        if not sent.isascii() or "\N{REPLACEMENT CHARACTER}" in name:
            raise bad_field(ON_BEHALF_OF, "percent-encode it as UTF-8, such as J%C3%BCrgen")
        if not callers.can_name_a_person(name):
            raise bad_field(ON_BEHALF_OF, f"{quoted(name)} is not {callers.PERSON_RULE}")
        return name

    def __repr__(self) -> str:
        return f"Credentials(peer={self.peer!r})"


def traceparent(headers: Pairs) -> str:
    """Empty if there is none. The standard has a malformed one ignored."""
    sent = _first(headers, "traceparent")
    return sent if _TRACEPARENT.fullmatch(sent) else ""


def take_idempotency_key(request: Any, headers: Pairs) -> None:
    """Makes the key the request's `request_id`. A method without that field ignores it."""
    key = _first(headers, "idempotency-key")
    if key.startswith('"') and key.endswith('"'):
        key = key[1:-1]
    if not key or "request_id" not in request.DESCRIPTOR.fields_by_name:
        return
    if request.request_id not in ("", key):
        differing = f"it is {quoted(request.request_id)}, but Idempotency-Key is {quoted(key)}"
        raise bad_field("request_id", f"{differing}; send one of them, or make them the same")
    request.request_id = key


def _first(headers: Pairs, wanted: str) -> str:
    return next((str(value).strip() for name, value in headers if name == wanted), "")
