"""What users can change with files alone. Every family, figure and rule here is made up."""

import csv
import math
import random
import re
import shutil
from pathlib import Path

import pytest
import yaml
from hypothesis import given

from cardan_client.v1.catalog_pb2 import ListRulesRequest
from tests.acceptance.asking import candidates, finding, key, outcomes, refusal, unmet, word
from tests.acceptance.duties import cases, duties, seeded

ROOT = Path(__file__).parents[2]
DUTY = {"torque": 5, "speed": 100, "angle": 10}
ADDED = {
    "rules/plant/inputs.yaml": """
inputs:
  wash_pressure: {description: Pressure of the wash-down jet, unit: bar, min: 0 bar}
""",
    "rules/plant/seal.yaml": """
id: plant.seal
title: The seals stand the wash-down
when: given(duty.wash_pressure)
require: duty.wash_pressure <= joint.seal_pressure
otherwise: reject
message: "{observed} is above the {limit} that the seals stand"
basis: house
source: Made up for this test
""",
    "catalog/plant.yaml": """
attributes:
  seal_pressure: {description: Pressure that the seals stand, unit: bar}
""",
    "catalog/sealed/family.yaml": """
title: Sealed joints
source: Made up for this test
attributes: {maker: Madeup, standard: DIN 808, bearing: plain}
""",
    "catalog/sealed/parts.csv": """\
part_number,arrangement,diameter [mm],bores [mm],seal_pressure [psi]
S-25,single,25,12,145
S-32,single,32,16,1450
S-40,single,40,20,
""",
    "catalog/sealed/ratings.csv": """\
diameter [mm],speed [rpm],torque [Nm]
25,50,40
25,800,10
32,50,20
32,400,10
""",
    "catalog/unrated/family.yaml": "{title: Joints with no rating, source: Made up for this test}",
    "catalog/unrated/parts.csv": "part_number,arrangement,diameter [mm]\nU-30,single,30\n",
}


def copy_of_bundled_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("files")
    for name in ("rules", "catalog"):
        shutil.copytree(ROOT / name, folder / name)
    return folder


