import re
import shlex

import pytest

from tests.deploy.machine import block_under, select
from tests.programs import ROOT, attempt, need

UNIT = (ROOT / "deploy/cardan.service").read_text("utf-8")

pytestmark = pytest.mark.slow


def test_systemd_finds_nothing_wrong_with_the_unit(machine):
    need("systemd-analyze")
    unit = machine.path("/cardan.service")
    unit.write_text(machine.moved(UNIT), "utf-8")
    verified = attempt("systemd-analyze", "verify", unit)
    # A misspelt setting is only a warning, and so are the faults of the machine's other units.
    assert (verified.returncode, "cardan.service" in verified.stderr) == (0, False), verified.stderr


def test_the_unit_serves_with_the_documented_environment_file(machine, authority):
    lines = re.findall("^Environment=(.*)", UNIT, re.M) + block_under("systemd", "ini").split()
    env = dict(line.split("=", 1) for line in lines)
    token = machine.run(
        shlex.split(re.search("sudo -u cardan (.*)", block_under("systemd"))[1]), {}
    )
    with machine.serving(shlex.split(re.search("^ExecStart=(.*)", UNIT, re.M)[1]), env) as server:
        select(server, token, ca_file=authority)
