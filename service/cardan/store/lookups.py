"""Keeps the two tables that help to find records: folded references, and the review queue.

They are no part of the chain, and `rebuild` makes them from it. They only say where to look: what a
record means is always read from the record itself.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

from google.protobuf.message import DecodeError
from sqlalchemy import ColumnElement, Connection, delete, insert, select, text, update

from cardan.store import times
from cardan.store.compression import decompress
from cardan.store.tables import is_set, records, reference_keys, review_queue
from cardan_client.v1.candidate_pb2 import VERDICT_NEEDS_REVIEW
from cardan_client.v1.order_pb2 import REVIEW_OUTCOME_REVOKED, Review
from cardan_client.v1.selection_pb2 import CheckRequest, CheckResponse

TABLES = (reference_keys, review_queue)

_ROWS = 500
_c, _queue = records.c, review_queue.c
_ADD_REFERENCE = text(
    "INSERT INTO reference_keys (reference, key) VALUES (:reference, :key) ON CONFLICT DO NOTHING"
)


def reference_key(reference: str) -> str:
    """A reference without its letter case. The two databases would each fold it their own way."""
    return reference.strip().casefold()


def add(connection: Connection, new: Sequence[Any]) -> None:
    """Follows records that were just stored, in the same transaction and in the chain's order."""
    _add_references(connection, (record.reference for record in new))
    _follow(connection, new)


def forget(connection: Connection, leaving: ColumnElement[bool]) -> None:
    """Removes what only the records that are about to be deleted needed."""
    ids, names = (select(column).where(leaving) for column in (_c.decision_id, _c.reference))
    connection.execute(delete(review_queue).where(_queue.decision_id.in_(ids)))
    name = reference_keys.c.reference
    staying = select(_c.sequence).where(is_set(_c.reference), _c.reference == name, ~leaving)
    connection.execute(delete(reference_keys).where(name.in_(names), ~staying.exists()))


def rebuild(connection: Connection) -> None:
    """Makes both tables anew from the records."""
    for table in TABLES:
        connection.execute(delete(table))
    references = select(_c.reference).where(is_set(_c.reference)).distinct()
    _add_references(connection, connection.scalars(references).all())
    of_checks = select(records).where(_c.kind.in_(("check", "review", "withdrawal")))
    query = first = of_checks.order_by(_c.sequence).limit(_ROWS)
    while rows := connection.execute(query).all():
        _follow(connection, rows)
        query = first.where(_c.sequence > rows[-1].sequence)


def _add_references(connection: Connection, references: Iterable[Any]) -> None:
    # SQLite lets a damaged column hold any type.
    if names := {name for name in references if name and isinstance(name, str)}:
        rows = [{"reference": name, "key": reference_key(name)} for name in names]
        connection.execute(_ADD_REFERENCE, rows)


def _follow(connection: Connection, new: Sequence[Any]) -> None:
    for record in new:
        # A damaged record must not stop a copy or a migration. Verifying the log names it.
        with suppress(DecodeError, TypeError, ValueError):
            _update_queue(connection, record)


def _update_queue(connection: Connection, record: Any) -> None:
    if record.kind == "check":
        if record.selection_id or CheckRequest.FromString(record.request).request_review:
            _add_check(connection, record, CheckResponse.FromString(decompress(record.response)))
    elif record.kind == "review":
        review = Review.FromString(decompress(record.response))
        is_revoked = review.outcome == REVIEW_OUTCOME_REVOKED
        waits_from = record.time if is_revoked else times.read_field(review, "expire_time")
        own = _queue.decision_id == record.decision_id
        connection.execute(update(review_queue).where(own).values(waits_from=waits_from))
    elif record.kind == "withdrawal":
        connection.execute(delete(review_queue).where(_queue.decision_id == record.decision_id))


def _add_check(connection: Connection, record: Any, response: CheckResponse) -> None:
    if response.chosen:
        earlier = select(_c.decision_id).where(
            is_set(_c.selection_id), _c.selection_id == record.selection_id
        )
        connection.execute(delete(review_queue).where(_queue.decision_id.in_(earlier)))
    if response.candidate.verdict == VERDICT_NEEDS_REVIEW and not response.not_chosen_reason:
        row = {"decision_id": record.decision_id, "waits_from": record.time}
        connection.execute(insert(review_queue), row)