def read_rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def write_rows(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


@pytest.fixture(scope="module")
def extended(service_of, tmp_path_factory):
    folder = copy_of_bundled_files(tmp_path_factory)
    for name, text in ADDED.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return service_of(folder)


def washed(value, unit):
    return DUTY | {"extra": {"wash_pressure": {"quantity": {"value": value, "unit": unit}}}}


def test_a_new_input_column_family_and_rule_need_only_files(service, extended):
    only = {"makers": ["Madeup"], "arrangements": ["ARRANGEMENT_SINGLE"]}
    answer = extended.select(washed(5, "MPa"), filter=only)
    assert [
        (c.part_number, word(c, "verdict"), outcomes(c).get("plant.seal"))
        for c in candidates(answer)
    ] == [
        ("S-32", "accepted", None),
        ("S-40", "needs_review", "unknown"),
        ("S-25", "rejected", "fail"),
    ]
    assert finding(answer.needs_review[0], "plant.seal").missing == ["joint.seal_pressure"]
    assert finding(answer.rejected[0], "plant.seal").margin == pytest.approx(-4, abs=0.01)
    assert "wash_pressure" in [
        i.name for i in extended.catalog.ListRules(ListRulesRequest()).inputs
    ]
    assert refusal(extended.select, washed(5, "Nm"))
    assert refusal(service.select, washed(5, "MPa"))


def test_added_files_leave_the_other_families_alone(service, extended):
    duty = DUTY | {"torque": 30}
    bundled, added = service.select(duty), extended.select(duty)
    kept = [c for c in candidates(added) if c.family not in ("sealed", "unrated")]
    assert kept == candidates(bundled)
    assert added.release_id != bundled.release_id


@pytest.mark.parametrize(
    ("speed", "rating"),
    [(0, 40), (10, 40), (50, 40), (200, 20), (400, 40 / math.sqrt(8)), (800, 10)],
)
def test_a_familys_own_curve_is_both_capacity_and_ceiling(extended, speed, rating):
    for torque, outcome in [(rating, "pass"), (rating * 1.001, "fail")]:
        found = outcomes(
            extended.check("S-25", DUTY | {"speed": speed, "torque": torque}).candidate
        )
        assert (found["din808.torque"], found["din808.torque-exceeded"]) == (outcome, outcome)


@pytest.mark.parametrize(("part", "speed"), [("S-32", 401), ("S-40", 100)])
def test_beyond_its_curve_another_makers_joint_has_no_proven_capacity(extended, part, speed):
    candidate = extended.check(part, DUTY | {"speed": speed}).candidate
    assert (word(candidate, "verdict"), outcomes(candidate)["din808.torque"]) == (
        "needs_review",
        "unknown",
    )


def test_a_joint_that_no_rule_rates_needs_review(extended):
    candidate = extended.check("U-30", DUTY | {"angle": 1}).candidate
    assert unmet(outcomes(candidate)) == {"data.rated": "fail"}


@pytest.fixture(scope="module")
def shuffled(service_of, tmp_path_factory):
    """The bundled files, with each rule file renamed and each table's rows and columns mixed."""
    folder, chance = copy_of_bundled_files(tmp_path_factory), random.Random(1)
    for path in list((folder / "rules").rglob("*.examples.yaml")):
        path.unlink()
    for path in sorted((folder / "rules").rglob("*.yaml")):
        content = yaml.load(path.read_text("utf-8"), yaml.CSafeLoader)
        for table in content.get("tables", {}).values():
            chance.shuffle(table["rows"])
        path.unlink()
        renamed = folder / "rules" / f"{chance.getrandbits(64):x}.yaml"
        renamed.write_text(yaml.dump(content, Dumper=yaml.CSafeDumper, sort_keys=False), "utf-8")
    for path in sorted((folder / "catalog").glob("*/*.csv")):
        headings, *rows = read_rows(path)
        chance.shuffle(rows)
        write_rows(path, [row[::-1] for row in [headings, *rows]])
    return service_of(folder)


@seeded(20)
@given(duties)
def test_the_order_of_files_and_rows_changes_nothing(service, shuffled, duty):
    answers = service.select(duty), shuffled.select(duty)
    for answer in answers:
        answer.ClearField("decision_id")
        answer.ClearField("release_id")
    assert answers[0] == answers[1]


@pytest.fixture(scope="module")
def blanked(service_of, tmp_path_factory):
    """Beside each part, a copy for each of its figures with that figure blank: `101.06~mass`."""
    folder = copy_of_bundled_files(tmp_path_factory)
    for family_file in (folder / "catalog").glob("*/family.yaml"):
        family = yaml.safe_load(family_file.read_text("utf-8"))
        figures = {
            name: value
            for name, value in family["attributes"].items()
            if re.match(r"-?\d", str(value))
        }
        family["attributes"] = {n: v for n, v in family["attributes"].items() if n not in figures}
        family_file.write_text(yaml.safe_dump(family, sort_keys=False), encoding="utf-8")

        headings, *rows = read_rows(family_file.with_name("parts.csv"))
        headings, rows = [*headings, *figures], [[*row, *figures.values()] for row in rows]
        copies = [
            [f"{row[0]}~{heading.split()[0]}", *row[1:column], "", *row[column + 1 :]]
            for row in rows
            for column, heading in enumerate(headings)
            if ("[" in heading or heading in figures) and row[column]
        ]
        write_rows(family_file.with_name("parts.csv"), [headings, *rows, *copies])
    return service_of(folder)


@seeded(40)
@given(cases)
def test_blanking_a_dimension_or_rating_never_turns_a_part_into_accepted(service, blanked, case):
    joint, duty = case
    request = {"filter": {"families": [joint.family]}, "page_size": 1000}
    answer = blanked.select(duty, **request)
    assert answer.accepted_total + answer.needs_review_total + answer.rejected_total > 10
    assert answer.accepted_total == len(answer.accepted)
    originals = {(number.partition("~")[0], kind) for number, kind in map(key, answer.accepted)}
    assert originals == set(map(key, service.select(duty, **request).accepted))
