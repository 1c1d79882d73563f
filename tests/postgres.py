"""A throw-away PostgreSQL cluster on loopback, or the server that CARDAN_TEST_POSTGRES names."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path
from uuid import uuid4

import pytest
from sqlalchemy import make_url


class Cluster:
    def __init__(self, folder):
        self._programs, self._data = programs(), folder / "data"
        # PostgreSQL refuses to run as root.
        self._user = "nobody" if os.geteuid() == 0 else None
        if self._user:
            shutil.chown(folder, self._user)
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        self.url = f"postgresql://cardan@127.0.0.1:{self.port}/postgres"
        self._run("initdb", "--auth=trust", "--username=cardan", "--encoding=UTF8", "--no-sync")

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k ''"
        self._run("pg_ctl", "start", "--wait", "-l", self._data / "log", "-o", options)

    def crash(self):
        """Stops it without a checkpoint, as a power cut would."""
        self._run("pg_ctl", "stop", "--wait", "--mode=immediate")

    def _run(self, program, *arguments):
        command = [self._programs / program, "-D", self._data, *arguments]
        subprocess.run(command, check=True, capture_output=True, user=self._user, cwd="/")


def programs():
    """The folder of PostgreSQL's programs, which Debian keeps off the path."""
    found = [shutil.which("initdb"), *sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))]
    if not any(found):
        pytest.skip("PostgreSQL is not installed")
    return Path(next(filter(None, reversed(found)))).resolve().parent


@contextmanager
def cluster():
    pytest.importorskip("psycopg")
    with tempfile.TemporaryDirectory(prefix="cardan-postgres-") as folder:
        own = Cluster(Path(folder))
        own.start()
        try:
            yield own
        finally:
            own.crash()


@contextmanager
def new_database(server_url):
    """The URL of an empty database, which is dropped afterwards."""
    import psycopg

    name = f"cardan_test_{uuid4().hex}"
    with psycopg.connect(server_url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    try:
        yield make_url(server_url).set(database=name).render_as_string(hide_password=False)
    finally:
        with psycopg.connect(server_url, autocommit=True) as connection:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")
