"""Finds the old records that stay in the database, because a line still needs them.

A position keeps its current revision, and each earlier one that has an event: a review, a
withdrawal or a purchase. It also keeps those of other callers, who may not approve what they asked
for. Any check stays if it may wait for a review or was ever refused. So does one that stayed before
and has an event too new for the archive. The other choices from its selection stay with it, and
with any choice that is too new. With each check stay its events and its selection.
"""

from typing import Any

from sqlalchemy import CompoundSelect, Connection, Select, or_, select, union

from cardan.audit.records import ABOUT_A_CHECK, CHECK, SELECT
from cardan.store.tables import is_set, line_checks, positions, records, review_queue, reviews

_c, _lines = records.c, line_checks.c


def needed_records(connection: Connection, archived: range) -> list[int]:
    """The numbers of those records, as far as the end of a new archive, in order."""
    checks = _needed_checks(archived).cte("checks")
    ids = select(checks.c.decision_id)
    selections = select(_c.selection_id).where(_c.decision_id.in_(ids), _c.kind == CHECK)
    is_old = _c.sequence < archived.stop
    numbers = union(
        select(_c.sequence).where(is_old, _c.decision_id.in_(ids)),
        select(_c.sequence).where(is_old, _c.decision_id.in_(selections), _c.kind == SELECT),
    )
    return sorted(connection.scalars(numbers))


def checks_on_positions() -> Select[Any]:
    """The placed checks, and those that share a position's name."""
    return select(_lines.decision_id).where(_lines.name.in_(select(positions.c.name)))


def _needed_checks(archived: range) -> CompoundSelect[Any]:
    queued = select(review_queue.c.decision_id).where(review_queue.c.waits_from.is_not(None))
    refused = select(reviews.c.decision_id).where(reviews.c.is_refusal)
    later = records.alias().c
    noted = select(later.decision_id).where(
        later.sequence >= archived.stop, later.kind.in_(ABOUT_A_CHECK)
    )
    noted_since = select(_c.decision_id).where(
        _c.decision_id.in_(noted), _c.kind == CHECK, _c.sequence < archived.start
    )
    is_unsettled = or_(
        _lines.decision_id.in_(queued),
        _lines.decision_id.in_(refused),
        _lines.decision_id.in_(noted_since),
        _lines.sequence >= archived.stop,
    )
    selections = select(_lines.selection_id).where(is_set(_lines.selection_id), is_unsettled)
    is_from_those = is_set(_lines.selection_id) & _lines.selection_id.in_(selections)
    choices = select(_lines.decision_id).where(is_from_those)
    with_events = select(_c.decision_id).where(
        _c.kind.in_(ABOUT_A_CHECK), _c.decision_id.in_(checks_on_positions())
    )
    by_others = select(_lines.decision_id).where(
        _lines.name == positions.c.name, _lines.caller != positions.c.caller
    )
    current = select(positions.c.decision_id)
    return union(current, queued, refused, noted_since, choices, with_events, by_others)
