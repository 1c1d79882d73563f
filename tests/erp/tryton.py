"""A real Tryton server on SQLite, with the connector installed as a user would install it."""

import socket
import subprocess
import sys
from contextlib import contextmanager

from tests.programs import copy_of, environment, run
from tests.serving import PATIENCE_SECONDS, eventually

DATABASE = "erp"
PASSWORD = "correct horse battery staple"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as port:
        return port.getsockname()[1]


def install(folder):
    """The folder to import the connector from. Its `cardan_client` is that of this checkout."""
    source = copy_of(["clients/tryton"], folder) / "clients/tryton"
    pip = (sys.executable, "-m", "pip", "install", "--no-deps", "--no-build-isolation")
    run(*pip, "--target", folder / "packages", source)
    return folder / "packages"


def set_up_database(folder, settings):
    (folder / f"{DATABASE}.sqlite").touch()
    (folder / "password").write_text(PASSWORD)
    run(
        *("trytond-admin", "--database", DATABASE, "--email", "admin@example.com"),
        *("--update", "cardan", "--activate-dependencies"),
        env=settings | {"TRYTONPASSFILE": folder / "password"},
    )


@contextmanager
def served_tryton(folder, cardan_section):
    """The database's URL, and the environment for Tryton's commands.

    `cardan_section` is what the connector reads in trytond.conf.
    """
    port = free_port()
    own = f"[database]\npath = {folder}\n[web]\nlisten = 127.0.0.1:{port}\n"
    (folder / "trytond.conf").write_text(own + cardan_section)
    settings = {"PYTHONPATH": install(folder), "TRYTOND_CONFIG": folder / "trytond.conf"}
    set_up_database(folder, settings)

    def is_listening():
        assert server.poll() is None, "trytond has stopped"
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    with subprocess.Popen(["trytond"], env=environment(**settings)) as server:
        try:
            eventually(is_listening)
            yield f"http://127.0.0.1:{port}/{DATABASE}/rpc/", settings
        finally:
            server.terminate()
            server.wait(PATIENCE_SECONDS)
