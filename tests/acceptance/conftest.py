from contextlib import ExitStack

import grpc
import pytest

from cardan.datafiles.folders import read_folders
from cardan.wire.loading import load_release
from tests.acceptance.asking import Service
from tests.serving import serving


@pytest.fixture(scope="session")
def service(channel):
    return Service(channel)


@pytest.fixture(scope="module")
def service_of():
    """Starts a real server on a folder's `rules/` and `catalog/`."""
    with ExitStack() as running:

        def start(folder):
            release = load_release(read_folders(folder / "rules", folder / "catalog"))
            address = running.enter_context(serving(release))
            return Service(running.enter_context(grpc.insecure_channel(address)))

        yield start
