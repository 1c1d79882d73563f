"""`audit replay --plain` and `rules export`: the rules whole in durable-rules."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from cardan.engine import comparisons

DUTY = '--torque "10 Nm" --speed 1200 --angle 20 --bore "16 mm"'
MANUAL = Path(__file__).parents[2] / "docs" / "architecture.md"


def decide(cardan, command):
    return json.loads(cardan(f"{command} --json").out)["decisionId"]


@pytest.mark.parametrize(
    "command", [f"select {DUTY} --all --page-size 20 --units inch", "check 101.06 --speed 90"]
)
@pytest.mark.slow
def test_a_sound_decision_is_identical_on_the_plain_path(cardan, tmp_path, command):
    database = f"--db {tmp_path / 'log.db'}"
    run = cardan(f"audit replay {decide(cardan, f'{command} {database}')} --plain {database}")
    assert (run.status, run.err) == (0, "")
    assert "whole rules" in run.out


@pytest.mark.slow
def test_a_fault_in_bisecting_is_seen_only_by_the_plain_replay(cardan, tmp_path, monkeypatch):
    bisect = comparisons._Question._bisect

    def off_by_one(self, left, right, probe):
        """The first joint that is past a limit passes it."""
        answers = bisect(self, left, right, probe)
        if not self._is_symmetric:
            answers[(answers == 0).nonzero()[0][:1]] = 1
        return answers

    monkeypatch.setattr(comparisons._Question, "_bisect", off_by_one)
    database = f"--db {tmp_path / 'log.db'}"
    # With a file of its own it is a release of its own, whose caches no other test will meet.
    folder = shutil.copytree(MANUAL.parents[1] / "rules", tmp_path / "rules")
    (folder / "own.yaml").write_text("formulas: {unused: {value: 1}}", encoding="utf-8")
    rules = f"--rules {folder}"
    selection = decide(cardan, f"select --torque 1Nm --speed 100 --angle 10 {rules} {database}")
    replay = f"audit replay {selection} {database}"
    assert cardan(replay).status == 0
    run = cardan(f"{replay} --plain")
    assert run.status == 1
    assert "Not the same" in run.out


# A torque of 1e-05 Nm is a number that the engine refuses as Python prints it.
@pytest.mark.parametrize("duty", [DUTY, '--torque "0.00001 Nm" --angle 50 --family huco-acetal'])
@pytest.mark.slow
def test_the_stock_package_fires_the_failures_of_the_trace(cardan, tmp_path, duty):
    assert cardan(f"rules export {tmp_path / 'out'} {duty}").status == 0
    program = re.search(r"```python\n(import json\n.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)[
        1
    ]
    assert "cardan" not in program
    fired = subprocess.run(
        [sys.executable, "-c", program], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    answer = json.loads(cardan(f"select {duty} --all --json").out)
    failures = {
        f"{one['partNumber']} {one['arrangement'].split('_')[1].lower()} {finding['ruleId']}"
        for name in ("accepted", "needsReview", "rejected")
        for one in answer[name]
        for finding in one["findings"]
        if finding["outcome"] == "OUTCOME_FAIL"
    }
    assert failures
    assert set(fired.stdout.splitlines()) == failures


def test_an_export_names_a_bad_flag_or_folder_and_writes_nothing(cardan, tmp_path):
    run = cardan(f"rules export {tmp_path / 'out'} --torque 3kg")
    assert (run.status, "--torque" in run.err, list(tmp_path.iterdir())) == (2, True, [])
    (tmp_path / "file").touch()
    run = cardan(f"rules export {tmp_path / 'file'} {DUTY}")
    assert (run.status, "cannot write" in run.err) == (2, True)
