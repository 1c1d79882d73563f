import json
import re
import sys
from pathlib import Path

import httpx
import pytest

from cardan_client import Client
from tests.programs import LAZY_BYTECODE, ROOT, copy_of, need, run
from tests.serving import served

pytestmark = pytest.mark.slow

# What the Makefile exports, so that durable-rules builds on every supported Python.
BUILD = {"CPPFLAGS": "-O2 -DPyEval_CallObject=PyObject_CallObject"}
INSTALL = ["install", "--constraint", ROOT / "constraints.txt"]


def new_environment(folder):
    run(sys.executable, "-m", "venv", folder)
    return folder / "bin"


@pytest.fixture(autouse=True)
def _elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONPATH", raising=False)
    for name, value in LAZY_BYTECODE.items():
        monkeypatch.setenv(name, value)


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    return new_environment(tmp_path_factory.mktemp("venv"))


def wheel(scratch):
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", scratch, cwd=ROOT)
    (built,) = scratch.glob("*.whl")
    return built


def git_url(_scratch):
    need("git")
    if not (ROOT / ".git").exists():
        pytest.skip("needs a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_cardan_selects_and_serves_when_installed_outside_the_checkout(source, programs, tmp_path):
    run(programs / "pip", "uninstall", "--yes", "cardan")
    run(programs / "pip", *INSTALL, source(tmp_path), env=BUILD)
    where = run(programs / "python", "-c", "import cardan; print(cardan.__file__)")
    assert Path(where.strip()).resolve().is_relative_to(programs.parent.resolve())

    # Huco's worked example, which takes a size 13.
    select = [programs / "cardan", "select", "--torque=0.1 Nm", "--speed=400", "--angle=20"]
    assert "huco-acetal" in run(*select, "--all")
    singles = run(*select, "--family=huco-acetal", "--arrangement=single", "--json")
    assert json.loads(singles)["accepted"][0]["partNumber"] == "101.13"

    with served(program=[programs / "cardan"]) as server, Client(server.grpc) as cardan:
        assert cardan.replay(cardan.check("101.13").decision_id).identical
        with httpx.Client(base_url=server.url, timeout=60, trust_env=False) as browser:
            page = browser.get("/").raise_for_status().text
            assets = re.findall(r'<(?:link|script)[^>]*(?:href|src)="(/[^"]+)', page)
            assert assets
            assert all(browser.get(path).is_success for path in [*assets, "/openapi.json"])


def test_the_client_installs_alone_without_a_compiler(address, tmp_path):
    programs = new_environment(tmp_path / "venv")
    client = copy_of(["clients/python"], tmp_path) / "clients/python"
    run(programs / "pip", *INSTALL, client, env={"CC": "false", "CXX": "false"})
    installed = {
        entry["name"] for entry in json.loads(run(programs / "pip", "list", "--format=json"))
    }
    assert installed & {"cardan", "cardan-client", "durable-rules", "durable_rules", "numpy"} == {
        "cardan-client"
    }

    example = re.search(r"```python\n(.*?)```", (client / "README.md").read_text("utf-8"), re.S)[1]
    script = example.replace("127.0.0.1:50051", address)
    assert run(programs / "python", "-c", script) == "1 × 101.13.2222; Huco\n"
