"""Appends to the chain. Whoever arrives during a commit shares the next one."""

import os
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from itertools import islice

from sqlalchemy import Connection, delete, insert

from cardan.audit import queries
from cardan.audit.health import Health
from cardan.audit.records import ACTIVATION, Record
from cardan.errors import UnavailableError
from cardan.store import lookups, times
from cardan.store.database import Database
from cardan.store.tables import probes

# Several decisions' worth, so that the last free blocks of a disk do not pass for recovery.
_PROBE_BYTES = 2**17
_TURN_SECONDS = 0.5

# Every answer waits for these statements, so they skip the work of SQLAlchemy's expressions.
_COLUMNS = ", ".join(Record._fields)
_INSERT = f"INSERT INTO records ({_COLUMNS}) VALUES ({{}})"
_EARLIER = (
    f"SELECT {_COLUMNS} FROM records WHERE request_id != '' AND caller IN ({{}}) "
    "AND request_id IN ({})"
)


@dataclass
class _Ticket:
    """One caller's records, and in the end what became of them."""

    records: Sequence[Record]
    outcome: list[Record] | str | None = None


class AuditLog:
    """The chain of one database. Any number of processes may each have one."""

    def __init__(self, database: Database) -> None:
        self.database = database
        self.health = Health(self._probe)
        self._turn = threading.Lock()
        self._waiting: list[_Ticket] = []
        self._is_committing = False
        self._committed = threading.Condition()

    def close(self) -> None:
        self.health.close()

    @contextmanager
    def turn(self) -> Iterator[None]:
        """Is held to work out a decision, and to chain records. It guards no data.

        Python runs one thread at a time anyway. A committer that competed with many would keep the
        database's lock for as long as they work, and so hold up every other process. Nobody waits
        long for a turn, so that neither a huge request nor an outage makes a queue.
        """
        is_held = not self.health.problem and self._turn.acquire(timeout=_TURN_SECONDS)
        try:
            yield
        finally:
            if is_held:
                self._turn.release()

    def append(self, new: Sequence[Record]) -> list[Record]:
        """Commits records, and gives them back as stored.

        One whose caller has used its request id before is left out, and the earlier one is given.
        """
        ticket = _Ticket(new)
        with self._committed:
            self._waiting.append(ticket)
            while self._is_committing and ticket.outcome is None:
                self._committed.wait()
            if is_leading := ticket.outcome is None:
                self._is_committing = True
        if is_leading:
            self._lead()
        if not isinstance(ticket.outcome, list):
            raise UnavailableError(
                f"no answer is given, as it cannot be recorded: {ticket.outcome}"
            )
        return ticket.outcome

    def activate(
        self, release_id: str, caller: str, reason: str, expected: int | None = None
    ) -> Record | None:
        """Makes a saved release the active one.

        With `expected`, the sequence of an activation or 0, only if no other has come since.
        """
        record = Record(kind=ACTIVATION, caller=caller, release_id=release_id, note=reason)
        with self.database.writing() as connection:
            latest = queries.latest(connection, ACTIVATION, 1)
            if expected not in (None, latest[0].sequence if latest else 0):
                return None
            return chain(connection, [record])[0]

    def active(self) -> Record | None:
        return next(iter(self.activations(1)), None)

    def activations(self, limit: int | None = None) -> list[Record]:
        """Newest first."""
        with self.database.reading() as connection:
            return queries.latest(connection, ACTIVATION, limit)

    def by_request_id(self, caller: str, request_id: str) -> Record | None:
        with self.database.reading() as connection:
            wanted = Record(caller=caller, request_id=request_id)
            return _earlier(connection, [wanted]).get((caller, request_id))

    def by_decision_id(self, decision_id: str) -> Record | None:
        """The first page of a decision."""
        return next(iter(queries.pages(self.database, decision_id, 1)), None)

    def _lead(self) -> None:
        """Commits for all who are waiting, in the thread of one of them."""
        group: list[_Ticket] = []
        failure = "the commit was interrupted"
        try:
            with ExitStack() as turn:
                turn.enter_context(self.turn())
                with self._committed:
                    group, self._waiting = self._waiting, []
                with self.database.writing() as connection:
                    stored = iter(chain(connection, [r for t in group for r in t.records]))
                    # Others decide while the disk is flushed.
                    turn.close()
            failure = ""
            self.health.report("")
        except UnavailableError as error:
            failure = str(error)
            self.health.report(failure)
        finally:
            with self._committed:
                if failure:
                    # Those who queued meanwhile would only wait as long again for the same end.
                    group, self._waiting = group + self._waiting, []
                for ticket in group:
                    ticket.outcome = failure or list(islice(stored, len(ticket.records)))
                self._is_committing = False
                self._committed.notify_all()

    def _probe(self) -> None:
        """Takes the lock, which costs no write. To end an outage, it must also write."""
        is_out = bool(self.health.problem)
        with self.database.writing() as connection:
            if is_out:
                connection.execute(delete(probes))
                connection.execute(
                    insert(probes), {"number": 1, "content": os.urandom(_PROBE_BYTES)}
                )
        if is_out:
            self.health.report("")


def chain(connection: Connection, new: Sequence[Record]) -> list[Record]:
    """Adds records at the head, which only the holder of the write lock can know."""
    head = queries.head(connection)
    earlier, time = _earlier(connection, new), times.now()
    stored, rows = [], []
    for record in new:
        key = record.caller, record.request_id
        if key in earlier:
            stored.append(earlier[key])
            continue
        placed = record.after(head, time)
        head = placed.link
        stored.append(placed)
        rows.append(placed)
        if record.request_id:
            earlier[key] = placed
    if rows:
        connection.exec_driver_sql(_INSERT.format(_marks(connection, Record._fields)), rows)
        lookups.add(connection, rows)
    return stored


def _earlier(connection: Connection, new: Sequence[Record]) -> dict[tuple[str, str], Record]:
    if not (ids := [record.request_id for record in new if record.request_id]):
        return {}
    callers = list({record.caller for record in new})
    statement = _EARLIER.format(_marks(connection, callers), _marks(connection, ids))
    found = map(Record._make, connection.exec_driver_sql(statement, (*callers, *ids)))
    return {(record.caller, record.request_id): record for record in found}


def _marks(connection: Connection, values: Sequence[str]) -> str:
    return ", ".join(["?" if connection.dialect.paramstyle == "qmark" else "%s"] * len(values))
