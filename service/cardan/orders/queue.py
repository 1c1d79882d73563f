"""The reviewers' queue. Its table names the checks that may wait, and their standing settles it.

A check that is found not to wait is marked so, for the live release and until its line's next
record. So each outdated line is judged once, and not each time that the queue is opened.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from time import monotonic
from typing import NamedTuple

from sqlalchemy import bindparam, select, tuple_, update

from cardan.errors import CardanError, UnavailableError
from cardan.orders.history import Find, History, histories_of
from cardan.orders.live import is_rejected
from cardan.orders.standing import WAITING, Standing, standing_of
from cardan.selection.release import Release
from cardan.store import times
from cardan.store.database import Database
from cardan.store.tables import review_queue

# Where a check stands in the queue: the time from which it waits, and its decision_id.
QueuePlace = tuple[int, str]

TIDY_SECONDS = 10

_CHECKS_AT_A_TIME = 64

_queue = review_queue.c
_MARK_IDLE = (
    update(review_queue)
    .where(_queue.decision_id == bindparam("check"), _queue.event == bindparam("seen"))
    .values(idle_under=bindparam("release"), idle_until=bindparam("until"))
)


class Waiting(NamedTuple):
    place: QueuePlace
    history: History
    standing: Standing


def waiting(database: Database, find: Find, live: Release, after: QueuePlace) -> Iterator[Waiting]:
    """The checks that wait for a review, longest waiting first."""
    return chain.from_iterable(_examined(database, find, live, after))


def tidy(database: Database, find: Find, live: Release) -> None:
    """Marks what a new live release has outdated, so that no reviewer has to wait for that.

    It stops after TIDY_SECONDS. The queue's next reader does the rest.
    """
    deadline = monotonic() + TIDY_SECONDS
    with suppress(CardanError):
        for _ in _examined(database, find, live, (0, "")):
            if monotonic() > deadline:
                break


def _examined(
    database: Database, find: Find, live: Release, after: QueuePlace
) -> Iterator[list[Waiting]]:
    """Goes through the table a few checks at a time, and gives those of them that wait."""
    now, place = times.now(), (_queue.waits_from, _queue.decision_id)
    may_wait = (_queue.idle_under != live.id) | (_queue.idle_until <= now)
    while True:
        query = select(review_queue).where(
            _queue.waits_from <= now, tuple_(*place) > after, may_wait
        )
        with database.reading() as connection:
            rows = connection.execute(query.order_by(*place).limit(_CHECKS_AT_A_TIME)).all()
            histories = histories_of(connection, [row.decision_id for row in rows], find)
        by_id, found, marks = {row.decision_id: row for row in rows}, [], []
        for history in (history for history in histories if not history.fault):
            row = by_id[history.check.record.decision_id]
            standing = None if _is_rejected_now(history, live) else standing_of(history, live, now)
            if standing and standing.standing == WAITING:
                found.append(Waiting((row.waits_from, row.decision_id), history, standing))
            else:
                mark = {"check": row.decision_id, "seen": row.event, "release": live.id}
                marks.append(mark | {"until": _end_of_review(standing)})
        if marks:
            # The marks only save time, so the queue is still given while nothing can be written.
            with suppress(UnavailableError), database.writing() as connection:
                connection.execute(_MARK_IDLE, marks)
        yield found
        if len(rows) < _CHECKS_AT_A_TIME:
            return
        after = rows[-1].waits_from, rows[-1].decision_id


def _is_rejected_now(history: History, live: Release) -> bool:
    check = history.check
    is_of_another = check.record.release_id != live.id
    return is_of_another and is_rejected(live, check.request, check.response.candidate)


def _end_of_review(standing: Standing | None) -> int | None:
    review = standing.ruling.review if standing else None
    return times.read_field(review, "expire_time") if review else None
