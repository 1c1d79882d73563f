"""Finds records."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TypeVar

from sqlalchemy import Column, ColumnElement, Connection, Executable, func, select, tuple_, union

from cardan import callers
from cardan.audit.records import ABOUT_A_CHECK, ARCHIVE, DECISIONS, START, Link, Record
from cardan.cancellation import checkpoint
from cardan.catalog.parts import part_key
from cardan.display.line_keys import reference_key
from cardan.store.database import Database
from cardan.store.tables import is_empty, is_set, records, reference_keys

CHUNK = 200

Item = TypeVar("Item")

_c = records.c
_HEAD = "SELECT sequence, hash FROM records ORDER BY sequence DESC LIMIT 1"


@dataclass(frozen=True)
class Query:
    """A record must match all that is given. `until` and `after`, a sequence, are excluded.

    `reference` must match exactly, and `order` as in `is_in_order`. A check with no reference
    has that of the selection that it names.
    """

    since: int | None = None
    until: int | None = None
    caller: str = ""
    reference: str = ""
    release_id: str = ""
    part_number: str = ""
    kinds: Sequence[str] = DECISIONS
    after: int = 0
    order: str = ""

    def conditions(self) -> Iterator[ColumnElement[bool]]:
        if self.after:
            yield _c.sequence > self.after
        if self.kinds:
            yield _c.kind.in_(self.kinds)
        if self.since is not None:
            yield _c.time >= self.since
        if self.until is not None:
            yield _c.time < self.until
        if self.caller:
            yield _is_by(self.caller)
        if self.reference:
            yield _or_chosen_from(is_set(_c.reference) & (_c.reference == self.reference))
        if self.order:
            yield _or_chosen_from(is_in_order(self.order))
        if self.release_id:
            yield _c.release_id == self.release_id
        if self.part_number:
            yield _c.parts.contains(f"\n{part_key(self.part_number)}\n", autoescape=True)


def _is_by(name: str) -> ColumnElement[bool]:
    """A person's name also finds what they asked through a system, and a system's name does too."""
    person, system = name + callers.VIA, callers.VIA + name
    # Unlike LIKE, substr minds letter case in both databases.
    start = func.substr(_c.caller, 1, len(person))
    end = func.substr(_c.caller, func.length(_c.caller) - len(system) + 1)
    return _c.caller.in_([name, callers.signed_on(name)]) | (start == person) | (end == system)


def is_in_order(reference: str) -> ColumnElement[bool]:
    """Whether a record has this reference in any letter case, alone or before a slash."""
    keys = reference_keys.c
    spellings = select(keys.reference).where(is_under(keys.key, reference_key(reference)))
    return is_set(_c.reference) & _c.reference.in_(spellings)


def is_under(column: Column[str], key: str) -> ColumnElement[bool]:
    """Whether a folded reference is this one, alone or before a slash."""
    stem = key.removesuffix("/")
    # "0" is the character after "/".
    return (column == key) | ((column >= f"{stem}/") & (column < f"{stem}0"))


def _or_chosen_from(has_reference: ColumnElement[bool]) -> ColumnElement[bool]:
    selections = select(_c.decision_id).where(has_reference).correlate(None)
    is_choice = is_set(_c.selection_id) & _c.selection_id.in_(selections) & (_c.reference == "")
    numbers = (select(_c.sequence).where(one).correlate(None) for one in (has_reference, is_choice))
    return _c.sequence.in_(union(*numbers))


def widened(database: Database, query: Query) -> Query:
    """The query for the whole order, if no record has exactly its reference."""
    if not query.reference:
        return query
    exact = select(_c.sequence).where(*Query(reference=query.reference, kinds=()).conditions())
    with database.reading() as connection:
        if connection.scalar(exact.limit(1)):
            return query
    return replace(query, reference="", order=query.reference)


def head(connection: Connection) -> Link:
    row = connection.exec_driver_sql(_HEAD).first()
    return Link(*row) if row else START


def latest(connection: Connection, kind: str, limit: int | None) -> list[Record]:
    """The newest activations or archives."""
    return list(map(Record._make, connection.execute(_latest_query(kind, limit))))


# A service asks for the latest activation ten times a second.
@lru_cache(maxsize=8)
def _latest_query(kind: str, limit: int | None) -> Executable:
    query = select(records).where(is_empty(_c.decision_id), _c.kind == kind)
    return query.order_by(_c.sequence.desc()).limit(limit)


def omits_archived(database: Database, query: Query) -> bool:
    """Whether records that a query would match may have gone to an archive."""
    with database.reading() as connection:
        archives = latest(connection, ARCHIVE, 1)
    return any(not a.is_intact or query.since is None or query.since <= a.time for a in archives)


def pages(database: Database, decision_id: str, limit: int | None = None) -> list[Record]:
    """The records of one decision, in the order in which they were given."""
    return _with_id(database, decision_id, DECISIONS, limit)


def events_of(database: Database, decision_id: str) -> list[Record]:
    """The reviews, withdrawals and purchases of one check, oldest first."""
    return _with_id(database, decision_id, ABOUT_A_CHECK, None)


def numbered(connection: Connection, numbers: Sequence[int]) -> Iterator[Record]:
    """The records with these sequences, a few at a time."""
    for some in in_chunks(numbers):
        checkpoint()
        rows = connection.execute(select(records).where(_c.sequence.in_(some))).all()
        yield from map(Record._make, rows)


def in_chunks(values: Sequence[Item]) -> Iterator[Sequence[Item]]:
    """As many at a time as one statement should name."""
    return (values[start : start + CHUNK] for start in range(0, len(values), CHUNK))


def newest(
    database: Database, query: Query, limit: int, before: tuple[int, int] | None
) -> list[Record]:
    """The latest matches that come before a time and sequence."""
    statement = select(records).where(*query.conditions())
    if before:
        statement = statement.where(tuple_(_c.time, _c.sequence) < before)
    statement = statement.order_by(_c.time.desc(), _c.sequence.desc()).limit(limit)
    with database.reading() as connection:
        return list(map(Record._make, connection.execute(statement)))


def scan(database: Database, query: Query) -> Iterator[Record]:
    """The matches in the chain's order, as far as its present head, a few at a time."""
    with database.reading() as connection:
        end = head(connection).sequence
    while True:
        checkpoint()
        statement = select(records).where(*query.conditions(), _c.sequence <= end)
        with database.reading() as connection:
            rows = connection.execute(statement.order_by(_c.sequence).limit(CHUNK)).all()
        yield from map(Record._make, rows)
        if len(rows) < CHUNK:
            return
        query = replace(query, after=rows[-1].sequence)


def count(database: Database, query: Query) -> int:
    statement = select(func.count()).select_from(records).where(*query.conditions())
    with database.reading() as connection:
        return connection.execute(statement).scalar_one()


def _with_id(
    database: Database, decision_id: str, kinds: Sequence[str], limit: int | None
) -> list[Record]:
    if not decision_id or "\0" in decision_id:
        return []
    query = select(records).where(_c.decision_id == decision_id, _c.kind.in_(kinds))
    with database.reading() as connection:
        return list(map(Record._make, connection.execute(query.order_by(_c.sequence).limit(limit))))
