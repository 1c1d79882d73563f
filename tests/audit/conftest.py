import pytest

from cardan.store.database import open_database
from tests.audit.recording import check, recording_on, select, slower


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


@pytest.fixture(scope="session")
def stricter(release):
    return slower(release)


@pytest.fixture
def filled(recording, stricter, part):
    """Eight records: an activation, a selection, two checks, and the same under another release."""
    for number in range(2):
        if number:
            recording.activate(stricter)
        recording.ask(select(page_size=2, reference=f"order {number}", request_id=f"r{number}"))
        recording.ask(check(part, 1))
        recording.ask(check(part, 2))
    return recording
