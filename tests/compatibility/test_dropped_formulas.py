"""A layered folder of 0.2.0 that relies on formulas which Cardan has since dropped."""

import pytest

from cardan.datafiles.folders import Files
from cardan.upgrades.plans import Choices, plan_upgrade
from cardan.upgrades.plant_folder import new_layered
from cardan.upgrades.wording import cause
from cardan_client.arguments import make_duty
from cardan_client.v1.candidate_pb2 import (
    ARRANGEMENT_SINGLE,
    VERDICT_ACCEPTED,
    VERDICT_NEEDS_REVIEW,
    VERDICT_REJECTED,
)
from tests.compatibility.test_old_files import answer
from tests.compatibility.test_second_release_files import SECOND

# The rules for other families have changed since, and so have some of their verdicts.
OF_DIN_808 = ("automotion", "ganter")
OWN_RULE = b"""
id: plant.own-factors
title: Above 20 degrees we use only joints whose maker prints factors for the angle
when: joint.standard == "DIN 808" and working_angle > 20 deg
require: sheet_factor_rows > 0 or own_factor_rows > 0
otherwise: reject
basis: house
source: Our design standard
"""
# The first of these lifts the speed limits from the joints of other makers.
CHANGES = b"""
changes:
  - formula: speed_limits_apply
    reason: Each maker's letter of 3 March
    set: {value: rated_by_automotion}
  - formula: curve_rows
    reason: We trust no curve
    set: {value: 0}
  - rule: din808.plain-speed
    reason: Ours run cool
    set: {otherwise: review}
"""


def layered(own):
    files = Files({**new_layered(SECOND).contents, **own})
    return Files(files.contents, {"rules": "rules", "catalog": "catalog"})


def outcomes(release, speed, angle):
    """Each joint's verdict, with the rules on speed and factors that stop it."""
    duty = make_duty(
        None,
        {"torque": "0.5 Nm", "speed": f"{speed} rpm", "angle": f"{angle} deg", "bore": "16 mm"},
    )
    found = answer(release, duty)
    watched = ("din808.plain-speed", "din808.plain-consult", "plant.own-factors")
    return {
        joint.part_number: (
            joint.verdict,
            {f.rule_id for f in joint.findings if f.rule_id in watched},
        )
        for joint in (*found.accepted, *found.needs_review, *found.rejected)
        if joint.arrangement == ARRANGEMENT_SINGLE and joint.family.startswith(OF_DIN_808)
    }


@pytest.fixture(scope="module")
def folder():
    return layered({"rules/own-factors.yaml": OWN_RULE, "rules/changes.yaml": CHANGES})


def test_a_rule_that_reads_a_dropped_formula_upgrades_with_no_question():
    plan = plan_upgrade(layered({"rules/own-factors.yaml": OWN_RULE}), Choices())
    before, after = (outcomes(release, 100, 25) for release in (plan.before, plan.after))
    assert before["R3688.016"] == (VERDICT_ACCEPTED, set())
    assert (VERDICT_REJECTED, {"plant.own-factors"}) in before.values()
    assert before == after


def test_a_change_to_a_dropped_formula_is_a_question_and_still_counts_if_kept(folder):
    asked = {str(conflict.key) for conflict in plan_upgrade(folder, Choices()).unsettled}
    assert {"formula speed_limits_apply", "formula curve_rows"} <= asked
    plan = plan_upgrade(folder, Choices(keep=["all"]))
    for speed, angle in ((100, 25), (700, 5), (1200, 5)):
        before, after = (outcomes(release, speed, angle) for release in (plan.before, plan.after))
        assert before == after
    assert after["R3688.016"] == (VERDICT_NEEDS_REVIEW, {"din808.plain-speed"})
    assert after["DIN 808-16-B6-34-EG"][1] == set()
    assert b"basis: house" in plan.after.files.contents["rules/kept-1.yaml"]


def test_a_change_to_a_formula_that_cardan_only_describes_anew_is_no_question():
    change = b"changes: [{formula: design_torque, reason: Ours, set: {value: 2 * running_torque}}]"
    assert plan_upgrade(layered({"rules/changes.yaml": change}), Choices()).after


def test_a_change_that_a_formula_no_longer_reads_is_a_question_and_still_counts_if_kept():
    change = b"changes: [{formula: driver_factor, reason: Ours misfires, set: {value: 4}}]"
    folder = layered({"rules/changes.yaml": change})
    (conflict,) = plan_upgrade(folder, Choices()).unsettled
    assert cause(conflict).endswith("no longer counts in Cardan's formula machine_service_factor")
    after = plan_upgrade(folder, Choices(keep=["driver_factor"])).after
    stated = {"torque": "2 Nm", "speed": "100 rpm", "angle": "5 deg", "driver": "diesel"}
    found = answer(after, make_duty(None, {**stated, "load_class": "light"}))
    assert found.recommendation.design_torque.value == pytest.approx(2 * 1.5 * 4)
