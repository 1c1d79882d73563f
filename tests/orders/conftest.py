import pytest

from cardan.store import times
from tests.orders.ordering import Office


@pytest.fixture
def office(on_sqlite):
    return Office(on_sqlite)


@pytest.fixture
def each_office(recording):
    """On each kind of database."""
    return Office(recording)


@pytest.fixture
def move_clock(monkeypatch):
    """Sets Cardan's clock some seconds ahead."""
    real = times.now
    return lambda seconds: monkeypatch.setattr(times, "now", lambda: real() + seconds * 10**6)
