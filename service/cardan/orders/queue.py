"""The reviewers' queue. Its table names the checks that may wait, and their standing settles it.

A check that is found not to wait is marked so, for the live release and until its line's next
record. So each outdated line is judged once, and not each time that the queue is opened.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from sqlalchemy import Row, bindparam, select, tuple_, update

from cardan.errors import UnavailableError
from cardan.orders.history import Find, History, histories_of
from cardan.orders.standing import WAITING, Standing, standing_of
from cardan.selection.release import Release
from cardan.store import times
from cardan.store.database import Database
from cardan.store.tables import review_queue

# Where a check stands in the queue: the time from which it waits, and its decision_id.
QueuePlace = tuple[int, str]

_CHECKS_AT_A_TIME = 64

_queue = review_queue.c
_MARK_IDLE = (
    update(review_queue)
    .where(_queue.decision_id == bindparam("check"), _queue.event == bindparam("seen"))
    .values(idle_under=bindparam("release"), idle_until=bindparam("until"))
)


def waiting(
    database: Database, find: Find, live: Release, after: QueuePlace
) -> Iterator[tuple[QueuePlace, History, Standing]]:
    """The checks that wait for a review, longest waiting first."""
    now, place = times.now(), (_queue.waits_from, _queue.decision_id)
    may_wait = (_queue.idle_under != live.id) | (_queue.idle_until <= now)
    while True:
        query = select(review_queue).where(
            _queue.waits_from <= now, tuple_(*place) > after, may_wait
        )
        with database.reading() as connection:
            rows = connection.execute(query.order_by(*place).limit(_CHECKS_AT_A_TIME)).all()
            histories = histories_of(connection, [row.decision_id for row in rows], find)
        by_id = {row.decision_id: row for row in rows}
        judged = [
            (by_id[history.check.record.decision_id], history, standing_of(history, live, now))
            for history in histories
        ]
        _mark_idle(database, live, [one for one in judged if one[2].standing != WAITING])
        for row, history, standing in judged:
            if standing.standing == WAITING:
                yield (row.waits_from, row.decision_id), history, standing
        if len(rows) < _CHECKS_AT_A_TIME:
            return
        after = rows[-1].waits_from, rows[-1].decision_id


def _mark_idle(
    database: Database, live: Release, idle: Sequence[tuple[Row[Any], History, Standing]]
) -> None:
    marks = [
        {"check": row.decision_id, "seen": row.event, "release": live.id, "until": _end(standing)}
        for row, history, standing in idle
        if not history.fault
    ]
    if marks:
        # The marks only save time, so the queue is still given while nothing can be written.
        with suppress(UnavailableError), database.writing() as connection:
            connection.execute(_MARK_IDLE, marks)


def _end(standing: Standing) -> int | None:
    review = standing.ruling.review
    return times.read_field(review, "expire_time") if review else None
