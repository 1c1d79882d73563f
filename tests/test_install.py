import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
# What the Makefile exports, so that durable-rules builds on every supported Python.
BUILD_FLAGS = "-O2 -DPyEval_CallObject=PyObject_CallObject"


def run(*command, cwd):
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("CARDAN_", "GIT_", "PYTHONPATH"))
    }
    environment = inherited | {"CPPFLAGS": BUILD_FLAGS}
    done = subprocess.run(
        command, cwd=cwd, env=environment, capture_output=True, text=True, timeout=900
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(scratch):
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", scratch, cwd=ROOT)
    (built,) = scratch.glob("*.whl")
    return built


def git_url(_scratch):
    if not shutil.which("git") or not (ROOT / ".git").exists():
        pytest.skip("needs git and a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.slow
@pytest.mark.parametrize("source", [wheel, git_url])
def test_select_works_when_installed_outside_the_checkout(source, tmp_path):
    programs = tmp_path / "venv" / "bin"
    run(sys.executable, "-m", "venv", "venv", cwd=tmp_path)
    pinned = ["--constraint", ROOT / "constraints.txt"]
    run(programs / "pip", "install", *pinned, source(tmp_path), cwd=tmp_path)

    where = run(programs / "python", "-c", "import cardan; print(cardan.__file__)", cwd=tmp_path)
    assert Path(where.strip()).resolve().is_relative_to(tmp_path.resolve())
    # Huco's worked example, which takes a size 13.
    select = [
        programs / "cardan",
        "select",
        "--torque",
        "0.1 Nm",
        "--speed",
        "400",
        "--angle",
        "20",
    ]
    assert "huco-acetal" in run(*select, cwd=tmp_path)
    answer = json.loads(run(*select, "--json", cwd=tmp_path))
    singles = [
        candidate["partNumber"]
        for candidate in answer["accepted"]
        if (candidate["family"], candidate["arrangement"]) == ("huco-acetal", "ARRANGEMENT_SINGLE")
    ]
    assert singles[0] == "101.13"
