import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import select

from cardan.errors import BadValueError, UnavailableError
from cardan.store import schema, tables
from cardan.store.database import open_database, open_empty
from tests.audit.recording import tamper


def test_the_migrations_make_the_tables_that_the_code_uses(database):
    with database.reading() as connection:
        context = MigrationContext.configure(
            connection, opts={"version_table": schema.VERSION_TABLE}
        )
        assert compare_metadata(context, tables.metadata) == []


def test_replicas_may_start_together_on_an_empty_database(empty_database_url):
    with ThreadPoolExecutor(4) as threads:
        list(threads.map(lambda _: open_database(empty_database_url).close(), range(4)))
    with (
        open_database(empty_database_url, create=False) as database,
        database.reading() as connection,
    ):
        assert schema.read_revision(connection, "") == schema.REVISIONS[-1]


def test_a_commit_waits_for_the_disk(database):
    asked, durable = {
        "sqlite": ("PRAGMA synchronous", 2),
        "postgresql": ("SHOW synchronous_commit", "on"),
    }["sqlite" if database.file else "postgresql"]
    if not database.file:
        tamper(database, "SET synchronous_commit = off")
    with database.writing() as connection:
        assert connection.exec_driver_sql(asked).scalar() == durable


def test_a_failed_transaction_leaves_nothing(database):
    row = tables.probes.insert().values(number=1, content=b"")
    with pytest.raises(UnavailableError):
        tamper(database, row, row)
    with database.reading() as connection:
        assert connection.execute(select(tables.probes)).all() == []


def test_a_newer_cardans_database_is_refused_and_untouched(database_url):
    with open_database(database_url) as newer:
        tamper(
            newer, f"UPDATE {schema.VERSION_TABLE} SET version_num = '9999'", "DROP TABLE probes"
        )
    before = newer.file and newer.file.read_bytes()
    for create in (True, False):
        with pytest.raises(BadValueError, match=r"newer Cardan \(schema 9999"):
            open_database(database_url, create=create)
    assert before == (newer.file and newer.file.read_bytes())
    with open_empty(database_url) as database, database.reading() as connection:
        assert not connection.dialect.has_table(connection, "probes")
        assert connection.exec_driver_sql(f"SELECT * FROM {schema.VERSION_TABLE}").all() == [
            ("9999",)
        ]


def test_nothing_more_is_written_once_a_newer_cardan_has_migrated(database, database_url):
    with open_database(database_url) as newer:
        tamper(newer, f"UPDATE {schema.VERSION_TABLE} SET version_num = '9999'")
    with pytest.raises(UnavailableError, match="a newer Cardan has changed its tables"):
        tamper(database, tables.probes.insert().values(number=1, content=b""))
    with database.reading() as connection:
        assert connection.execute(select(tables.probes)).all() == []


def test_another_programs_file_is_refused_and_untouched(tmp_path):
    with closing(sqlite3.connect(tmp_path / "erp.db")) as connection:
        connection.execute("CREATE TABLE orders (number)")
    (tmp_path / "notes.txt").write_text("Not a database. " * 100)
    for name, says in (
        ("erp.db", "another program's tables"),
        ("notes.txt", "not a SQLite database"),
    ):
        before = (tmp_path / name).read_bytes()
        with pytest.raises(BadValueError, match=says):
            open_database(tmp_path / name)
        assert (tmp_path / name).read_bytes() == before


def test_nothing_is_committed_to_a_file_that_was_removed(tmp_path):
    with open_database(tmp_path / "data/cardan.db") as database:
        shutil.rmtree(tmp_path / "data")
        with pytest.raises(UnavailableError, match="removed or replaced"):
            tamper(database, "DELETE FROM probes")
