"""Moves old records to a file. None is removed until the file has been read back and verified."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from sqlalchemy import ColumnElement, Connection, Select, delete, func, select

from cardan.atomic import new_file
from cardan.audit import kept_records, queries
from cardan.audit.exports import export_run, exported
from cardan.audit.log import chain
from cardan.audit.log_files import read_lines, write_lines
from cardan.audit.records import ABOUT_A_CHECK, ARCHIVE, CHECK, DECISIONS, Link, Record
from cardan.audit.verification import (
    IS_ACTIVATION,
    archived_part_of,
    check_staying,
    new_archived_part,
    read_archived_part,
    start_of_stored_chain,
)
from cardan.errors import CardanError, NotFoundError
from cardan.store import lookups, times
from cardan.store.database import Database
from cardan.store.tables import records

# The steps that `archive` counts for each record: written, read back, removed.
STEPS = 3

_c = records.c


def extent(database: Database, before: int, *, split: bool = False) -> range:
    """The numbers of the unarchived records up to the first that is not older than a time.

    It ends earlier where it would part a check that does not stay from one of its events, unless it
    may `split` them. It is empty unless it holds a decision.
    """
    first = read_archived_part(database).end.sequence + 1
    with database.reading() as connection:
        end = _end_of_old(connection, first, before)
        while not split:
            parted = connection.scalar(_first_parted(first, end))
            if not parted:
                break
            end = parted
        old = select(_c.sequence).where(_c.sequence.between(first, end - 1), _c.kind.in_(DECISIONS))
        return range(first, end if connection.scalar(old.limit(1)) else first)


def _end_of_old(connection: Connection, first: int, before: int) -> int:
    """The number after the last record that is older than `before`, counting on from `first`.

    An archive has no gaps, so it stops at the first recent record. One that is dated in the future
    is not recent: its clock was wrong, and it is older than any that follows it in the chain.
    """
    last = select(func.max(_c.sequence)).where(_c.sequence >= first, _c.time < before)
    recent = _first_recent(connection, first, before)
    if recent:
        last = last.where(_c.sequence < recent)
    return (connection.scalar(last) or first - 1) + 1


def _why_left_behind(connection: Connection, first: int, before: int) -> str:
    """A warning if decisions with old dates lie after `_end_of_old`. Empty if none does."""
    recent = _first_recent(connection, first, before)
    if not recent:
        return ""
    old = select(_c.sequence).where(_c.sequence > recent, _c.time < before, _c.kind.in_(DECISIONS))
    if not connection.scalar(old.limit(1)):
        return ""
    time = connection.execute(select(_c.time).where(_c.sequence == recent)).scalar_one()
    return (
        f"record {recent} is dated {times.to_datetime(time):%Y-%m-%d %H:%M:%S} UTC, but decisions "
        "with older dates follow it, so a clock was wrong. An archive has no gaps: they stay in "
        "the database until --before is later than that record's date"
    )


def _first_recent(connection: Connection, first: int, before: int) -> int | None:
    is_recent = _c.time.between(before, times.now())
    query = select(func.min(_c.sequence)).where(_c.sequence >= first, is_recent)
    number: int | None = connection.scalar(query)
    return number


def _first_parted(first: int, end: int) -> Select[Any]:
    """Finds the oldest check in a range that has an event after the range, and would not stay."""
    later = records.alias().c
    noted = select(later.decision_id).where(later.sequence >= end, later.kind.in_(ABOUT_A_CHECK))
    return select(func.min(_c.sequence)).where(
        _c.decision_id.in_(noted),
        _c.decision_id.not_in(kept_records.checks_on_positions()),
        _c.kind == CHECK,
        _c.sequence.between(first, end - 1),
    )


def left_behind(database: Database, before: int, *, split: bool = False) -> str:
    """A warning if a later review or a wrong clock keeps old decisions out of the `extent`."""
    first = read_archived_part(database).end.sequence + 1
    with database.reading() as connection:
        end = _end_of_old(connection, first, before)
        parted = None if split else connection.scalar(_first_parted(first, end))
        if parted:
            return (
                f"the check in record {parted} was reviewed or withdrawn after that time, so the "
                "archive ends before it. Give a later --before, or --split to leave the newer "
                "records for the next archive"
            )
        return _why_left_behind(connection, first, before)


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

    A record of the chain then says where the file ends. Activations are copied and also stay, and
    so do the records that a line still needs.
    """
    # What an interrupted run left must go first, or it would lie among the records that stay.
    sum(remove_archived(database))
    old = read_archived_part(database)
    check_staying(database, old)
    with new_file(path) as draft:
        with draft.open("w", encoding="ascii", newline="") as file:
            items = exported(partial(export_run, database), numbers.start - 1, numbers[-1])
            _, head = write_lines(items, file.write, advance)
        for item in read_lines(draft, old.end):
            advance(isinstance(item, Record))
    name = path.name.encode(errors="replace").decode()
    with database.writing() as connection:
        if archived_part_of(connection) != old:
            raise CardanError(f"another archive was made meanwhile, so {path} is only a copy")
        parted = None if split else connection.scalar(_first_parted(numbers.start, numbers.stop))
        if parted:
            path.unlink()
            raise CardanError(
                f"the check in record {parted} was reviewed or withdrawn meanwhile, so nothing was "
                "archived, and the log is unharmed; run this again"
            )
        kept = kept_records.needed_records(connection, numbers)
        part = new_archived_part(connection, head, name, kept)
        record = Record(kind=ARCHIVE, caller=caller, note=part.note, response=part.kept_body)
        chain(connection, [record])
        # An earlier file holds these. They go at once, as they are no part of the stored chain.
        for some in queries.in_chunks(sorted(set(old.kept()) - set(kept))):
            _remove(connection, _c.sequence.in_(some))
    for removed in remove_archived(database):
        advance(removed)
    return head


def require_staying(connection: Connection, check: Record) -> None:
    """Raises if a check has been archived, even if it is still waiting to be removed."""
    part = archived_part_of(connection)
    if check.sequence <= part.end.sequence and check.sequence not in part.kept():
        raise NotFoundError("decision", check.decision_id)


def remove_archived(database: Database) -> Iterator[int]:
    """Removes what has been archived, oldest first, so that the chain verifies at every moment."""
    archived_part = read_archived_part(database)
    end, kept = archived_part.end.sequence, set(archived_part.kept())
    for done in range(start_of_stored_chain(database, archived_part).sequence, end, queries.CHUNK):
        started, through = time.monotonic(), min(done + queries.CHUNK, end)
        with database.writing() as connection:
            leaving = [number for number in range(done + 1, through + 1) if number not in kept]
            _remove(connection, _c.sequence.in_(leaving))
        # SQLite does not queue its writers, so this pauses to let a running service write too.
        time.sleep(time.monotonic() - started)
        yield through - done


def _remove(connection: Connection, leaving: ColumnElement[bool]) -> None:
    lookups.forget(connection, leaving)
    connection.execute(delete(records).where(leaving, ~IS_ACTIVATION))
