"""One link of the chain, and how its hash is made. Stored hashes depend on this never changing."""

import json
from collections.abc import Callable
from hashlib import sha256
from typing import TYPE_CHECKING, NamedTuple

from google.protobuf.message import DecodeError

from cardan import __version__
from cardan.errors import CardanError
from cardan.store.compression import decompress
from cardan.wire.answers import Answer
from cardan_client.v1.selection_pb2 import (
    CheckRequest,
    CheckResponse,
    SelectRequest,
    SelectResponse,
)

if TYPE_CHECKING:
    from sqlalchemy import Connection

Request = SelectRequest | CheckRequest
Response = SelectResponse | CheckResponse
# Runs under the write lock just before a record joins the chain, and raises to keep it out.
Guard = Callable[["Connection"], None]

SELECT, PAGE, CHECK, ACTIVATION, ARCHIVE = "select", "page", "check", "activation", "archive"
DECISIONS = (SELECT, PAGE, CHECK)
REVIEW, WITHDRAWAL, PURCHASE = ABOUT_A_CHECK = ("review", "withdrawal", "purchase")
# The note of a check that FindSubstitutes made. Nobody chose its joint, so it is no order line.
SUBSTITUTE = "substitute"

_compact = json.JSONEncoder(separators=(",", ":")).encode


class Link(NamedTuple):
    """A place in the chain: a record's number and its hash."""

    sequence: int
    hash: str


START = Link(0, "0" * 64)


class Decided(NamedTuple):
    """A request as it is to be recorded, its answer, and what must still hold when it is."""

    request: Request
    answer: Answer
    guard: Guard | None = None


class BrokenChainError(CardanError):
    """Names the first record that is not as it was written."""

    def __init__(self, sequence: int, fault: str) -> None:
        super().__init__(f"record {sequence} {fault}")
        self.sequence = sequence
        self.fault = fault


class Record(NamedTuple):
    """A decision, a later page of one, an event of a line, an activation or an archive's note.

    `parts` has the part numbers, item numbers and order codes that were checked, or accepted on
    this page, folded, with a newline on both sides of each. `request` and `response` are protobuf,
    and the response is compressed. `note` depends on the kind: LogRecord in audit.proto says how.
    """

    sequence: int = 0
    previous: str = ""
    hash: str = ""
    kind: str = ""
    time: int = 0
    caller: str = ""
    release_id: str = ""
    version: str = __version__
    decision_id: str = ""
    request_id: str = ""
    reference: str = ""
    selection_id: str = ""
    note: str = ""
    parts: str = ""
    request: bytes = b""
    response: bytes = b""

    @property
    def link(self) -> Link:
        return Link(self.sequence, self.hash)

    @property
    def is_intact(self) -> bool:
        """Whether its content still gives its hash."""
        try:
            return self.hash == self._digest()
        except TypeError:  # SQLite lets any column hold any type.
            return False

    def after(self, head: Link, time: int) -> "Record":
        """This record as the next of a chain."""
        placed = self._replace(sequence=head.sequence + 1, previous=head.hash, time=time)
        return placed._replace(hash=placed._digest())

    def check_follows(self, head: Link) -> None:
        """Raises a BrokenChainError unless this is the sound successor of a link.

        A link without a hash is known only by its number.
        """
        if self.sequence != head.sequence + 1:
            fault = f"was removed or moved: record {self.sequence} stands in its place"
            raise BrokenChainError(head.sequence + 1, fault)
        if not self.is_intact:
            raise BrokenChainError(self.sequence, "was changed or moved: it does not give its hash")
        if head.hash and self.previous != head.hash:
            fault = f"was replaced: record {self.sequence} does not follow the one before it"
            raise BrokenChainError(max(head.sequence, 1), fault)

    def read_request(self) -> Request:
        try:
            return (CheckRequest if self.kind == CHECK else SelectRequest).FromString(self.request)
        except (DecodeError, TypeError) as error:
            raise self.damaged() from error

    def read_response(self) -> Response:
        kind = CheckResponse if self.kind == CHECK else SelectResponse
        try:
            return kind.FromString(decompress(self.response))
        except (DecodeError, ValueError) as error:
            raise self.damaged() from error

    def damaged(self) -> CardanError:
        """The error for a body that cannot be read."""
        return CardanError(f"record {self.sequence} of the log is damaged; run cardan audit verify")

    def _digest(self) -> str:
        sequence, previous, _, *facts, request, response = self
        bodies = sha256(request).hexdigest(), sha256(response).hexdigest()
        return sha256(_compact([sequence, previous, *facts, *bodies]).encode()).hexdigest()
