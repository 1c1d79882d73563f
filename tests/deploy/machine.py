"""Stands in for a container or a host: runs their commands with their paths in a scratch folder."""

import json
import re
import shlex
import signal
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest

from cardan_client import Client, UnauthenticatedError
from tests.programs import LAZY_BYTECODE, ROOT, run
from tests.serving import served

PAGE = (ROOT / "docs/operating.md").read_text("utf-8")


def block_under(heading, kind="sh"):
    return re.search(rf"## {heading}.*?```{kind}\n(.*?)```", PAGE, re.S)[1]


class Stage:
    """One stage of the Dockerfile."""

    def __init__(self, number):
        text = (ROOT / "deploy/Dockerfile").read_text("utf-8").replace("\\\n", "")
        self._text = text.split("\nFROM ")[number]

    def all(self, instruction):
        return re.findall(rf"^{instruction} (.*)", self._text, re.M)

    def command(self, instruction):
        (line,) = self.all(instruction)
        return json.loads(line[line.index("[") :])

    @property
    def env(self):
        return dict(pair.split("=", 1) for line in self.all("ENV") for pair in shlex.split(line))


BUILD, IMAGE = Stage(1), Stage(2)


@dataclass(frozen=True)
class Machine:
    """What a file calls /opt/cardan is in `root`/opt/cardan, and so on."""

    root: Path

    def with_cardan(self, built):
        self.path("/opt/cardan").symlink_to(built)
        return self

    def moved(self, text):
        text = re.sub(r"/(opt|etc|var/lib|usr/src)/cardan", lambda m: f"{self.root}{m[0]}", text)
        return re.sub(r"0\.0\.0\.0:\d+", "127.0.0.1:0", text)

    def path(self, name):
        path = self.root / name.lstrip("/")
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    def settings(self, env):
        moved = {name: self.moved(v).replace("$PATH", "/usr/bin:/bin") for name, v in env.items()}
        return moved | LAZY_BYTECODE

    def run(self, command, env):
        return run(*map(self.moved, command), cwd=self.root, env=self.settings(env))

    @contextmanager
    def serving(self, command, env):
        program, verb, *flags = map(self.moved, command)
        assert verb == "serve"
        with served(*flags, env=self.settings(env), program=[program]) as server:
            yield server
            server.process.send_signal(signal.SIGTERM)
            assert server.process.wait(120) == 0, server.log


def select(server, token, **tls):
    """Huco's worked example, which the service must refuse to a stranger."""
    duty = {"torque": "0.1 Nm", "speed": "400 rpm", "angle": "20 deg"}
    with Client(server.grpc, **tls) as stranger, pytest.raises(UnauthenticatedError):
        stranger.select(**duty)
    with Client(server.grpc, token=token, **tls) as cardan:
        answer = cardan.select(**duty, families="huco-acetal", arrangements="single")
    assert answer.accepted[0].part_number == "101.13"
    return answer
