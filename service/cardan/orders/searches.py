"""Finds the checks and reviews of orders. Each search runs on an index."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple

from sqlalchemy import Column, ColumnElement, Connection, Row, Select, func, or_, select, union

from cardan.audit import queries
from cardan.audit.order_records import parts_of
from cardan.audit.records import PAGE, WITHDRAWAL, Record
from cardan.display.line_keys import placed_reference, position_key, reference_key
from cardan.store.database import Database
from cardan.store.tables import IS_REVIEW, is_set, line_checks, positions, records
from cardan_client.v1.selection_pb2 import Placement

_c, _lines, _positions = records.c, line_checks.c, positions.c


class Entry(NamedTuple):
    """A row of the table `line_checks`."""

    sequence: int
    decision_id: str
    caller: str
    selection_id: str
    name: str
    order_key: str
    position_key: str
    is_open: bool


class OrderRow(NamedTuple):
    """An order, with the sequence and the time of its latest record."""

    key: str
    changed: int
    time: int


def entries(connection: Connection, decision_ids: Collection[str]) -> list[Entry]:
    return _entries(connection, select(line_checks), _lines.decision_id, decision_ids)


def entries_named(connection: Connection, names: Collection[str]) -> list[Entry]:
    return _entries(connection, select(line_checks), _lines.name, names)


def entries_from(connection: Connection, selection_ids: Collection[str]) -> list[Entry]:
    """The checks with no placement that name these selections."""
    query = select(line_checks).where(is_set(_lines.selection_id))
    return _entries(connection, query, _lines.selection_id, selection_ids)


def placed_names(connection: Connection, names: Collection[str]) -> set[str]:
    """Those of some names that are a position's."""
    return {row.name for row in _where_in(connection, select(positions), _positions.name, names)}


def open_counts(connection: Connection, names: Collection[str]) -> Counter[str]:
    """How many checks stand under each name."""
    query: Any = select(_lines.name, func.count().label("checks"))
    query = query.where(_lines.is_open).group_by(_lines.name)
    rows = _where_in(connection, query, _lines.name, names)
    return Counter({row.name: row.checks for row in rows})


def records_by_id(connection: Connection, decision_ids: Collection[str]) -> dict[str, list[Record]]:
    """Each decision's own record and then its events, without a selection's later pages."""
    found = defaultdict(list)
    rows = _where_in(
        connection, select(records).where(_c.kind != PAGE), _c.decision_id, decision_ids
    )
    for record in sorted(map(Record._make, rows), key=lambda record: record.sequence):
        found[record.decision_id].append(record)
    return found


def checks_from(connection: Connection, selection_id: str) -> list[Record]:
    """The checks that name a selection, newest first."""
    query = select(records).where(is_set(_c.selection_id), _c.selection_id == selection_id)
    return list(map(Record._make, connection.execute(query.order_by(_c.sequence.desc()))))


def reference_of(database: Database, record: Record) -> str:
    """A record's reference, or else that of the selection that it names."""
    if record.reference:
        return record.reference
    selections = queries.pages(database, record.selection_id, 1)
    return selections[0].reference if selections and selections[0].is_intact else ""


def holders(connection: Connection, placement: Placement) -> set[str]:
    """Whose a position is: its line's caller, or else those of the checks with its reference."""
    order_key, name = reference_key(placement.order), reference_key(placed_reference(placement))
    withdrawal = select(_c.sequence).where(
        _c.decision_id == _positions.decision_id, _c.kind == WITHDRAWAL
    )
    current = select(_positions.caller).where(
        _positions.order_key == order_key,
        _positions.position_key == position_key(placement.position),
        ~withdrawal.exists(),
    )
    unplaced = select(_lines.caller).where(
        _lines.name == name, _lines.is_open, func.length(_lines.order_key) == 0
    )
    return set(connection.scalars(current)) or set(connection.scalars(unplaced))


def checks_of_order(
    connection: Connection, reference: str, owner: str | None, after: int, limit: int
) -> list[Entry]:
    """An order's checks, oldest first. With an `owner`, they are only that caller's."""
    key = reference_key(reference)
    order_key = key.removesuffix("/")
    is_order = connection.scalar(select(positions).where(_positions.order_key == key).limit(1))
    # A placed line is found by its order, and otherwise only by its whole ORDER/POSITION.
    placed = _lines.order_key == key if is_order else _lines.name == key
    numbers = union(
        select(_lines.sequence).where(placed),
        select(_lines.sequence).where(_lines.order_key == order_key, is_set(_lines.order_key)),
        select(_lines.sequence).where(*_unplaced_under(key)),
    )
    query = select(line_checks).where(_lines.sequence.in_(numbers), _lines.sequence > after)
    if owner:
        query = query.where(_lines.caller == owner)
    return list(map(Entry._make, connection.execute(query.order_by(_lines.sequence).limit(limit))))


def has_unplaced(connection: Connection, reference: str, owner: str | None) -> bool:
    """Whether a check with no placement stands under an order's reference."""
    query = select(_lines.sequence).where(
        *_unplaced_under(reference_key(reference)), _lines.is_open
    )
    if owner:
        query = query.where(_lines.caller == owner)
    return connection.scalar(query.limit(1)) is not None


def current_checks(
    connection: Connection, order_key: str, owner: str | None, after: str, limit: int
) -> Sequence[Row[Any]]:
    """The rows of an order's positions after the key `after`, in natural order."""
    query = select(positions).where(
        _positions.order_key == order_key, _positions.position_key > after
    )
    if owner:
        query = query.where(_positions.caller == owner)
    return connection.execute(query.order_by(_positions.position_key).limit(limit)).all()


def orders(
    connection: Connection, owner: str | None, before: int | None, limit: int
) -> list[OrderRow]:
    """The orders whose latest record is before a sequence, latest first."""
    changed = func.max(_positions.changed)
    query = select(_positions.order_key, changed, func.max(_positions.time))
    query = query.group_by(_positions.order_key).order_by(changed.desc(), _positions.order_key)
    if owner:
        query = query.where(_positions.caller == owner)
    if before is not None:
        query = query.having(changed < before)
    return list(map(OrderRow._make, connection.execute(query.limit(limit))))


def reviews_like(
    database: Database, check: Record, part_number: str, rule_ids: Sequence[str], limit: int
) -> list[Record]:
    """The latest reviews of other checks of a part that settled any of these rules."""
    query = select(records).where(
        IS_REVIEW,
        _c.parts == parts_of(part_number),
        _c.decision_id != check.decision_id,
        or_(False, *(_c.note.contains(f"\n{rule}\n", autoescape=True) for rule in rule_ids)),
    )
    with database.reading() as connection:
        rows = connection.execute(query.order_by(_c.sequence.desc()).limit(limit))
        return list(map(Record._make, rows))


def _unplaced_under(key: str) -> tuple[ColumnElement[bool], ...]:
    # Asked for an empty order_key, a database might search by that, and read every such check.
    return queries.is_under(_lines.name, key), func.length(_lines.order_key) == 0


def _entries(
    connection: Connection, query: Select[Any], column: Column[str], values: Collection[str]
) -> list[Entry]:
    """Oldest first."""
    return sorted(map(Entry._make, _where_in(connection, query, column, values)))


def _where_in(
    connection: Connection, query: Select[Any], column: Column[str], values: Collection[str]
) -> Iterator[Row[Any]]:
    for some in queries.in_chunks(list(values)):
        yield from connection.execute(query.where(column.in_(some))).all()
