"""Moves old records to a file. None is removed until the file has been read back and verified."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from sqlalchemy import Select, delete, func, select

from cardan.audit import old_records, queries
from cardan.audit.exports import export_run, exported
from cardan.audit.log import chain
from cardan.audit.log_files import read_lines, write_lines
from cardan.audit.records import ABOUT_A_CHECK, ARCHIVE, CHECK, DECISIONS, Link, Record
from cardan.audit.verification import (
    IS_ACTIVATION,
    ArchivedPart,
    check_activations,
    digest_of_activations,
    read_archived_part,
    start_of_stored_chain,
)
from cardan.errors import CardanError, NotFoundError
from cardan.store import lookups
from cardan.store.database import Database
from cardan.store.new_files import new_file
from cardan.store.tables import records

# The steps that `archive` counts for each record: written, read back, removed.
STEPS = 3

_c = records.c


def extent(database: Database, before: int, *, split: bool = False) -> range:
    """The numbers of the unarchived records up to the first that is not older than a time.

    It ends earlier where it would part a check from a review or a withdrawal, unless it may `split`
    them. It is empty unless it holds a decision.
    """
    first = read_archived_part(database).end.sequence + 1
    with database.reading() as connection:
        end = old_records.end_of_old(connection, first, before)
        while not split and (parted := connection.scalar(_first_parted(first, end))):
            end = parted
        old = select(_c.sequence).where(_c.sequence.between(first, end - 1), _c.kind.in_(DECISIONS))
        return range(first, end if connection.scalar(old.limit(1)) else first)


def _first_parted(first: int, end: int) -> Select[Any]:
    """Finds the oldest check in a range that has a review or a withdrawal after the range."""
    later = records.alias().c
    noted = select(later.decision_id).where(later.sequence >= end, later.kind.in_(ABOUT_A_CHECK))
    return select(func.min(_c.sequence)).where(
        _c.decision_id.in_(noted), _c.kind == CHECK, _c.sequence.between(first, end - 1)
    )


def left_behind(database: Database, before: int, *, split: bool = False) -> str:
    """A warning if a later review or a wrong clock keeps old decisions out of the `extent`."""
    first = read_archived_part(database).end.sequence + 1
    with database.reading() as connection:
        end = old_records.end_of_old(connection, first, before)
        if not split and (parted := connection.scalar(_first_parted(first, end))):
            return (
                f"the check in record {parted} was reviewed or withdrawn after that time, so the "
                "archive ends before it. Give a later --before, or --split to leave the newer "
                "records for the next archive"
            )
        return old_records.why_left_behind(connection, first, before)


def archive(
    database: Database,
    numbers: range,
    path: Path,
    caller: str,
    advance: Callable[[int], None],
    *,
    split: bool = False,
) -> Link:
    """Moves the records of an `extent` to a new file, and returns the link of the last one.

    A record of the chain then says where the file ends. Activations are copied, and also stay.
    """
    old = read_archived_part(database)
    check_activations(database, old)
    with new_file(path) as draft:
        with draft.open("w", encoding="ascii", newline="") as file:
            items = exported(partial(export_run, database), numbers.start - 1, numbers[-1])
            _, head = write_lines(items, file.write, advance)
        for item in read_lines(draft, old.end):
            advance(isinstance(item, Record))
    name = path.name.encode(errors="replace").decode()
    archived_part = ArchivedPart(head, digest_of_activations(database, head.sequence), name)
    with database.writing() as connection:
        if read_archived_part(database) != old:
            raise CardanError(f"another archive was made meanwhile, so {path} is only a copy")
        if not split and (parted := connection.scalar(_first_parted(numbers.start, numbers.stop))):
            path.unlink()
            raise CardanError(
                f"the check in record {parted} was reviewed or withdrawn meanwhile, so nothing was "
                "archived, and the log is unharmed; run this again"
            )
        chain(connection, [Record(kind=ARCHIVE, caller=caller, note=archived_part.note)])
    for removed in remove_archived(database):
        advance(removed)
    return head


def append_beside(database: Database, check: Record, record: Record) -> Record:
    """Commits a review or a withdrawal, unless its check was archived after it was read."""
    with database.writing() as connection:
        if check.sequence <= read_archived_part(database).end.sequence:
            raise NotFoundError("decision", check.decision_id)
        return chain(connection, [record])[0]


def remove_archived(database: Database) -> Iterator[int]:
    """Removes what has been archived, oldest first, so that the chain verifies at every moment."""
    archived_part = read_archived_part(database)
    end = archived_part.end.sequence
    for done in range(start_of_stored_chain(database, archived_part).sequence, end, queries.CHUNK):
        started, through = time.monotonic(), min(done + queries.CHUNK, end)
        with database.writing() as connection:
            chunk = _c.sequence.between(done + 1, through)
            lookups.forget(connection, chunk)
            connection.execute(delete(records).where(chunk, ~IS_ACTIVATION))
        # SQLite does not queue its writers, so this pauses to let a running service write too.
        time.sleep(time.monotonic() - started)
        yield through - done
