import re

import pytest

from tests.programs import ROOT, run

pytestmark = pytest.mark.slow


def test_the_node_clients_own_tests_pass(node_client, plant, secured, lossy, busy, silent):
    settings = {
        "PLANT": plant.grpc,
        "TOKEN": plant.token,
        "SELECT_TOKEN": plant.select_token,
        "DELEGATE_TOKEN": plant.delegate_token,
        "SECURED": secured.grpc,
        "PEM": secured.folder,
        "LOSSY": lossy,
        "BUSY": busy,
        "SILENT": silent,
    }
    env = {f"CARDAN_TEST_{name}": value for name, value in settings.items()}
    tests = "dist/test/client.test.js"
    report = run("node", "--test", "--test-reporter=tap", tests, cwd=node_client, env=env)
    written = (node_client / "test/client.test.ts").read_text("utf-8").count("\ntest(")
    assert f"# pass {written}\n" in report


def test_the_node_client_is_formatted(node_client):
    check = ["node_modules/.bin/prettier", "--check", "src/*.ts", "test"]
    assert "All matched files" in run(*check, cwd=node_client)


def test_the_packed_client_compiles_and_runs_the_readme_elsewhere(node_client, plant, tmp_path):
    (tmp_path / "package.json").write_text('{"type": "module"}')
    (packed,) = node_client.glob("*.tgz")
    run("npm", "install", "--prefer-offline", "--no-audit", packed, "@types/node@20", cwd=tmp_path)
    page = (ROOT / "clients/node/README.md").read_text("utf-8")
    examples = re.findall(r"```ts\n(.*?)```", page.replace("127.0.0.1:50051", plant.grpc), re.S)
    for number, example in enumerate(examples):
        (tmp_path / f"{number}.ts").write_text(example, "utf-8")
    compiler = [node_client / "node_modules/.bin/tsc", "--strict", "--module", "nodenext"]
    run(*compiler, *tmp_path.glob("*.ts"), cwd=tmp_path)

    env = {"CARDAN_TOKEN": plant.select_token}
    printed = [run("node", f"{n}.js", cwd=tmp_path, env=env) for n in range(len(examples))]
    assert printed == re.findall(r"; // (.*\n)", page) != []
