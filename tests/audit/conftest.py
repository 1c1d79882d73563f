import pytest

from cardan.store.database import open_database
from tests.audit.recording import recording_on


@pytest.fixture
def recording(database, release):
    """On each kind of database."""
    with recording_on(database, release) as recording:
        yield recording


@pytest.fixture
def on_sqlite(tmp_path, release):
    """For what does not depend on the kind of database."""
    with open_database(tmp_path / "cardan.db") as database, recording_on(database, release) as own:
        yield own


@pytest.fixture(scope="session")
def part(release):
    return release.catalog.parts.numbers[0]
