"""A user's folders from the first release, together and each beside today's other half."""

import shutil
from itertools import islice

import pytest

from cardan.datafiles.folders import read_folders, write_folders
from cardan.display.findings import open_findings
from cardan.wire.loading import load_release
from cardan.wire.selection import encode_select
from cardan_client.arguments import make_duty
from cardan_client.v1.candidate_pb2 import ARRANGEMENT_SINGLE
from cardan_client.v1.selection_pb2 import SelectRequest, SelectResponse
from tests.benchmarks.duties import duties
from tests.compatibility.first_release import first_files

# The request on the first release's README, and the first two joints that it shows as accepted.
README_DUTY = {"torque": "10 Nm", "speed": "200 rpm", "angle": "30 deg", "bore": "16 mm"}
README_CODES = {"R3688.016", "R3696.016-KW"}
# Rules on what the first release left unchecked.
LATER_RULES = {"shaft.torsion", "shaft.torsion-exceeded", "hub.key", "layout.stroke-reserve"}


@pytest.fixture(scope="module")
def old_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first-release")
    write_folders(first_files(), folder)
    return folder


@pytest.fixture(scope="module")
def first_release(old_folder):
    return load_release(read_folders(old_folder / "rules", old_folder / "catalog"))


@pytest.fixture(scope="module", params=["rules", "catalog"])
def half_old(request, old_folder):
    return load_release(read_folders(**{request.param: old_folder / request.param}))


def answer(release, duty):
    request = SelectRequest(duty=duty, page_size=1000)
    return SelectResponse.FromString(encode_select(release, request, "", 0))


def accepted(found):
    return {(joint.part_number, joint.arrangement) for joint in found.accepted}


def stopped_only_by(rule_ids, found):
    return {
        (joint.part_number, joint.arrangement)
        for joint in (*found.needs_review, *found.rejected)
        if {finding.rule_id for finding in open_findings(joint)} <= rule_ids
    }


def test_the_old_folders_give_the_answer_on_the_old_readme(first_release):
    found = answer(first_release, make_duty(None, README_DUTY | {"constant_velocity": True}))
    assert first_release.id == first_files().digest
    assert not first_release.warnings
    assert (found.accepted_total, found.needs_review_total, found.rejected_total) == (13, 2, 132)


def test_an_old_half_keeps_every_part_and_rule(half_old, first_release):
    assert set(half_old.catalog.parts.numbers) >= set(first_release.catalog.parts.numbers)
    assert {rule.id for rule in half_old.rulebook.rules} >= {
        rule.id for rule in first_release.rulebook.rules
    }
    assert not half_old.warnings


def test_an_old_half_still_gives_joints_to_order(half_old):
    found = answer(half_old, make_duty(None, README_DUTY | {"constant_velocity": True}))
    assert {joint.order_code for joint in found.accepted} >= README_CODES


@pytest.fixture(scope="module")
def first_accepted(first_release):
    """Sixty duties, each with the joints that the first release accepts."""
    return [(duty, accepted(answer(first_release, duty))) for duty in islice(duties(), 60)]


def test_an_old_half_accepts_the_old_parts_as_before(half_old, first_release, first_accepted):
    old_numbers, count = set(first_release.catalog.parts.numbers), 0
    for duty, before in first_accepted:
        found = answer(half_old, duty)
        now = {joint for joint in accepted(found) if joint[0] in old_numbers}
        assert now == before - stopped_only_by(LATER_RULES, found), duty
        count += len(now)
    assert count > 100


def test_the_old_rules_accept_no_ganter_part_since_they_lack_its_ratings(old_folder):
    release = load_release(read_folders(rules=old_folder / "rules"))
    idle = make_duty(None, {"torque": "0.01 Nm", "speed": "10 rpm", "angle": "5 deg"})
    found = answer(release, idle)
    assert sum(joint.family.startswith("ganter") for joint in found.needs_review) == 73 + 21
    assert not any(joint.family.startswith("ganter") for joint in found.accepted)


def test_an_old_catalogue_with_its_own_ganter_parts_keeps_them(old_folder, tmp_path):
    shutil.copytree(old_folder / "catalog", tmp_path / "catalog")
    family = tmp_path / "catalog" / "ganter-din808"
    family.mkdir()
    (family / "family.yaml").write_text(
        "format: 1\ntitle: Ours\nsource: Our table\n"
        "attributes: {standard: DIN 808, bearing: plain, ratings_from: Automotion}\n"
    )
    (family / "parts.csv").write_text(
        "part_number,arrangement,diameter [mm],bores [mm]\nDIN 808-25-K12-56-EG,single,25,12\n"
    )
    # By the plant's own choice of Automotion's F, it carries 27 Nm × 0.65.
    duty = make_duty(None, {"torque": "17.5 Nm", "speed": "230 rpm", "angle": "20 deg"})
    for rules in (old_folder / "rules", None):
        release = load_release(read_folders(rules, tmp_path / "catalog"))
        assert ("DIN 808-25-K12-56-EG", ARRANGEMENT_SINGLE) in accepted(answer(release, duty))
