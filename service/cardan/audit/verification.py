"""Checks the chain in a database."""

import re
from collections.abc import Callable, Iterable
from hashlib import sha256
from itertools import islice
from typing import NamedTuple

from sqlalchemy import select

from cardan.audit import queries
from cardan.audit.records import ACTIVATION, ARCHIVE, START, BrokenChainError, Link, Record
from cardan.datafiles.folders import Files
from cardan.errors import BadRequestError, CardanError, UnavailableError, Violation
from cardan.store.database import Database
from cardan.store.files import read_release
from cardan.store.tables import is_empty, records
from cardan_client.v1.audit_pb2 import VerifyLogResponse

IS_ACTIVATION = is_empty(records.c.decision_id) & (records.c.kind == ACTIVATION)

_NOTE = re.compile(r"through ([0-9]+) ([0-9a-f]{64}) activations ([0-9a-f]{64}) in (.*)", re.DOTALL)


class Anchor(NamedTuple):
    """Where the archived part of the chain ends.

    Activations stay in the database when their neighbours go, and `activations` vouches for them.
    """

    end: Link = START
    activations: str = sha256().hexdigest()
    file: str = ""

    @property
    def note(self) -> str:
        sequence, head = self.end
        return f"through {sequence} {head} activations {self.activations} in {self.file}"


def read_head(text: str) -> str:
    """A head as somebody noted it, or nothing."""
    if not re.fullmatch("([0-9a-f]{64})?", head := text.strip().lower()):
        raise BadRequestError([Violation("expected_head", "a head is 64 hexadecimal digits")])
    return head


def read_anchor(database: Database) -> Anchor:
    with database.reading() as connection:
        latest = queries.latest(connection, ARCHIVE, 1)
    if not latest:
        return Anchor()
    if not (latest[0].is_intact and (match := _NOTE.fullmatch(latest[0].note))):
        raise BrokenChainError(latest[0].sequence, "was changed")
    return Anchor(Link(int(match[1]), match[2]), match[3], match[4])


def digest_of_activations(database: Database, through: int) -> str:
    with database.reading() as connection:
        activations = queries.latest(connection, ACTIVATION, None)
    digest = sha256()
    for record in reversed(activations):
        if record.sequence <= through:
            if not record.is_intact:
                raise BrokenChainError(record.sequence, "was changed")
            digest.update(record.hash.encode())
    return digest.hexdigest()


def check_activations(database: Database, anchor: Anchor) -> None:
    if digest_of_activations(database, anchor.end.sequence) != anchor.activations:
        fault = "ends the archived records, among which an activation was since removed or added"
        raise BrokenChainError(anchor.end.sequence, fault)


def release_of(database: Database, record: Record) -> Files:
    """The files that a record names, which the chain vouches for through their digest."""
    try:
        return read_release(database, record.release_id)
    except UnavailableError:
        raise
    except CardanError as error:
        fault = f"names release {record.release_id}, whose stored files were changed or removed"
        raise BrokenChainError(record.sequence, fault) from error


def start_of(database: Database, anchor: Anchor) -> Link:
    """The link that the database's own records follow: earlier while an archive is removing."""
    oldest = select(records.c.sequence, records.c.previous).where(~IS_ACTIVATION)
    with database.reading() as connection:
        row = connection.execute(oldest.order_by(records.c.sequence).limit(1)).first()
    if row and row.sequence <= anchor.end.sequence:
        return Link(row.sequence - 1, row.previous)
    return anchor.end


def verify(
    database: Database,
    expected: str = "",
    after: Link | None = None,
    limit: int | None = None,
    advance: Callable[[int], None] = lambda _: None,
) -> tuple[VerifyLogResponse, bool]:
    """Checks the records `after` a link, or all. Also says whether `expected` is still awaited."""
    walk = _Walk(database, read_head(expected), advance)
    report = VerifyLogResponse()
    try:
        with database.reading() as connection:
            report.last_sequence = queries.head(connection).sequence
        anchor = read_anchor(database)
        report.archived_sequence = anchor.end.sequence
        report.archived_head = anchor.end.hash if anchor.end.sequence else ""
        if not after:
            check_activations(database, anchor)
        walk.go(after or start_of(database, anchor), limit)
    except BrokenChainError as error:
        report.problem, report.broken_sequence = str(error), error.sequence
    report.head_sequence, report.head = walk.head
    if not report.problem and walk.head.sequence >= report.last_sequence:
        report.intact = not walk.expected
        if walk.expected:
            report.problem = (
                f"the chain does not contain the head {walk.expected}: its tail was cut, it was "
                "rewritten, or that head has since been archived"
            )
    return report, bool(walk.expected)


class _Walk:
    """`head` is the last sound link, and `expected` is emptied once it has been passed."""

    def __init__(self, database: Database, expected: str, advance: Callable[[int], None]) -> None:
        self.head = START
        self.expected = expected
        self._database = database
        self._advance = advance
        self._sound_releases = {""}

    def go(self, start: Link, limit: int | None) -> None:
        self._reach(start)
        while True:
            found = queries.scan(self._database, queries.Query(kinds=(), after=self.head.sequence))
            try:
                return self._follow(islice(found, limit))
            except BrokenChainError:
                # An archive may have overtaken this check.
                start = start_of(self._database, read_anchor(self._database))
                if start.sequence <= self.head.sequence:
                    raise
                self._reach(start)

    def _follow(self, found: Iterable[Record]) -> None:
        for record in found:
            record.check_follows(self.head)
            if record.release_id not in self._sound_releases:
                release_of(self._database, record)
                self._sound_releases.add(record.release_id)
            self._reach(record.link)
            self._advance(1)

    def _reach(self, link: Link) -> None:
        self.head = link
        if link.hash == self.expected:
            self.expected = ""
