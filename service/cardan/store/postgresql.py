"""Connections to PostgreSQL that stop waiting for a server which has stopped answering.

The machine of a frozen server still acknowledges every packet, so no TCP timeout ends the wait,
and the server cannot enforce a timeout of its own. Only the client can.
"""

import time
from collections.abc import Callable
from contextlib import closing
from functools import partial
from typing import Any, TypeVar

import psycopg
from psycopg.abc import PQGen

Result = TypeVar("Result")

SILENCE_SECONDS = 2

# Behind a pooler a client cannot know which session runs its statement, so all the user's count.
_LONG_STATEMENTS = """SELECT count(*) FROM pg_stat_activity
    WHERE datname = current_database() AND usename = session_user AND pid != pg_backend_pid()
    AND (state = 'disabled' OR state = 'active' AND query_start < now() - interval '1 second')"""
# Writers take turns, so a commit that waits for a standby is that of the one who asks.
_WAITS_FOR_STANDBY = """SELECT count(*) FROM pg_stat_activity
    WHERE datname = current_database() AND usename = session_user AND wait_event = 'SyncRep'"""

_NO_ANSWER = "it does not answer"
_NO_STANDBY = "no synchronous standby confirms its commits"


class Connection(psycopg.Connection[Any]):
    """After each `SILENCE_SECONDS` without a reply it asks why, and gives up unless that is work.

    So a search of a large log or a migration may take as long as it needs. `counts_any` says
    whether a query, run on another connection, counts anything.
    """

    counts_any: Callable[[str], bool] = staticmethod(lambda _: False)
    _is_committing = False

    def commit(self) -> None:
        self._is_committing = True
        try:
            super().commit()
        finally:
            self._is_committing = False

    def wait(self, gen: PQGen[Result], *args: Any, **kwargs: Any) -> Result:
        return super().wait(self._until_silent(gen), *args, **kwargs)

    def _until_silent(self, exchange: PQGen[Result]) -> PQGen[Result]:
        """psycopg resumes this ten times a second, and says whether the socket is ready."""
        last_heard, failure = time.monotonic(), ""
        try:
            awaited = next(exchange)
            while True:
                ready = yield awaited
                if ready:
                    last_heard, failure = time.monotonic(), ""
                elif failure:
                    self.close()
                    raise psycopg.OperationalError(failure)
                elif time.monotonic() - last_heard > SILENCE_SECONDS:
                    # The reply may arrive meanwhile, so the socket gets one more look.
                    failure = self._reason_to_give_up()
                    last_heard = time.monotonic()
                awaited = exchange.send(ready)
        except StopIteration as end:
            result: Result = end.value
            return result

    def _reason_to_give_up(self) -> str:
        # The commit is left waiting. To cancel it would show others a record that no standby has.
        if self._is_committing and self.counts_any(_WAITS_FOR_STANDBY):
            return _NO_STANDBY
        return "" if self.counts_any(_LONG_STATEMENTS) else _NO_ANSWER


def connect(*args: Any, **kwargs: Any) -> Connection:
    """Takes the arguments of `psycopg.connect`."""
    # A pooler such as PgBouncer may run each transaction in another session, where a statement
    # that was prepared earlier does not exist.
    kwargs |= {"prepare_threshold": None, "client_encoding": "utf8", "autocommit": True}
    new_connection = partial(Connection.connect, *args, **kwargs)
    try:
        connection = new_connection()
    except psycopg.errors.ConnectionTimeout:
        raise psycopg.OperationalError(_NO_ANSWER) from None
    connection.counts_any = partial(_counts_any, new_connection)
    return connection


def _counts_any(new_connection: Callable[[], Connection], query: str) -> bool:
    try:
        with closing(new_connection()) as connection:
            return connection.execute(query.encode()).fetchone() != (0,)
    except psycopg.Error:
        return False
