import pytest

from cardan.datafiles.folders import write_folders
from cardan.releases import debounce
from cardan.server import running
from tests.cli.conftest import cardan  # noqa: F401
from tests.releases.plant import plant, service_on


@pytest.fixture
def brisk(monkeypatch):
    """The folders need to rest only for a moment."""
    monkeypatch.setattr(debounce, "QUIET_SECONDS", 0.02)
    monkeypatch.setattr(debounce, "QUIET_SECONDS_AFTER_LOSS", 0.02)
    monkeypatch.setattr(running, "POLL_SECONDS", 0.01)


@pytest.fixture
def root(tmp_path):
    write_folders(plant(), tmp_path / "plant")
    return tmp_path / "plant"


@pytest.fixture
def db(sqlite_file):
    return sqlite_file


@pytest.fixture
def service(db, root, brisk):
    """On SQLite, watching the plant's folders."""
    with service_on(db, root) as service:
        yield service


@pytest.fixture(scope="module")
def untouched(tmp_path_factory):
    """One service for the requests that it refuses."""
    root = tmp_path_factory.mktemp("untouched")
    write_folders(plant(), root)
    with service_on(root / "cardan.db", root) as service:
        yield service
        assert len(service.history()) == 2


@pytest.fixture
def on_each_database(database_url, root, brisk):
    with service_on(database_url, root) as service:
        yield service
