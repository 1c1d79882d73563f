"""Finds where the old records end, even if a wrong clock dated some of them.

An archive has no gaps, so it stops at the first recent record. A record that is dated in the future
is not recent: its clock was wrong, and it is older than any record that follows it in the chain.
"""

from sqlalchemy import Connection, func, select

from cardan.audit.records import DECISIONS
from cardan.store import times
from cardan.store.tables import records

_c = records.c


def end_of_old(connection: Connection, first: int, before: int) -> int:
    """The number after the last record that is older than `before`, counting on from `first`."""
    last = select(func.max(_c.sequence)).where(_c.sequence >= first, _c.time < before)
    if recent := _first_recent(connection, first, before):
        last = last.where(_c.sequence < recent)
    return (connection.scalar(last) or first - 1) + 1


def why_left_behind(connection: Connection, first: int, before: int) -> str:
    """A warning if decisions with old dates lie after `end_of_old`. Empty if none does."""
    if not (recent := _first_recent(connection, first, before)):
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
