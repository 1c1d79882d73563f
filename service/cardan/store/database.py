"""A SQLite or PostgreSQL database, with one writer at a time over all the processes that use it."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Self

from sqlalchemy import URL, Connection, Engine, create_engine, event, exc

from cardan.errors import BadValueError, UnavailableError
from cardan.store import schema, sqlite
from cardan.store.urls import public_name, read_url, without_password

WAIT_SECONDS = 3
# Another replica may be making the tables, or storing the first release.
STARTING_WAIT_SECONDS = 60

_BEGIN = {
    "sqlite": "BEGIN IMMEDIATE",
    # The idle limit frees the lock of a replica that froze. The lock's number spells "cardan".
    # The lock and the settings end with the transaction, as a pooler then hands the session on.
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
}
_SQLITE_LOCKED = "database is locked"
_POSTGRESQL_LOCKED = "canceling statement due to lock timeout"
_HINTS = {
    "disk I/O error": "; is the disk or its quota full?",
    _SQLITE_LOCKED: " by another program",
    _POSTGRESQL_LOCKED: ": another program holds the lock, or a commit waits for a standby",
}


class Database:
    """`name` names it in messages. `file` is the SQLite file, or None for PostgreSQL.

    Any failure of the database is raised as an UnavailableError.
    """

    def __init__(self, url: URL) -> None:
        self.name = public_name(url)
        self._url = url
        self._engine = _engine(url)
        self.file = Path(self.name) if url.drivername == "sqlite" else None
        self._wal = sqlite.wal_of(self.file) if self.file else None
        self._inode = 0
        self._is_prepared = False
        self._writer_lock = threading.Lock()
        self._patient_until = 0.0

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
    def starting(self) -> Iterator[None]:
        """Meanwhile a write waits long for the lock: no caller is waiting, and none can retry."""
        self._patient_until = time.monotonic() + STARTING_WAIT_SECONDS
        try:
            yield
        finally:
            self._patient_until = 0.0

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """A transaction that holds the write lock, and is on disk when the block ends."""
        # SQLite's own waiting is by sleeping, so the threads of one process queue here instead.
        seconds = max(2 * WAIT_SECONDS, self._patient_until - time.monotonic())
        if not self._writer_lock.acquire(timeout=seconds):
            raise self._failure("an earlier write has not finished")
        try:
            with self.reading() as connection:
                self._begin(connection)
                if self._is_prepared and schema.stated_revision(connection) != schema.REVISIONS[-1]:
                    raise self._failure("a newer Cardan has changed its tables; upgrade Cardan")
                yield connection
                self._check_file()
                connection.commit()
            if self._wal:
                sqlite.checkpoint(self._engine, self._wal)
        finally:
            self._writer_lock.release()

    def prepare(self, *, create: bool, migrate: bool = True) -> None:
        """Checks the schema before it changes anything, then brings it up to date."""
        if self.file:
            _check_path(self.file, create=create)
        with self.reading() as connection:
            revision = schema.read_revision(connection, self.name)
            if revision is None and not create:
                raise BadValueError(f"{self.name} is empty: Cardan has recorded nothing there")
            if self.file and create:
                sqlite.enable_wal(connection, WAIT_SECONDS)
        # A log in another encoding can still be read, so that it can be moved.
        if create:
            self.check_encoding()
        self._inode = self.file.stat().st_ino if self.file else 0
        if migrate and revision != schema.REVISIONS[-1]:
            with self.starting(), self.writing() as connection:
                schema.read_revision(connection, self.name)
                schema.migrate(connection)
        self._is_prepared = True

    def check_encoding(self) -> None:
        """Refuses a database that could not store every text that a caller may send."""
        if self.file:
            return
        with self.reading() as connection:
            encoding = connection.exec_driver_sql("SHOW server_encoding").scalar()
        if encoding != "UTF8":
            raise BadValueError(
                f"{self.name} has the encoding {encoding}, and Cardan needs UTF8; make a database "
                "with `createdb --encoding UTF8 --locale C --template template0 NAME`, and move "
                "any records there with `cardan audit backup` and `cardan audit restore`"
            )

    def _begin(self, connection: Connection) -> None:
        while True:
            try:
                connection.exec_driver_sql(_BEGIN[connection.dialect.name])
                return
            except exc.OperationalError as error:
                is_locked = str(error.orig).startswith((_SQLITE_LOCKED, _POSTGRESQL_LOCKED))
                if not is_locked or time.monotonic() > self._patient_until:
                    raise
                connection.rollback()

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


def open_database(url: str | Path, *, create: bool = True, migrate: bool = True) -> Database:
    """Opens a URL or the path of a SQLite file. Without `create`, it must exist.

    Without `migrate`, an older database is left as it is, and can only be copied.
    """
    database = Database(read_url(str(url)))
    try:
        database.prepare(create=create, migrate=migrate)
    except BaseException:
        database.close()
        raise
    return database


def open_empty(url: str | Path) -> Database:
    """Opens a database as it is, to be filled with a copy. Its tables are not made."""
    database = Database(read_url(str(url)))
    if database.file:
        _check_path(database.file, create=True)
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
        event.listen(engine, "connect", sqlite.configure)
    else:
        from cardan.store.postgresql import connect

        event.listen(engine, "do_connect", lambda _, __, args, kwargs: connect(*args, **kwargs))
    return engine


def _check_path(file: Path, *, create: bool) -> None:
    """Refuses a path that cannot be the database, and makes the folder for one that can."""
    try:
        if file.is_dir():
            raise BadValueError(f"{file} is a folder; name a file, such as {file / 'cardan.db'}")
        if not (create or file.exists()):
            raise BadValueError(f"there is no database at {file}; give --db or --server")
        file.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise BadValueError(f"cannot make the database {file}: {error.strerror}") from error
