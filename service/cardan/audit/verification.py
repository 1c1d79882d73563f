"""Checks the chain in a database."""

import re
from collections.abc import Callable, Iterable, Sequence
from hashlib import sha256
from itertools import islice
from typing import NamedTuple

from sqlalchemy import Connection, select

from cardan.audit import queries
from cardan.audit.records import ACTIVATION, ARCHIVE, START, BrokenChainError, Link, Record
from cardan.datafiles.folders import Files
from cardan.errors import CardanError, UnavailableError, bad_field
from cardan.store.compression import compress, decompress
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

    Archived activations also stay in the database, and so do the records that lines still need.
    `kept_body` lists the latter. `activations` is a digest of the hashes of both, which shows
    whether one was changed, removed or added since.
    """

    end: Link = START
    activations: str = sha256().hexdigest()
    file: str = ""
    kept_body: bytes = b""

    def kept(self) -> list[int]:
        """The numbers of the records that stay for their lines, in order."""
        return list(map(int, decompress(self.kept_body).split())) if self.kept_body else []

    @property
    def note(self) -> str:
        sequence, head = self.end
        return f"through {sequence} {head} activations {self.activations} in {self.file}"


def read_head(text: str) -> str:
    """The hash that a user gave as the expected head, in lower case. It may be empty."""
    head = text.strip().lower()
    if not re.fullmatch("([0-9a-f]{64})?", head):
        raise bad_field("expected_head", "a head is 64 hexadecimal digits")
    return head


def read_archived_part(database: Database) -> ArchivedPart:
    with database.reading() as connection:
        return archived_part_of(connection)


def archived_part_of(connection: Connection) -> ArchivedPart:
    latest = queries.latest(connection, ARCHIVE, 1)
    if not latest:
        return ArchivedPart()
    record = latest[0]
    match = _ARCHIVE_NOTE.fullmatch(record.note) if record.is_intact else None
    if not match:
        raise BrokenChainError(record.sequence, "was changed")
    return ArchivedPart(Link(int(match[1]), match[2]), match[3], match[4], record.response)


def new_archived_part(
    connection: Connection, end: Link, file: str, kept: Sequence[int]
) -> ArchivedPart:
    body = compress(" ".join(map(str, kept)).encode()) if kept else b""
    return ArchivedPart(end, _digest_of_staying(connection, end.sequence, kept), file, body)


def check_staying(database: Database, archived_part: ArchivedPart) -> None:
    """Checks the archived records that also stay in the database."""
    end, kept = archived_part.end.sequence, archived_part.kept()
    with database.reading() as connection:
        for record in queries.numbered(connection, kept):
            if not record.is_intact:
                raise BrokenChainError(record.sequence, "was changed")
        digest = _digest_of_staying(connection, end, kept)
    if digest != archived_part.activations and read_archived_part(database) == archived_part:
        staying = "an activation or a line's record" if kept else "an activation"
        fault = f"ends the archived records, among which {staying} was since removed or added"
        raise BrokenChainError(end, fault)


def _digest_of_staying(connection: Connection, through: int, kept: Sequence[int]) -> str:
    digest = sha256()
    for record in reversed(queries.latest(connection, ACTIVATION, None)):
        if record.sequence <= through:
            if not record.is_intact:
                raise BrokenChainError(record.sequence, "was changed")
            digest.update(record.hash.encode())
    for some in queries.in_chunks(kept):
        hashes = select(records.c.hash).where(records.c.sequence.in_(some))
        digest.update("".join(connection.scalars(hashes.order_by(records.c.sequence))).encode())
    return digest.hexdigest()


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
    kept, number = set(archived_part.kept()), records.c.sequence
    oldest = select(number, records.c.previous).where(
        ~IS_ACTIVATION, number <= archived_part.end.sequence
    )
    with database.reading() as connection:
        rows = connection.execute(oldest.order_by(number).limit(len(kept) + 1)).all()
    leaving = (Link(row.sequence - 1, row.previous) for row in rows if row.sequence not in kept)
    return next(leaving, archived_part.end)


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
            check_staying(database, archived_part)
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
