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
from cardan.errors import CardanError, UnavailableError, bad_field
from cardan.store.database import Database
from cardan.store.files import read_release
from cardan.store.tables import is_empty, records
from cardan_client.v1.audit_pb2 import VerifyLogResponse

IS_ACTIVATION = is_empty(records.c.decision_id) & (records.c.kind == ACTIVATION)

_ARCHIVE_NOTE = re.compile(
    r"through ([0-9]+) ([0-9a-f]{64}) activations ([0-9a-f]{64}) in (.*)", re.DOTALL
)


class ArchivedPart(NamedTuple):
    """What the latest archive record says: the last archived link, and the file that holds it.

    Archived activations also stay in the database. `activations` is a digest of their hashes,
    which shows whether one was changed, removed or added since.
    """

    end: Link = START
    activations: str = sha256().hexdigest()
    file: str = ""

    @property
    def note(self) -> str:
        sequence, head = self.end
        return f"through {sequence} {head} activations {self.activations} in {self.file}"


def read_head(text: str) -> str:
    """The hash that a user gave as the expected head, in lower case. It may be empty."""
    if not re.fullmatch("([0-9a-f]{64})?", head := text.strip().lower()):
        raise bad_field("expected_head", "a head is 64 hexadecimal digits")
    return head


def read_archived_part(database: Database) -> ArchivedPart:
    with database.reading() as connection:
        latest = queries.latest(connection, ARCHIVE, 1)
    if not latest:
        return ArchivedPart()
    if not (latest[0].is_intact and (match := _ARCHIVE_NOTE.fullmatch(latest[0].note))):
        raise BrokenChainError(latest[0].sequence, "was changed")
    return ArchivedPart(Link(int(match[1]), match[2]), match[3], match[4])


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


def check_activations(database: Database, archived_part: ArchivedPart) -> None:
    if digest_of_activations(database, archived_part.end.sequence) != archived_part.activations:
        fault = "ends the archived records, among which an activation was since removed or added"
        raise BrokenChainError(archived_part.end.sequence, fault)


def release_of(database: Database, record: Record) -> Files:
    """The files of a record's release. If they do not give its id, the chain counts as broken."""
    try:
        return read_release(database, record.release_id)
    except UnavailableError:
        raise
    except CardanError as error:
        fault = f"names release {record.release_id}, whose stored files were changed or removed"
        raise BrokenChainError(record.sequence, fault) from error


def start_of_stored_chain(database: Database, archived_part: ArchivedPart) -> Link:
    """The link before the first record in the database.

    That is the end of the archived part, or an earlier link while its records are being removed.
    """
    oldest = select(records.c.sequence, records.c.previous).where(~IS_ACTIVATION)
    with database.reading() as connection:
        row = connection.execute(oldest.order_by(records.c.sequence).limit(1)).first()
    if row and row.sequence <= archived_part.end.sequence:
        return Link(row.sequence - 1, row.previous)
    return archived_part.end


def verify(
    database: Database,
    expected: str = "",
    after: Link | None = None,
    limit: int | None = None,
    advance: Callable[[int], None] = lambda _: None,
) -> tuple[VerifyLogResponse, bool]:
    """Checks up to `limit` records, from the start or `after` a link.

    Returns the report, and whether the hash `expected` has yet to be found.
    """
    check = _ChainCheck(database, read_head(expected), advance)
    report = VerifyLogResponse()
    try:
        with database.reading() as connection:
            report.last_sequence = queries.head(connection).sequence
        archived_part = read_archived_part(database)
        report.archived_sequence = archived_part.end.sequence
        report.archived_head = archived_part.end.hash if archived_part.end.sequence else ""
        if not after:
            check_activations(database, archived_part)
        check.run(after or start_of_stored_chain(database, archived_part), limit)
    except BrokenChainError as error:
        report.problem, report.broken_sequence = str(error), error.sequence
    report.head_sequence, report.head = check.head
    if not report.problem and check.head.sequence >= report.last_sequence:
        report.intact = not check.expected
        if check.expected:
            report.problem = (
                f"the chain does not contain the head {check.expected}: its tail was cut, it was "
                "rewritten, or that head has since been archived"
            )
    return report, bool(check.expected)


class _ChainCheck:
    """`head` is the last link that passed. `expected` becomes empty once that hash is found."""

    def __init__(self, database: Database, expected: str, advance: Callable[[int], None]) -> None:
        self.head = START
        self.expected = expected
        self._database = database
        self._advance = advance
        self._checked_releases = {""}

    def run(self, start: Link, limit: int | None) -> None:
        self._move_to(start)
        while True:
            found = queries.scan(self._database, queries.Query(kinds=(), after=self.head.sequence))
            try:
                return self._check_records(islice(found, limit))
            except BrokenChainError:
                # The missing records may have been archived while this check ran.
                start = start_of_stored_chain(self._database, read_archived_part(self._database))
                if start.sequence <= self.head.sequence:
                    raise
                self._move_to(start)

    def _check_records(self, found: Iterable[Record]) -> None:
        for record in found:
            record.check_follows(self.head)
            if record.release_id not in self._checked_releases:
                release_of(self._database, record)
                self._checked_releases.add(record.release_id)
            self._move_to(record.link)
            self._advance(1)

    def _move_to(self, link: Link) -> None:
        self.head = link
        if link.hash == self.expected:
            self.expected = ""
