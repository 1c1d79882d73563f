"""A selection from the plant's item list, through every door."""

from types import SimpleNamespace

import pytest

from cardan.cli.main import main
from cardan_client import CardanError, Client
from cardan_client.v1 import release_pb2
from cardan_client.v1.selection_pb2 import NEXT_STEP_ORDER, NEXT_STEP_OUTSIDE_CATALOG
from tests.web import visiting

DUTY = {"torque": "0.1 Nm", "speed": "100 rpm", "angle": "10 deg", "bore": "6 mm"}
HUCO_ITEMS = "catalog/huco-acetal/item_numbers.csv"
# Made up. Huco's bore 22 is 6 mm, and 28 is 8 mm.
ITEM_LIST = {
    HUCO_ITEMS: "order_code,item_number\n103.13.2222,H-66\n101.13.2228,H-68\n",
    "catalog/automotion-plain/item_numbers.csv": "order_code,item_number\nR3688.016,A-16\n",
}


@pytest.fixture(scope="module")
def plant(tmp_path_factory):
    with (
        visiting.site(tmp_path_factory.mktemp("plant"), with_tokens=False) as site,
        Client(str(site.service.address)) as client,
    ):
        before = client.select(**DUTY, only_with_item_number=True)
        site.publish(ITEM_LIST, activate=True)
        yield SimpleNamespace(site=site, client=client, before=before)


def numbers(answer):
    joints = [*answer.accepted, *answer.needs_review, *answer.rejected]
    return {(joint.part_number, joint.arrangement): joint.item_number for joint in joints}


@pytest.mark.parametrize(
    ("bores", "expected"),
    [
        ({"bore": "6 mm"}, {"H-66", "A-16"}),
        ({"bore": "8 mm"}, {"A-16"}),
        ({"bore": None, "input_bore": "6 mm", "output_bore": "8 mm"}, {"H-68", "A-16"}),
    ],
)
def test_it_gives_just_the_candidates_that_have_a_number_for_these_bores(plant, bores, expected):
    everything = numbers(plant.client.select(**DUTY | bores, page_size=1000, view="brief"))
    found = numbers(plant.client.select(**DUTY | bores, only_with_item_number=True))
    assert set(found.values()) == expected
    assert found == {joint: number for joint, number in everything.items() if number}


def test_the_recommendation_is_from_the_item_list(plant):
    assert not plant.client.select(**DUTY).recommendation.items[0].item_number
    recommended = plant.client.select(**DUTY, only_with_item_number=True).recommendation
    assert (recommended.next_step, recommended.items[0].item_number) == (NEXT_STEP_ORDER, "H-66")


def test_an_empty_item_list_is_named_as_the_cause(plant):
    assert numbers(plant.before) == {}
    assert plant.before.recommendation.next_step == NEXT_STEP_OUTSIDE_CATALOG
    assert "item list" in plant.before.recommendation.message


@pytest.mark.parametrize("plain", [False, True])
def test_a_decision_replays_with_the_item_list_of_its_own_release(plant, plain):
    now = plant.client.select(**DUTY, only_with_item_number=True)
    for decision in (plant.before, now):
        assert not plant.client.replay(decision.decision_id, plain=plain).differences
    assert plant.client.replay(plant.before.decision_id, release_id=now.release_id).differences


def test_the_impact_of_the_item_list_shows_on_a_selection_from_it(plant):
    request = release_pb2.AssessImpactRequest()
    impact = plant.client.call(request, release_pb2.AssessImpactResponse)
    assert {(c.decision_id, c.part_number) for c in impact.changes} == {
        (plant.before.decision_id, "103.13")
    }


def test_an_explanation_says_what_the_filter_left_out(plant):
    selection = plant.client.select(**DUTY, only_with_item_number=True).decision_id
    assert plant.client.explain(selection, "101.13").filtered_out
    assert not plant.client.explain(selection, "103.13").filtered_out


def test_parts_and_substitutes_are_narrowed_too(plant):
    parts = plant.client.parts(only_with_item_number=True)
    assert {part.part_number for part in parts} == {"101.13", "103.13", "R3688.016"}
    measured = {"bore": "6 mm", "diameter": "20 mm", "length": "46.2 mm"}
    answer = plant.client.substitutes(**measured, only_with_item_number=True)
    assert {one.candidate.item_number for one in answer.substitutes} == {"H-66"}


def test_the_workbench_has_a_box_for_it_that_stays_ticked(plant):
    fields = {"duty.torque": "0.1 Nm", "duty.speed": "100", "duty.angle": "10"}
    fields |= {"duty.input_bore": "6 mm", "filter.only_with_item_number": "yes"}
    path = plant.site.post("/decisions", fields)
    assert set(numbers(plant.site.decision(path).select_response).values()) == {"H-66", "A-16"}
    assert 'name="filter.only_with_item_number" value="yes" checked' in plant.site.get(path).text
    listed = plant.site.get("/parts", {"filter.only_with_item_number": "yes"}).text
    assert "R3688.016" in listed
    assert "R3688.020" not in listed


def test_the_command_line_has_a_flag_for_it(plant, capsys):
    duty = [f"--{name}={value}" for name, value in DUTY.items()]
    with pytest.raises(SystemExit, match="0"):
        main(["select", *duty, "--only-with-item-number", f"--server={plant.client.address}"])
    output = capsys.readouterr().out
    assert "H-66" in output
    assert "101.13" not in output


def test_a_service_that_would_ignore_it_is_not_asked(address, monkeypatch):
    monkeypatch.setattr("cardan.services.catalog.FEATURES", ())
    with Client(address) as client, pytest.raises(CardanError, match="too old for only_with_item"):
        client.select(**DUTY, only_with_item_number=True)
