"""The pages of the manual say what the service does."""

import json
import re
import shlex
import subprocess
from pathlib import Path

from cardan.server.access import ROLES
from cardan.wire.error_kinds import INTERNAL, KINDS
from tests.server.asking import SELECT, ask, http, selection
from tests.serving import CARDAN

DOCS = Path(__file__).parents[2] / "docs"


def section(page, heading):
    return (DOCS / page).read_text("utf-8").partition(f"# {heading}\n")[2].partition("\n## ")[0]


def rows(page, heading):
    lines = [line for line in section(page, heading).splitlines() if line.startswith("|")]
    return [[cell.strip(" `") for cell in line.split("|")[1:-1]] for line in lines[2:]]


def test_the_token_commands_print_what_is_shown(tmp_path):
    def steady(text):
        return re.sub(r"cardan_\S+|\S+Z", "…", text)

    examples = section("security.md", "Security").split("```")[1].split("$ cardan ")[1:]
    assert len(examples) == 3
    for example in examples:
        command, _, shown = example.partition("\n")
        done = subprocess.run(
            [*CARDAN, *shlex.split(command)], cwd=tmp_path, capture_output=True, text=True
        )
        assert steady(done.stdout + done.stderr) == steady(shown)


def test_the_roles_are_those_in_force():
    stated = {
        (role, m)
        for role, _, text in rows("security.md", "Roles")
        for m in re.findall(r"[A-Z]\w+", text)
    }
    assert stated == {(role, method) for method, roles in ROLES.items() for role in roles}


def test_every_method_is_listed():
    assert {m for row in rows("api.md", "Methods") for m in re.findall(r"\w+", row[1])} == set(
        ROLES
    )


def test_every_metric_is_listed(open_service):
    ask(open_service, "grpc", selection())
    served = re.findall(r"# TYPE (\w+)", http.get(f"http://{open_service.http}/metrics").text)
    assert {row[0] for row in rows("operating.md", "Metrics")} == set(served)


def test_every_error_that_a_caller_can_see_is_listed_as_it_is_sent(open_service):
    stated = {
        (code, reason.removeprefix("PART_"), int(status))
        for code, reason, status, *_ in rows("api.md", "Errors")
    }
    assert stated == {kind for kind in (*KINDS.values(), INTERNAL) if kind.code != "CANCELLED"}
    request, shown = re.search(
        r"For `(.*?)`:\s+```json(.*?)```", section("api.md", "Errors"), re.S
    ).groups()
    answer = http.post(f"http://{open_service.http}{SELECT}", json=json.loads(request))
    assert answer.json() == json.loads(shown)
