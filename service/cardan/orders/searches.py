"""Finds the checks and reviews of orders. Each search runs on an index."""

from collections.abc import Iterator, Sequence
from typing import Any

from sqlalchemy import Select, or_, select, tuple_, union

from cardan.audit import queries
from cardan.audit.order_records import parts_of
from cardan.audit.records import CHECK, SELECT, SUBSTITUTE, Record
from cardan.store.database import Database
from cardan.store.tables import IS_REVIEW, is_set, records, review_queue

# Where a check stands in the review queue: the time from which it waits, and its decision_id.
QueuePlace = tuple[int, str]

_c, _queue = records.c, review_queue.c


def checks_from(database: Database, selection_id: str, after: int = 0) -> list[Record]:
    """The checks that name a selection, oldest first. `after` is a sequence."""
    if not selection_id:
        return []
    naming = is_set(_c.selection_id), _c.selection_id == selection_id, _c.sequence > after
    return _fetch(database, select(records).where(*naming).order_by(_c.sequence))


def checks_of_order(
    database: Database, reference: str, caller: str, after: int, limit: int
) -> list[Record]:
    """An order's checks, oldest first. One without a reference belongs to its selection's order.

    Those that FindSubstitutes made are left out. With a `caller`, they are only that caller's.
    """
    in_order = queries.is_in_order(reference)
    selections = select(_c.decision_id).where(in_order, _c.kind == SELECT)
    numbers = union(
        select(_c.sequence).where(in_order, _c.kind == CHECK, _c.note != SUBSTITUTE),
        select(_c.sequence).where(
            is_set(_c.selection_id), _c.selection_id.in_(selections), _c.reference == ""
        ),
    )
    query = select(records).where(_c.sequence.in_(numbers), _c.sequence > after)
    query = query.where(_c.caller == caller) if caller else query
    return _fetch(database, query.order_by(_c.sequence).limit(limit))


def queued_checks(
    database: Database, now: int, after: QueuePlace
) -> Iterator[tuple[QueuePlace, Record]]:
    """The checks that may be waiting for a review, longest waiting first."""
    place = _queue.waits_from, _queue.decision_id
    while True:
        query = select(*place).where(_queue.waits_from <= now, tuple_(*place) > after)
        with database.reading() as connection:
            rows = connection.execute(query.order_by(*place).limit(queries.CHUNK)).all()
        for waits_from, decision_id in rows:
            after = waits_from, decision_id
            for record in queries.pages(database, decision_id, 1):
                if record.kind == CHECK:
                    yield after, record
        if len(rows) < queries.CHUNK:
            return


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
    return _fetch(database, query.order_by(_c.sequence.desc()).limit(limit))


def _fetch(database: Database, query: Select[Any]) -> list[Record]:
    with database.reading() as connection:
        return list(map(Record._make, connection.execute(query)))
