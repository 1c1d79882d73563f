"""A throw-away PostgreSQL cluster on loopback, databases in it, and PgBouncer in front of it."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path
from uuid import uuid4

import pytest
from sqlalchemy import make_url

from tests.serving import eventually


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


def unprivileged_user():
    """PostgreSQL and PgBouncer refuse to run as root."""
    return "nobody" if os.geteuid() == 0 else None


class Cluster:
    def __init__(self, folder, primary, durable):
        """With a `primary`, it is a standby of that cluster. A `durable` one waits for the disk."""
        self._fsync = "on" if durable else "off"
        self._programs, self._data = programs(), folder / "data"
        self._user = unprivileged_user()
        if self._user:
            shutil.chown(folder, self._user)
        self.port = free_port()
        self.url = f"postgresql://cardan@127.0.0.1:{self.port}/postgres"
        if primary:
            self._run("pg_basebackup", "-d", primary.url, "-R", "--checkpoint=fast", "--no-sync")
        else:
            self._run("initdb", "--auth=trust", "--username=cardan", "--encoding=UTF8", "--no-sync")

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k '' -c fsync={self._fsync}"
        self._run("pg_ctl", "start", "--wait", "-l", self._data / "log", "-o", options)

    def crash(self):
        """Stops it without a checkpoint, as a power cut would."""
        self._run("pg_ctl", "stop", "--wait", "--mode=immediate")

    @contextmanager
    def frozen(self):
        """Suspends every process of this cluster. Its connections stay open."""
        parent = int((self._data / "postmaster.pid").read_text().split()[0])
        with suspended([parent]):
            children = subprocess.check_output(["pgrep", "-P", str(parent)])
            with suspended(list(map(int, children.split()))):
                yield

    def _run(self, program, *arguments):
        command = [self._programs / program, "-D", self._data, *arguments]
        subprocess.run(command, check=True, capture_output=True, user=self._user, cwd="/")


@contextmanager
def suspended(process_ids):
    def send(number):
        for process_id in process_ids:
            with suppress(ProcessLookupError):
                os.kill(process_id, number)

    try:
        send(signal.SIGSTOP)
        yield
    finally:
        send(signal.SIGCONT)


def programs():
    """The folder of PostgreSQL's programs, which Debian keeps off the path."""
    found = [shutil.which("initdb"), *sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))]
    if not any(found):
        pytest.skip("PostgreSQL is not installed")
    return Path(next(filter(None, reversed(found)))).resolve().parent


@contextmanager
def cluster(primary=None, *, durable=True):
    pytest.importorskip("psycopg")
    with tempfile.TemporaryDirectory(prefix="cardan-postgres-") as folder:
        own = Cluster(Path(folder), primary, durable)
        own.start()
        try:
            yield own
        finally:
            own.crash()


@contextmanager
def new_database(server_url, options=""):
    """The URL of a new database, which is dropped afterwards."""
    import psycopg

    name = f"cardan_test_{uuid4().hex}"
    with psycopg.connect(server_url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name} {options}")
    try:
        yield make_url(server_url).set(database=name).render_as_string(hide_password=False)
    finally:
        with psycopg.connect(server_url, autocommit=True) as connection:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def pgbouncer(database_url, sessions):
    """The URL of a PgBouncer that deals transactions out, in turn, to a few server sessions."""
    program = shutil.which("pgbouncer") or shutil.which("/usr/sbin/pgbouncer")
    if not program:
        pytest.skip("PgBouncer is not installed")
    url, port = make_url(database_url), free_port()
    password = f"password={url.password}" if url.password else ""
    settings = f"""
[databases]
* = host={url.host} port={url.port or 5432} user={url.username} {password}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = {sessions}
server_round_robin = 1
"""

    def is_listening():
        assert process.poll() is None, "PgBouncer did not start"
        with socket.socket() as client:
            return client.connect_ex(("127.0.0.1", port)) == 0

    with tempfile.NamedTemporaryFile("w", prefix="cardan-pgbouncer-") as file:
        file.write(settings)
        file.flush()
        user = unprivileged_user()
        if user:
            shutil.chown(file.name, user)
        with subprocess.Popen([program, "--quiet", file.name], user=user, cwd="/") as process:
            try:
                eventually(is_listening)
                yield url.set(host="127.0.0.1", port=port).render_as_string(hide_password=False)
            finally:
                process.kill()
