import json
import re

import pytest

from tests.programs import ROOT, need, run

PAGE = (ROOT / "docs/integration.md").read_text("utf-8")
EXAMPLES = re.findall(r"```sh\n(.*?)```.*?```(json|text)\n(.*?)```", PAGE, re.S)


def is_within(shown, real):
    """Whether all that the page shows is in the answer."""
    if isinstance(shown, dict):
        return all(key in real and is_within(value, real[key]) for key, value in shown.items())
    if isinstance(shown, list):
        return all(any(is_within(entry, other) for other in real) for entry in shown)
    return shown == real


def test_each_command_on_the_page_shows_its_answer():
    assert len(EXAMPLES) == PAGE.count("```sh") > 0


@pytest.mark.parametrize(("command", "kind", "shown"), EXAMPLES, ids=range(len(EXAMPLES)))
def test_the_commands_give_the_answers_shown(command, kind, shown, plant):
    need("sh", re.search(r"\w*curl", command)[0])
    command = command.replace("127.0.0.1:8080", plant.http).replace("127.0.0.1:50051", plant.grpc)
    output = run("sh", "-c", command, env={"CARDAN_TOKEN": plant.select_token})
    assert is_within(json.loads(shown), json.loads(output)) if kind == "json" else output == shown
