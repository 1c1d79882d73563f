"""The WAL-reset bug needs a commit during a checkpoint. These tests show that none can happen."""

import os
import sqlite3
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from multiprocessing import get_context

import pytest
from sqlalchemy import event, func, select

from cardan.store import sqlite, tables
from cardan.store.database import open_database
from tests.audit.recording import tamper

MEGABYTE = 2**20


def write(database, number, size=MEGABYTE):
    tamper(database, tables.probes.insert().values(number=number, content=os.urandom(size)))


def can_write(file):
    with closing(sqlite3.connect(file, timeout=0)) as other:
        try:
            other.execute("BEGIN IMMEDIATE")
        except sqlite3.OperationalError:
            return False
        return True


def test_the_file_changes_only_in_checkpoints_during_which_nobody_can_write(tmp_path):
    file, checkpoints = tmp_path / "cardan.db", []

    def note(_connection, _cursor, statement, *_):
        if "wal_checkpoint" in statement:
            checkpoints.append((can_write(file), file.stat().st_size))

    with open_database(file) as database:
        event.listen(database._engine, "before_cursor_execute", note)
        event.listen(database._engine, "after_cursor_execute", note)
        for number in range(12):
            size, earlier = file.stat().st_size, len(checkpoints)
            write(database, number)
            # The size before the write, at the start and end of any checkpoint, and afterwards.
            sizes = [size, *(seen for _, seen in checkpoints[earlier:]), file.stat().st_size]
            assert (sizes[0], sizes[-1]) == (sizes[1], sizes[-2])
            assert can_write(file)
    assert {is_unlocked for is_unlocked, _ in checkpoints} == {False}


def test_the_wal_stays_small_also_when_the_file_is_named_by_a_link(tmp_path):
    (tmp_path / "link.db").symlink_to(tmp_path / "cardan.db")
    with open_database(tmp_path / "link.db") as database:
        for number in range(12):
            write(database, number)
            assert (tmp_path / "cardan.db-wal").stat().st_size < sqlite.WAL_BYTES + 2 * MEGABYTE


def write_many(file, numbers):
    largest = 0
    with open_database(file) as database:
        for number in numbers:
            write(database, number, MEGABYTE // 8)
            largest = max(largest, sqlite.wal_of(file).stat().st_size)
    return largest


@pytest.mark.slow
def test_processes_that_write_through_many_checkpoints_lose_nothing(tmp_path):
    file = tmp_path / "cardan.db"
    with open_database(file) as database, ProcessPoolExecutor(3, get_context("spawn")) as processes:
        sizes = processes.map(write_many, [file] * 3, [range(n, 900, 3) for n in range(3)])
        assert max(sizes) < 8 * sqlite.WAL_BYTES
        with database.reading() as connection:
            assert connection.scalar(select(func.count()).select_from(tables.probes)) == 900
            assert connection.exec_driver_sql("PRAGMA integrity_check").scalar() == "ok"
