import shlex
from typing import NamedTuple

import pytest

from cardan.cli import backend
from cardan.cli.main import main


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cardan(capsys, monkeypatch, release):
    """Runs a command in this process. The bundled files are loaded once for all tests."""
    load = backend.load_folders
    monkeypatch.setattr(
        backend, "load_folders", lambda *folders: load(*folders) if any(folders) else release
    )
    monkeypatch.setenv("COLUMNS", "100")
    monkeypatch.setenv("GRPC_VERBOSITY", "NONE")
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")

    def run(command):
        with pytest.raises(SystemExit) as stopped:
            main(shlex.split(command))
        return Run(stopped.value.code, *capsys.readouterr())

    return run


@pytest.fixture(params=["in process", "over gRPC"])
def either(request, cardan, address):
    flag = f" --server {address}" if request.param == "over gRPC" else ""
    return lambda command: cardan(command + flag)
