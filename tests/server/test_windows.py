"""What Windows lacks is removed from Python on this system. No real Windows is tried."""

import subprocess
import sys

import pytest

from tests.programs import ROOT
from tests.server.asking import TRANSPORTS, ask, selection
from tests.serving import PATIENCE_SECONDS, eventually, served

CARDAN = (sys.executable, "-P", str(ROOT / "tests/without_posix.py"))


@pytest.fixture
def cardan(tmp_path):
    def run(command, status=0):
        done = subprocess.run(
            [*CARDAN, *command.split()],
            cwd=tmp_path,
            capture_output=True,
            text=True,
            timeout=PATIENCE_SECONDS,
        )
        assert done.returncode == status, done.stderr
        return done

    return run


@pytest.mark.slow
def test_tokens_are_made_and_revoked_and_the_service_answers_and_logs(cardan, tmp_path):
    token = cardan("token create erp --tokens tokens").stdout.strip()
    with served("--tokens", tmp_path / "tokens", program=CARDAN) as service:
        assert [ask(service, t, selection(), token).code for t in TRANSPORTS] == ["OK", "OK"]
        eventually(lambda: '"caller": "erp"' in service.log)
        cardan("token revoke erp --tokens tokens")
        assert ask(service, "grpc", selection(), token).code == "UNAUTHENTICATED"
    assert service.process.returncode == 0


def test_workers_are_refused_with_a_reason(cardan):
    done = cardan("serve --workers 2 --listen 127.0.0.1:0 --http off --db cardan.db", status=2)
    assert "--workers: this system cannot share a port" in done.stderr


@pytest.mark.slow
def test_the_other_commands_run(cardan, tmp_path):
    (tmp_path / "list.csv").write_text("torque,speed,angle\n1 Nm,200 rpm,10 deg\n")
    cardan("init plant")
    cardan("select --torque 1Nm --speed 200 --angle 10 --db cardan.db")
    cardan("batch list.csv --output answers.xlsx --db cardan.db")
    cardan("release publish plant --reason test --activate --db cardan.db")
    cardan("audit verify --db cardan.db")
    cardan("audit export log.jsonl --db cardan.db")
    cardan("audit backup copy.db --db cardan.db")
    assert {"answers.xlsx", "log.jsonl", "copy.db"} <= {file.name for file in tmp_path.iterdir()}
