"""SQLite's settings, and the upkeep of its write-ahead log (WAL).

A checkpoint copies the WAL into the database file. Up to SQLite 3.51.2, a checkpoint that starts
while another connection commits can lose commits: the "WAL-reset bug". SQLite's automatic
checkpoints run after the write lock is released, so they are turned off, and `checkpoint` holds
that lock. The only other one, when the last connection closes, locks the whole file.
"""

import sqlite3
import time
from contextlib import suppress
from functools import partial
from pathlib import Path

from sqlalchemy import Connection, Engine, exc

# About the 1000 pages at which SQLite would run a checkpoint itself.
WAL_BYTES = 2**22


def configure(connection: sqlite3.Connection, _: object) -> None:
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA fullfsync = ON")
    connection.execute("PRAGMA wal_autocheckpoint = 0")
    # The first commit after a checkpoint cuts the WAL to this size, so a larger one needs another.
    connection.execute(f"PRAGMA journal_size_limit = {WAL_BYTES}")
    # A text that was damaged must reach the verifier, which can name its record.
    connection.text_factory = partial(str, encoding="utf-8", errors="replace")


def enable_wal(connection: Connection, wait_seconds: float) -> None:
    """Lets readers and the writer work side by side. SQLite does not wait for this one lock."""
    deadline = time.monotonic() + wait_seconds
    while True:
        try:
            connection.exec_driver_sql("PRAGMA journal_mode = WAL").all()
            return
        except exc.OperationalError as error:
            if "locked" not in str(error.orig) or time.monotonic() > deadline:
                raise
            time.sleep(0.02)


def wal_of(file: Path) -> Path:
    """SQLite keeps the WAL beside the file itself, and not beside a link to it."""
    return Path(f"{file.resolve()}-wal")


def checkpoint(engine: Engine, wal: Path) -> None:
    """Runs a checkpoint if the WAL is large. A failure loses nothing: the next commit tries again.

    It takes two connections, as one in a transaction cannot run a checkpoint. The modes that take
    the write lock themselves are no substitute: when it is busy, they go on without it.
    """
    with suppress(OSError, exc.DBAPIError, exc.TimeoutError):
        if wal.stat().st_size > WAL_BYTES:
            with engine.connect() as lock_holder, engine.connect() as connection:
                lock_holder.exec_driver_sql("BEGIN IMMEDIATE")
                # Another process may have done it while this one waited for the lock.
                if wal.stat().st_size > WAL_BYTES:
                    connection.exec_driver_sql("PRAGMA wal_checkpoint(PASSIVE)").all()
