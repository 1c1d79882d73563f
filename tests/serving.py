"""Real servers, and edited copies of a release's files, for tests."""

import json
import os
import select
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from cardan.datafiles.folders import Files
from cardan.server.addresses import Address
from cardan.server.gateway import Gateway
from cardan.server.grpc_server import GrpcServer
from cardan.services.wiring import application_for

CARDAN = (sys.executable, "-m", "cardan.cli")
PATIENCE_SECONDS = 120


def serving(release):
    """The address of a gRPC server in this process, which records nothing."""
    return serving_application(application_for(release))


@contextmanager
def serving_application(application):
    server = GrpcServer(Gateway(application), Address("127.0.0.1", 0))
    try:
        yield str(server.address)
    finally:
        server.drain(0)
        server.join()


@dataclass(frozen=True)
class Served:
    """A process of `cardan serve`. `grpc` and `http` are HOST:PORT."""

    process: subprocess.Popen
    grpc: str
    http: str
    url: str
    log_file: Path

    @property
    def log(self):
        """Its standard error so far. A line is written a moment after its event."""
        return self.log_file.read_text("utf-8")

    def entries(self):
        return [json.loads(line) for line in self.log.splitlines(keepends=True) if line[-1] == "\n"]


@contextmanager
def served(*arguments, env=None, program=CARDAN):
    """Runs `cardan serve` on free ports, with a database of its own unless it is given one."""
    with tempfile.TemporaryDirectory(prefix="cardan-served-") as folder:
        own = {
            "CARDAN_LISTEN": "127.0.0.1:0",
            "CARDAN_HTTP": "127.0.0.1:0",
            "CARDAN_DB": str(Path(folder, "cardan.db")),
        }
        given = {name: str(value) for name, value in (env or {}).items()}
        log_file = Path(folder, "log")
        with (
            log_file.open("wb") as log,
            subprocess.Popen(
                [*program, "serve", *map(str, arguments)],
                stdout=subprocess.PIPE,
                stderr=log,
                env=os.environ | own | given,
            ) as process,
        ):
            try:
                has_spoken = select.select([process.stdout], [], [], PATIENCE_SECONDS)[0]
                lines = process.stdout.read1().decode().splitlines() if has_spoken else []
                assert lines, f"cardan serve did not start: {log_file.read_text('utf-8')}"
                grpc, http = lines[0].split(), lines[1].split() if lines[1:] else [""] * 4
                yield Served(process, grpc[3], http[3], http[-1].rstrip("/"), log_file)
            finally:
                process.terminate()
                try:
                    process.wait(PATIENCE_SECONDS)
                finally:
                    process.kill()


def eventually(condition):
    """The first true value of a condition that is tried again and again."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        value = condition()
        if value:
            return value
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.02)


def edited(files, changes):
    """The files, with some replaced by text or bytes, and those given as None removed."""
    contents = {**files.contents, **changes}
    return Files(
        {
            name: content.encode() if isinstance(content, str) else content
            for name, content in contents.items()
            if content is not None
        }
    )
