"""Copies a whole database into an empty one of either kind: a backup, or its restoration."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from sqlalchemy import Connection, Row, Table, func, insert, select, tuple_

from cardan.errors import BadValueError
from cardan.store import lookups, schema, tables
from cardan.store.database import Database

_ROWS = 200


def copy_database(source: Database, target: Database, advance: Callable[[int], None]) -> None:
    """Copies what the source held at one moment, while it goes on serving. It is all or nothing.

    `advance` is told how many more records are done. The lookup tables are made anew, not copied.
    """
    target.check_encoding()
    with source.snapshot() as reader, target.writing() as writer:
        if schema.read_revision(writer, target.name):
            raise BadValueError(f"{target.name} is in use by Cardan; name a new or empty database")
        schema.migrate(writer)
        for table in tables.metadata.sorted_tables:
            for rows in () if table in lookups.TABLES else _chunks(reader, table):
                writer.execute(insert(table), [row._asdict() for row in rows])
                advance(len(rows) if table is tables.records else 0)
        lookups.rebuild(writer)
        if writer.dialect.name == "postgresql":
            # PostgreSQL does not advance its sequence for rows that bring their own numbers.
            counter = func.pg_get_serial_sequence(tables.changes.name, "number")
            writer.execute(select(func.setval(counter, func.max(tables.changes.c.number))))


def _chunks(connection: Connection, table: Table) -> Iterator[Sequence[Row[Any]]]:
    key = table.primary_key.columns
    first = select(table).order_by(*key).limit(_ROWS)
    rows = connection.execute(first).all()
    while rows:
        yield rows
        last = tuple(getattr(rows[-1], column.name) for column in key)
        rows = connection.execute(first.where(tuple_(*key) > last)).all()
