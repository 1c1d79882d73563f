"""Keeps the tables that help to find records: references, lines, reviews and the review queue.

They are no part of the chain, and `rebuild` makes them from it. They only say where to look: what a
record means is always read from the record itself.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

from google.protobuf.message import DecodeError
from sqlalchemy import ColumnElement, Connection, delete, insert, select, text

from cardan.display.line_keys import placed_reference, position_key, reference_key
from cardan.store import times
from cardan.store.compression import decompress
from cardan.store.tables import (
    is_set,
    line_checks,
    positions,
    records,
    reference_keys,
    review_queue,
    reviews,
)
from cardan_client.v1.candidate_pb2 import VERDICT_NEEDS_REVIEW, VERDICT_REJECTED
from cardan_client.v1.order_pb2 import REVIEW_OUTCOME_REFUSED, REVIEW_OUTCOME_REVOKED, Review
from cardan_client.v1.selection_pb2 import CheckRequest, CheckResponse

TABLES = (reference_keys, line_checks, positions, reviews, review_queue)

Row = dict[str, Any]

_ROWS = 500
_c = records.c

# Many answers wait for these statements, so they skip the work of SQLAlchemy's expressions.
_ADD_REFERENCE = text(
    "INSERT INTO reference_keys (reference, key) VALUES (:reference, :key) ON CONFLICT DO NOTHING"
)
_ADD_CHECK = insert(line_checks)
_CHECK = text("SELECT * FROM line_checks WHERE decision_id = :decision_id")
_SELECTION_REFERENCE = text(
    "SELECT reference FROM records WHERE decision_id = :selection_id ORDER BY sequence LIMIT 1"
)
_PLACE = text("""
    INSERT INTO positions (order_key, position_key, name, decision_id, caller, changed, time)
    VALUES (:order_key, :position_key, :name, :decision_id, :caller, :sequence, :time)
    ON CONFLICT (order_key, position_key) DO UPDATE SET decision_id = excluded.decision_id,
        caller = excluded.caller, changed = excluded.changed, time = excluded.time""")
# Conditions for the checks on the line of a placed check, and on that of a choice.
_ON_POSITION = "name = :name AND (order_key = :order_key OR order_key = '')"
_FROM_SELECTION = "selection_id != '' AND selection_id = :selection_id"
# The positions on whose line a check is: its own, or any that has superseded it by its reference.
_ITS_POSITIONS = "name = :name AND (order_key = :order_key OR :order_key = '')"
_TOUCH = text(f"UPDATE positions SET changed = :event, time = :time WHERE {_ITS_POSITIONS}")
_CURRENT = text(f"""
    SELECT decision_id FROM positions WHERE {_ITS_POSITIONS}
    UNION SELECT decision_id FROM line_checks WHERE {_FROM_SELECTION} AND is_open""")
_CLOSE = text("UPDATE line_checks SET is_open = false WHERE decision_id = :decision_id")
_ENQUEUE = text("""
    INSERT INTO review_queue (decision_id, waits_from, event)
    VALUES (:decision_id, :waits_from, :event)
    ON CONFLICT (decision_id) DO UPDATE SET waits_from = excluded.waits_from,
        event = excluded.event, idle_under = '', idle_until = NULL""")
_REQUEUE = text("""
    UPDATE review_queue SET waits_from = :waits_from, event = :event, idle_under = '',
        idle_until = NULL WHERE decision_id = :decision_id""")
_DEQUEUE = text("DELETE FROM review_queue WHERE decision_id = :decision_id")


class _Line:
    """The statements about the earlier checks of one kind of line."""

    def __init__(self, condition: str) -> None:
        ids = f"SELECT decision_id FROM line_checks WHERE {condition}"
        self.earlier = text(f"{ids} LIMIT 1")
        self.dequeue = text(f"DELETE FROM review_queue WHERE decision_id IN ({ids})")
        self.close = text(f"UPDATE line_checks SET is_open = false WHERE {condition} AND is_open")
        self.refusal = text(f"SELECT 1 FROM reviews WHERE is_refusal AND decision_id IN ({ids})")


_PLACED, _CHOSEN = _Line(_ON_POSITION), _Line(_FROM_SELECTION)


def add(connection: Connection, new: Sequence[Any]) -> None:
    """Follows records that were just stored, in the same transaction and in the chain's order."""
    _add_references(connection, (record.reference for record in new))
    _follow(connection, new)


def forget(connection: Connection, leaving: ColumnElement[bool]) -> None:
    """Removes what only the records that are about to be deleted needed."""
    checks = select(_c.decision_id).where(leaving, _c.kind == "check")
    for table in (line_checks, reviews, review_queue):
        connection.execute(delete(table).where(table.c.decision_id.in_(checks)))
    name, names = reference_keys.c.reference, select(_c.reference).where(leaving)
    staying = select(_c.sequence).where(is_set(_c.reference), _c.reference == name, ~leaving)
    connection.execute(delete(reference_keys).where(name.in_(names), ~staying.exists()))


