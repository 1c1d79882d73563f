"""A SQLite or PostgreSQL database, with one writer at a time over all the processes that use it."""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, Self

from sqlalchemy import URL, Connection, Engine, create_engine, event, exc

from cardan.errors import BadValueError, UnavailableError
from cardan.store import schema
from cardan.store.urls import public_name, read_url, without_password

WAIT_SECONDS = 3

_BEGIN = {
    "sqlite": "BEGIN IMMEDIATE",
    # The idle limit frees the lock of a replica that froze. The lock's number spells "cardan".
    "postgresql": f"""BEGIN ISOLATION LEVEL READ COMMITTED;
        SET LOCAL lock_timeout = '{WAIT_SECONDS}s';
        SET LOCAL idle_in_transaction_session_timeout = '20s';
        SELECT pg_advisory_xact_lock({int.from_bytes(b"cardan")}),
            CASE current_setting('synchronous_commit')
            WHEN 'off' THEN set_config('synchronous_commit', 'on', true) END""",
}
_SNAPSHOT = {"sqlite": "BEGIN", "postgresql": "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"}
_POSTGRESQL_DEFAULTS = {
    "connect_timeout": str(WAIT_SECONDS),
    "tcp_user_timeout": "10000",
    "keepalives_idle": "5",
    "keepalives_interval": "2",
    "application_name": "cardan",
    "client_encoding": "utf8",
}
_HINTS = {
    "disk I/O error": "; is the disk or its quota full?",
    "database is locked": " by another program",
    "canceling statement due to lock timeout": ": another program holds the lock",
}


class Database:
    """`name` is for messages, and `file` is SQLite's.

    Any failure of the database is raised as an UnavailableError.
    """

    def __init__(self, url: URL) -> None:
        self.name = public_name(url)
        self._url = url
        self._engine = _engine(url)
        self.file = Path(self.name) if url.drivername == "sqlite" else None
        self._inode = 0
        self._is_prepared = False
        self._turn = threading.Lock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """A connection on which each statement sees what was committed before it."""
        try:
            with self._engine.connect() as connection:
                yield connection
        except exc.DBAPIError as error:
            if getattr(error.orig, "sqlite_errorname", "") == "SQLITE_NOTADB" and not self._inode:
                raise BadValueError(f"{self.name} is not a SQLite database") from None
            raise self._failure(str(error.orig)) from None
        except exc.TimeoutError:
            raise self._failure("all its connections are busy") from None

    @contextmanager
    def snapshot(self) -> Iterator[Connection]:
        """A connection on which every statement sees the same moment. It holds up no writer."""
        with self.reading() as connection:
            connection.exec_driver_sql(_SNAPSHOT[connection.dialect.name])
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """A transaction that holds the write lock, and is on disk when the block ends."""
        # SQLite's own waiting is by sleeping, so the threads of one process queue here instead.
        if not self._turn.acquire(timeout=2 * WAIT_SECONDS):
            raise self._failure("database is locked")
        try:
            with self.reading() as connection:
                connection.exec_driver_sql(_BEGIN[connection.dialect.name])
                if self._is_prepared and schema.stated_revision(connection) != schema.REVISIONS[-1]:
                    raise self._failure("a newer Cardan has changed its tables; upgrade Cardan")
                yield connection
                self._check_file()
                connection.commit()
        finally:
            self._turn.release()

    def prepare(self, *, create: bool) -> None:
        """Checks the schema before it changes anything, then brings it up to date."""
        if self.file:
            _make_room(self.file, create=create)
        with self.reading() as connection:
            revision = schema.read_revision(connection, self.name)
            if revision is None and not create:
                raise BadValueError(f"{self.name} is empty: Cardan has recorded nothing there")
            if self.file and create:
                _write_ahead(connection)
        self._inode = self.file.stat().st_ino if self.file else 0
        if revision != schema.REVISIONS[-1]:
            with self.writing() as connection:
                schema.read_revision(connection, self.name)
                schema.migrate(connection)
        self._is_prepared = True

    def _check_file(self) -> None:
        """SQLite would go on writing to a deleted file, and lose it all on closing."""
        try:
            if not (self.file and self._inode) or self.file.stat().st_ino == self._inode:
                return
        except OSError:
            pass
        raise self._failure("its file was removed or replaced; restart Cardan")

    def _failure(self, cause: str) -> UnavailableError:
        cause = without_password(cause, self._url).strip().partition("\n")[0]
        hint = _HINTS.get(cause, "")
        return UnavailableError(f"cannot use the database {self.name}: {cause}{hint}")


def open_database(url: str | Path, *, create: bool = True) -> Database:
    """Opens a URL or the path of a SQLite file. Without `create`, it must exist."""
    database = Database(read_url(str(url)))
    try:
        database.prepare(create=create)
    except BaseException:
        database.close()
        raise
    return database


def open_empty(url: str | Path) -> Database:
    """Opens a database as it is, to be filled with a copy. Its tables are not made."""
    database = Database(read_url(str(url)))
    if database.file:
        _make_room(database.file, create=True)
    return database


def _engine(url: URL) -> Engine:
    is_sqlite = url.drivername == "sqlite"
    defaults = {key: value for key, value in _POSTGRESQL_DEFAULTS.items() if key not in url.query}
    try:
        engine = create_engine(
            url,
            connect_args={"timeout": WAIT_SECONDS} if is_sqlite else defaults,
            # The drivers begin no transaction: `writing` does, with the lock that it needs.
            isolation_level="AUTOCOMMIT",
            pool_size=4,
            max_overflow=16,
            pool_timeout=WAIT_SECONDS,
            pool_use_lifo=True,
        )
    except ImportError:
        raise BadValueError("PostgreSQL needs its driver: pip install 'cardan[postgres]'") from None
    except exc.ArgumentError:
        raise BadValueError("the host or the port in the database's URL is not valid") from None
    if is_sqlite:
        event.listen(engine, "connect", _configure)
    return engine


def _configure(connection: sqlite3.Connection, _: Any) -> None:
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA fullfsync = ON")
    # A text that was damaged must reach the verifier, which can name its record.
    connection.text_factory = partial(str, encoding="utf-8", errors="replace")


def _make_room(file: Path, *, create: bool) -> None:
    try:
        if file.is_dir():
            raise BadValueError(f"{file} is a folder; name a file, such as {file / 'cardan.db'}")
        if not (create or file.exists()):
            raise BadValueError(f"there is no database at {file}; give --db or --server")
        file.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise BadValueError(f"cannot make the database {file}: {error.strerror}") from error


def _write_ahead(connection: Connection) -> None:
    """Lets readers and the writer work side by side. SQLite does not wait for this one lock."""
    deadline = time.monotonic() + WAIT_SECONDS
    while True:
        try:
            connection.exec_driver_sql("PRAGMA journal_mode = WAL").all()
            return
        except exc.OperationalError as error:
            if "locked" not in str(error.orig) or time.monotonic() > deadline:
                raise
            time.sleep(0.02)
