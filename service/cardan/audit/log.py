"""Appends records to the chain. Those that arrive during a commit are committed together next."""

import os
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from itertools import islice

from sqlalchemy import Connection, delete, insert

from cardan.audit import queries
from cardan.audit.health import Health
from cardan.audit.records import ACTIVATION, Guard, Record
from cardan.errors import CardanError, UnavailableError
from cardan.store import lookups, times
from cardan.store.database import Database
from cardan.store.tables import probes

# The size of several decisions, so that a disk with only a few free blocks still counts as full.
_PROBE_BYTES = 2**17
_TURN_SECONDS = 0.5

# Every answer waits for these statements, so they skip the work of SQLAlchemy's expressions.
_COLUMNS = ", ".join(Record._fields)
_INSERT = f"INSERT INTO records ({_COLUMNS}) VALUES ({{}})"
_BY_REQUEST_IDS = (
    f"SELECT {_COLUMNS} FROM records WHERE request_id != '' AND caller IN ({{}}) "
    "AND request_id IN ({})"
)


@dataclass
class _PendingAppend:
    """One caller's records. `outcome` becomes the records as stored, or why the commit failed."""

    records: Sequence[Record]
    guards: Sequence[Guard | None]
    outcome: list[Record | CardanError] | str | None = None


class AuditLog:
    """The chain of one database. Any number of processes may each have one."""

    def __init__(self, database: Database) -> None:
        self.database = database
        self.health = Health(self._probe)
        self._turn = threading.Lock()
        self._waiting: list[_PendingAppend] = []
        self._is_committing = False
        self._committed = threading.Condition()

    def close(self) -> None:
        self.health.close()

    @contextmanager
    def turn(self) -> Iterator[None]:
        """Lets one thread at a time work out a decision or chain records. It is only for speed.

        Python runs one thread at a time anyway. If the committing thread had to share the CPU with
        many others, it would hold the database's lock for longer, and delay every other process.
        After `_TURN_SECONDS`, or during an outage, a thread goes ahead without its turn.
        """
        is_held = not self.health.problem and self._turn.acquire(timeout=_TURN_SECONDS)
        try:
            yield
        finally:
            if is_held:
                self._turn.release()

    def append(
        self, new: Sequence[Record], guards: Sequence[Guard | None] = ()
    ) -> list[Record | CardanError]:
        """Commits records, and gives them back as stored.

        One whose caller has used its request id before is left out, and the earlier one is given.
        So is one whose guard raises an error, and that error is given.
        """
        pending = _PendingAppend(new, guards or [None] * len(new))
        with self._committed:
            self._waiting.append(pending)
            while self._is_committing and pending.outcome is None:
                self._committed.wait()
            is_committer = pending.outcome is None
            if is_committer:
                self._is_committing = True
        if is_committer:
            self._commit_waiting()
        if not isinstance(pending.outcome, list):
            raise UnavailableError(
                f"no answer is given, as it cannot be recorded: {pending.outcome}"
            )
        return pending.outcome

    def activate(
        self, release_id: str, caller: str, reason: str, expected: int | None = None
    ) -> Record | None:
        """Makes a saved release the active one.

        `expected` is the sequence of the latest activation that the caller knows, or 0 for none.
        If it is given and is no longer the latest, nothing is done and None is returned.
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
            return by_request_id(connection, caller, request_id)

    def by_decision_id(self, decision_id: str) -> Record | None:
        """The first page of a decision."""
        return next(iter(queries.pages(self.database, decision_id, 1)), None)

    def _commit_waiting(self) -> None:
        """Commits the records of every waiting thread in one transaction."""
        group: list[_PendingAppend] = []
        failure = "the commit was interrupted"
        try:
            with ExitStack() as turn:
                turn.enter_context(self.turn())
                with self._committed:
                    group, self._waiting = self._waiting, []
                with self.database.writing() as connection:
                    stored = iter(_chain_guarded(connection, group))
                    # Other threads may work out decisions while this one waits for the disk.
                    turn.close()
            failure = ""
            self.health.report("")
        except UnavailableError as error:
            failure = str(error)
            self.health.report(failure)
        finally:
            with self._committed:
                if failure:
                    # Those that arrived meanwhile fail too, rather than wait for the same error.
                    group, self._waiting = group + self._waiting, []
                for pending in group:
                    pending.outcome = failure or list(islice(stored, len(pending.records)))
                self._is_committing = False
                self._committed.notify_all()

    def _probe(self) -> None:
        """Checks that the write lock can be taken. During an outage, also that a write succeeds."""
        is_failing = bool(self.health.problem)
        with self.database.writing() as connection:
            if is_failing:
                connection.execute(delete(probes))
                connection.execute(
                    insert(probes), {"number": 1, "content": os.urandom(_PROBE_BYTES)}
                )
        if is_failing:
            self.health.report("")


def chain(connection: Connection, new: Sequence[Record]) -> list[Record]:
    """Adds records to the end of the chain. The connection must hold the write lock."""
    head = queries.head(connection)
    earlier, time = _by_request_ids(connection, new), times.now()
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
        connection.exec_driver_sql(_INSERT.format(_placeholders(connection, Record._fields)), rows)
        lookups.add(connection, rows)
    return stored


def by_request_id(connection: Connection, caller: str, request_id: str) -> Record | None:
    wanted = Record(caller=caller, request_id=request_id)
    return _by_request_ids(connection, [wanted]).get((caller, request_id))


def _chain_guarded(
    connection: Connection, group: Sequence[_PendingAppend]
) -> list[Record | CardanError]:
    """A guard sees every record before its own, also those of this transaction."""
    outcomes: list[Record | CardanError] = []
    admitted: list[Record] = []
    for pending in group:
        for record, guard in zip(pending.records, pending.guards, strict=True):
            if guard:
                outcomes += chain(connection, admitted) if admitted else []
                admitted = []
                try:
                    guard(connection)
                except UnavailableError:
                    raise
                except CardanError as error:
                    first = by_request_id(connection, record.caller, record.request_id)
                    outcomes.append(first or error)
                    continue
            admitted.append(record)
    return [*outcomes, *chain(connection, admitted)]


def _by_request_ids(connection: Connection, new: Sequence[Record]) -> dict[tuple[str, str], Record]:
    ids = [record.request_id for record in new if record.request_id]
    if not ids:
        return {}
    callers = list({record.caller for record in new})
    statement = _BY_REQUEST_IDS.format(
        _placeholders(connection, callers), _placeholders(connection, ids)
    )
    found = map(Record._make, connection.exec_driver_sql(statement, (*callers, *ids)))
    return {(record.caller, record.request_id): record for record in found}


def _placeholders(connection: Connection, values: Sequence[str]) -> str:
    return ", ".join(["?" if connection.dialect.paramstyle == "qmark" else "%s"] * len(values))
