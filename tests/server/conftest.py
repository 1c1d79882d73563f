import threading

import pytest

from cardan.cancellation import CancelledError, checkpoint
from cardan.server import tokens
from cardan.services.decider import Decider
from tests.server.asking import service_in


@pytest.fixture(scope="session")
def open_service(tmp_path_factory):
    """A service with no tokens."""
    with service_in(tmp_path_factory.mktemp("open")) as service:
        yield service


@pytest.fixture(scope="session")
def token_file(tmp_path_factory):
    return tmp_path_factory.mktemp("tokens") / "tokens"


@pytest.fixture(scope="session")
def token_of(token_file):
    """A token for each role, named after it."""
    roles = ("select", "review", "audit", "publish", "orders")
    return {role: tokens.create(token_file, f"{role}-caller", [role]) for role in roles}


@pytest.fixture(scope="session")
def guarded(tmp_path_factory, token_file, token_of):
    """A service that needs tokens."""
    with service_in(tmp_path_factory.mktemp("guarded"), tokens=token_file) as service:
        yield service


class Gate:
    """Holds up each Select whose reference starts with `held`, as long work would."""

    def __init__(self):
        self.opened = threading.Event()
        self.entered, self.cancelled = [], []

    def pass_through(self, request):
        if not request.reference.startswith("held"):
            return
        self.entered.append(request.reference)
        try:
            while not self.opened.wait(0.01):
                checkpoint()
        except CancelledError:
            self.cancelled.append(request.reference)
            raise


@pytest.fixture
def gate(monkeypatch):
    gate, real = Gate(), Decider.answer

    def answer(self, request, *more):
        gate.pass_through(request)
        return real(self, request, *more)

    monkeypatch.setattr(Decider, "answer", answer)
    yield gate
    gate.opened.set()
