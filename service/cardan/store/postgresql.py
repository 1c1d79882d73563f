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


class Connection(psycopg.Connection[Any]):
    """After each `SILENCE_SECONDS` without a reply it asks `is_server_busy`, and gives up if not.

    So a search of a large log or a migration may take as long as it needs.
    """

    is_server_busy: Callable[[], bool] = staticmethod(lambda: False)

    def wait(self, gen: PQGen[Result], *args: Any, **kwargs: Any) -> Result:
        return super().wait(self._until_silent(gen), *args, **kwargs)

    def _until_silent(self, exchange: PQGen[Result]) -> PQGen[Result]:
        """psycopg resumes this ten times a second, and says whether the socket is ready."""
        last_heard, is_overdue = time.monotonic(), False
        try:
            awaited = next(exchange)
            while True:
                if ready := (yield awaited):
                    last_heard, is_overdue = time.monotonic(), False
                elif is_overdue:
                    self.close()
                    raise psycopg.OperationalError("it does not answer")
                elif time.monotonic() - last_heard > SILENCE_SECONDS:
                    # The reply may arrive meanwhile, so the socket gets one more look.
                    is_overdue = not self.is_server_busy()
                    last_heard = time.monotonic()
                awaited = exchange.send(ready)
        except StopIteration as end:
            result: Result = end.value
            return result


def connect(*args: Any, **kwargs: Any) -> Connection:
    """Takes the arguments of `psycopg.connect`."""
    # A pooler such as PgBouncer may run each transaction in another session, where a statement
    # that was prepared earlier does not exist.
    kwargs |= {"prepare_threshold": None, "client_encoding": "utf8", "autocommit": True}
    new_connection = partial(Connection.connect, *args, **kwargs)
    try:
        connection = new_connection()
    except psycopg.errors.ConnectionTimeout:
        raise psycopg.OperationalError("it does not answer") from None
    connection.is_server_busy = partial(_runs_a_long_statement, new_connection)
    return connection


def _runs_a_long_statement(new_connection: Callable[[], Connection]) -> bool:
    try:
        with closing(new_connection()) as connection:
            return connection.execute(_LONG_STATEMENTS).fetchone() != (0,)
    except psycopg.Error:
        return False
