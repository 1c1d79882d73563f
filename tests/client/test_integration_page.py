import json
import re
from string import Template

import pytest

from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED
from tests.programs import ROOT, need, run

PAGE = (ROOT / "docs/integration.md").read_text("utf-8")
[PRELUDE] = re.findall(r"```sh\n(post\(\).*?)```", PAGE, re.S)
EXAMPLES = re.findall(r"```sh\n(?!post\(\))(.*?)```.*?```(json|text)\n(.*?)```", PAGE, re.S)
RECIPE = [example for example in EXAMPLES if example[0].startswith("post ")]
ALONE = [example for example in EXAMPLES if example not in RECIPE]


def is_within(shown, real):
    """Whether all that the page shows is in the answer."""
    if isinstance(shown, dict):
        return all(key in real and is_within(value, real[key]) for key, value in shown.items())
    if isinstance(shown, list):
        return all(any(is_within(entry, other) for other in real) for entry in shown)
    return shown == real


def output_of(command, plant, **variables):
    need("sh", re.search(r"\w*curl", command)[0])
    command = command.replace("127.0.0.1:8080", plant.http).replace("127.0.0.1:50051", plant.grpc)
    return run("sh", "-c", command, env={"CARDAN_TOKEN": plant.select_token, **variables})


def test_each_command_on_the_page_shows_its_answer():
    assert len(EXAMPLES) == PAGE.count("```sh") - 1
    assert RECIPE
    assert ALONE


@pytest.mark.parametrize(("command", "kind", "shown"), ALONE, ids=range(len(ALONE)))
def test_the_commands_give_the_answers_shown(command, kind, shown, plant):
    output = output_of(command, plant)
    assert is_within(json.loads(shown), json.loads(output)) if kind == "json" else output == shown


def test_the_recipe_leads_from_a_selection_to_a_released_order(plant):
    variables = {"REVIEWER_TOKEN": plant.review_token, "BUYER_TOKEN": plant.orders_token}
    for command, _, shown in RECIPE:
        answer = json.loads(output_of(PRELUDE + command, plant, **variables))
        name = json.loads(shown).get("decisionId")
        if name:
            variables[name.removeprefix("$")] = answer["decisionId"]
        assert is_within(json.loads(Template(shown).substitute(variables)), answer), answer


def test_the_first_versions_recipe_chooses_the_pair_that_it_was_offered(engineer):
    """It sends the order code and the selection's id, with no arrangement and no reference."""
    duty = engineer.duty(
        torque="10 Nm", speed="200 rpm", angle="30 deg", bore="16 mm", constant_velocity=True
    )
    selection = engineer.select(duty, makers="Automotion", reference="order 88")
    code = selection.accepted[0].order_code
    joint = engineer.check(code, duty, selection_id=selection.decision_id).candidate
    assert (joint.order_code, joint.quantity, joint.verdict) == ("R3688.016", 2, VERDICT_ACCEPTED)
    [line] = engineer.order_lines("order 88")
    assert (line.chosen, line.standing) == (True, line.STANDING_RELEASED)