def rebuild(connection: Connection) -> None:
    """Makes the tables anew from the records."""
    for table in TABLES:
        connection.execute(delete(table))
    references = select(_c.reference).where(is_set(_c.reference)).distinct()
    _add_references(connection, connection.scalars(references).all())
    of_checks = select(records).where(_c.kind.in_(("check", "review", "withdrawal", "purchase")))
    first = of_checks.order_by(_c.sequence).limit(_ROWS)
    rows = connection.execute(first).all()
    while rows:
        _follow(connection, rows)
        rows = connection.execute(first.where(_c.sequence > rows[-1].sequence)).all()


def _add_references(connection: Connection, references: Iterable[Any]) -> None:
    # SQLite lets a damaged column hold any type.
    names = {name for name in references if name and isinstance(name, str)}
    if names:
        rows = [{"reference": name, "key": reference_key(name)} for name in names]
        connection.execute(_ADD_REFERENCE, rows)


def _follow(connection: Connection, new: Sequence[Any]) -> None:
    # Checks that touch no other row are added together, but before any record that may need them.
    plain: list[Row] = []

    def add_plain() -> None:
        if plain:
            connection.execute(_ADD_CHECK, plain)
            plain.clear()

    for record in new:
        # A damaged record must not stop a copy or a migration. Verifying the log names it.
        with suppress(DecodeError, TypeError, ValueError, AttributeError):
            if record.kind == "check" and record.note != "substitute":
                request = CheckRequest.FromString(record.request)
                if request.HasField("placement") or record.selection_id or request.request_review:
                    add_plain()
                    _add_check(connection, record, request)
                elif record.reference:
                    plain.append(_check_row(record, record.reference, _response(record)))
            elif record.kind in ("review", "withdrawal", "purchase"):
                add_plain()
                _add_event(connection, record)
    add_plain()


def _response(record: Any) -> CheckResponse:
    return CheckResponse.FromString(decompress(record.response))


def _check_row(record: Any, reference: str, response: CheckResponse) -> Row:
    is_open = response.candidate.verdict != VERDICT_REJECTED and not response.not_chosen_reason
    return {
        "sequence": record.sequence,
        "decision_id": record.decision_id,
        "caller": record.caller,
        "selection_id": record.selection_id,
        "name": reference_key(reference),
        "order_key": "",
        "position_key": "",
        "is_open": is_open,
    }


def _add_check(connection: Connection, record: Any, request: CheckRequest) -> None:
    response, was_refused = _response(record), False
    row = _check_row(record, record.reference, response)
    if request.HasField("placement"):
        row["selection_id"], row["name"] = "", reference_key(placed_reference(request.placement))
        row["order_key"] = reference_key(request.placement.order)
        row["position_key"] = position_key(request.placement.position)
        was_refused = _supersede(connection, _PLACED, row)
        connection.execute(_PLACE, row | {"time": record.time})
    elif record.selection_id:
        row["name"] = row["name"] or reference_key(
            connection.scalar(_SELECTION_REFERENCE, row) or ""
        )
        if response.chosen:
            was_refused = _supersede(connection, _CHOSEN, row)
    connection.execute(_ADD_CHECK, row)
    if row["is_open"] and (was_refused or response.candidate.verdict == VERDICT_NEEDS_REVIEW):
        place = {"waits_from": record.time, "event": record.sequence}
        connection.execute(_ENQUEUE, row | place)


def _supersede(connection: Connection, line: _Line, row: Row) -> bool:
    """Closes the earlier checks of a line, and says whether a reviewer ever refused one."""
    if connection.scalar(line.earlier, row) is None:
        return False
    connection.execute(line.dequeue, row)
    connection.execute(line.close, row)
    return connection.scalar(line.refusal, row) is not None


def _add_event(connection: Connection, record: Any) -> None:
    event = {"decision_id": record.decision_id, "event": record.sequence, "time": record.time}
    check = connection.execute(_CHECK, event).mappings().first()
    if check:
        connection.execute(_TOUCH, {**check, **event})
    if record.kind == "withdrawal":
        connection.execute(_CLOSE, event)
        connection.execute(_DEQUEUE, event)
    elif record.kind == "review":
        current = connection.scalars(_CURRENT, dict(check)).all() if check else []
        _add_review(connection, record, current)


def _add_review(connection: Connection, record: Any, current: Sequence[str]) -> None:
    """`current` are the latest revisions of the lines that the reviewed check is on."""
    review = Review.FromString(decompress(record.response))
    expires = times.read_field(review, "expire_time")
    own = {"decision_id": record.decision_id}
    is_refusal = review.outcome == REVIEW_OUTCOME_REFUSED
    connection.execute(
        insert(reviews),
        own | {"sequence": record.sequence, "is_refusal": is_refusal, "expires": expires},
    )
    waits_from = record.time if review.outcome == REVIEW_OUTCOME_REVOKED else expires
    place = {"waits_from": waits_from, "event": record.sequence}
    connection.execute(_ENQUEUE if record.decision_id in current else _REQUEUE, own | place)
    for later in set(current) - {record.decision_id}:
        connection.execute(_ENQUEUE, place | {"decision_id": later, "waits_from": record.time})
