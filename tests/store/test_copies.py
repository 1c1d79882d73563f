import subprocess

import pytest
from sqlalchemy import select

from cardan.audit.verification import verify
from cardan.errors import BadValueError
from cardan.releases import history
from cardan.store import copies, tables
from cardan.store.database import open_database, open_empty
from tests.audit.recording import check, recording_on
from tests.benchmarks.logs import fill_log
from tests.postgres import new_database, programs


def contents(database):
    with database.reading() as connection:
        return {
            table.name: set(connection.execute(select(table)))
            for table in tables.metadata.sorted_tables
        }


def test_a_backup_is_of_one_moment_while_decisions_go_on(database, release, tmp_path, monkeypatch):
    monkeypatch.setattr(copies, "_ROWS", 20)
    fill_log(database, release, 50, distinct=3)
    with recording_on(database, release) as service, open_empty(tmp_path / "backup") as backup:
        before = contents(database)
        arriving = [check("101.13")] * 10
        copies.copy_database(database, backup, lambda _: arriving and service.ask(arriving.pop()))
        assert contents(backup) == before != contents(database)


def test_a_restored_database_holds_the_same_and_goes_on(empty_database_url, release, tmp_path):
    with open_database(tmp_path / "backup") as backup, open_empty(empty_database_url) as target:
        fill_log(backup, release, 3)
        history.record(backup, "validated", release.id, "tester", "")

        def interrupt(done):
            if done:
                raise KeyboardInterrupt

        with pytest.raises(KeyboardInterrupt):
            copies.copy_database(backup, target, interrupt)
        copies.copy_database(backup, target, lambda _: None)
        with pytest.raises(BadValueError, match="in use"):
            copies.copy_database(backup, target, lambda _: None)
        assert contents(target) == contents(backup)
    with open_database(empty_database_url) as restored, recording_on(restored, release) as service:
        history.record(restored, "validated", release.id, "tester", "")
        service.ask(check("101.13"))
        report, _ = verify(restored)
        assert (report.intact, report.head_sequence) == (True, 5)


def test_postgresqls_own_dump_restores_too(postgres, release, tmp_path):
    with new_database(postgres) as old, new_database(postgres) as new, open_database(old) as source:
        fill_log(source, release, 3)
        dump = tmp_path / "cardan.dump"
        subprocess.run([programs() / "pg_dump", "-Fc", "-f", dump, old], check=True)
        subprocess.run([programs() / "pg_restore", "-d", new, dump], check=True)
        with open_database(new, create=False) as restored:
            assert contents(restored) == contents(source)
            assert verify(restored, verify(source)[0].head)[0].intact
