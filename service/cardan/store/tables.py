"""The tables as they are today. A change here needs a revision in migrations/versions."""

from typing import Any

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    ColumnElement,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    literal_column,
)

metadata = MetaData()

# SQLite orders its rows by a key of exactly this type, and then needs no index for it.
_SERIAL = BigInteger().with_variant(Integer, "sqlite")
_BYTEWISE = Text().with_variant(Text(collation="C"), "postgresql")


def _texts(*names: str) -> list[Column[str]]:
    return [Column(name, Text, nullable=False, server_default="") for name in names]


# Each distinct file of any release, compressed, under the SHA-256 of its content.
files = Table(
    "files",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)

# Each release, with its first publication.
releases = Table(
    "releases",
    metadata,
    Column("id", Text, primary_key=True),
    Column("time", BigInteger, nullable=False),
    *_texts("caller", "reason", "version"),
)

release_files = Table(
    "release_files",
    metadata,
    Column("release_id", Text, primary_key=True),
    Column("name", Text, primary_key=True),
    Column("digest", Text, nullable=False),
)

# What was done about releases without changing an answer: validated, published or refused.
changes = Table(
    "changes",
    metadata,
    Column("number", _SERIAL, primary_key=True),
    Column("time", BigInteger, nullable=False),
    *_texts("kind", "release_id", "caller", "reason", "detail"),
)

# The hash chain. The large columns come last, so that SQLite can filter without reading them.
records = Table(
    "records",
    metadata,
    Column("sequence", _SERIAL, primary_key=True, autoincrement=False),
    *_texts("previous", "hash", "kind"),
    Column("time", BigInteger, nullable=False),
    *_texts("caller", "release_id", "version", "decision_id", "request_id", "reference"),
    *_texts("selection_id", "note", "parts"),
    Column("request", LargeBinary, nullable=False),
    Column("response", LargeBinary, nullable=False),
)

# Each distinct reference of the records, and the same without its letter case. Keys sort by their
# bytes, so that all which start alike lie together. lookups.py keeps this table and the next four.
reference_keys = Table(
    "reference_keys",
    metadata,
    Column("reference", Text, primary_key=True),
    Column("key", _BYTEWISE, nullable=False),
    Index("references_by_key", "key"),
)

# The checks that have a placement, a reference or a selection. `name` is the folded reference, or
# ORDER/POSITION. The two keys are empty without a placement, and `selection_id` is empty with one.
# `is_open` holds until the check is withdrawn or superseded, unless the rules rejected it.
line_checks = Table(
    "line_checks",
    metadata,
    Column("sequence", _SERIAL, primary_key=True, autoincrement=False),
    *_texts("decision_id", "caller", "selection_id"),
    *(Column(name, _BYTEWISE, nullable=False) for name in ("name", "order_key", "position_key")),
    Column("is_open", Boolean, nullable=False),
    Index("line_checks_by_decision", "decision_id"),
    Index("line_checks_by_name", "name", "is_open"),
    Index("line_checks_by_position", "order_key", "position_key"),
)

# Each position of each order. `changed` is the sequence of its line's latest record, and `time`
# is that record's. `caller` asked for its current revision.
positions = Table(
    "positions",
    metadata,
    Column("order_key", _BYTEWISE, primary_key=True),
    Column("position_key", _BYTEWISE, primary_key=True),
    Column("name", _BYTEWISE, nullable=False),
    *_texts("decision_id", "caller"),
    Column("changed", BigInteger, nullable=False),
    Column("time", BigInteger, nullable=False),
    Index("positions_by_change", "changed"),
    Index("positions_by_name", "name"),
)

# Each review. `expires` is null unless it is an approval that ends.
reviews = Table(
    "reviews",
    metadata,
    Column("sequence", _SERIAL, primary_key=True, autoincrement=False),
    *_texts("decision_id"),
    Column("is_refusal", Boolean, nullable=False),
    Column("expires", BigInteger),
    Index("reviews_by_decision", "decision_id"),
    Index("reviews_by_expiry", "expires", "sequence"),
)

# The checks that may wait for a review. `waits_from` is the time of the check, of a revocation, or
# of an approval's expiry. It is null while a review stands for good. `event` is the sequence of the
# record that set it. One that was found not to wait is passed over while the release `idle_under`
# is live, until the time `idle_until` if that is set.
review_queue = Table(
    "review_queue",
    metadata,
    Column("decision_id", Text, primary_key=True),
    Column("waits_from", BigInteger),
    Column("event", BigInteger, nullable=False),
    *_texts("idle_under"),
    Column("idle_until", BigInteger),
    Index("review_queue_by_time", "waits_from", "decision_id", "idle_under", "idle_until"),
)

# One row, rewritten to learn whether writing works again.
probes = Table(
    "probes",
    metadata,
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("content", LargeBinary, nullable=False),
)


def is_set(column: Column[str]) -> ColumnElement[bool]:
    """The condition of a partial index. A query must repeat it to the letter to use the index."""
    return column != literal_column("''")


def is_empty(column: Column[str]) -> ColumnElement[bool]:
    """As `is_set`."""
    return column == literal_column("''")


def _partial(name: str, *columns: Column[Any], where: Any, unique: bool = False) -> Index:
    return Index(name, *columns, unique=unique, sqlite_where=where, postgresql_where=where)


_lines = line_checks.c
_partial("line_checks_by_selection", _lines.selection_id, where=is_set(_lines.selection_id))

_c = records.c
IS_REVIEW = _c.kind == literal_column("'review'")
Index("records_by_time", _c.time, _c.sequence)
Index("records_by_decision", _c.decision_id, _c.sequence)
_partial("records_by_request", _c.request_id, _c.caller, where=is_set(_c.request_id), unique=True)
_partial("records_by_reference", _c.reference, where=is_set(_c.reference))
_partial("records_by_kind", _c.kind, _c.sequence, where=is_empty(_c.decision_id))
_partial("records_by_selection", _c.selection_id, _c.sequence, where=is_set(_c.selection_id))
_partial("reviews_by_part", _c.parts, _c.sequence, where=IS_REVIEW)
