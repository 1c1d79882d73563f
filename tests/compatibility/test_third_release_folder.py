"""A layered folder that 0.3.0 wrote. When a test fails, mend the code and never the folder."""

import shutil
from pathlib import Path

import pytest

from cardan.datafiles.folders import read_folders
from cardan.display.findings import open_findings
from cardan.upgrades.plans import Choices, plan_upgrade
from cardan.wire.selection import encode_check
from cardan_client.arguments import make_duty
from cardan_client.v1.selection_pb2 import CheckRequest, CheckResponse


@pytest.fixture(scope="module")
def plan(tmp_path_factory):
    plant = tmp_path_factory.mktemp("plant")
    shutil.unpack_archive(Path(__file__).with_name("fixtures") / "0.3.0/layered.zip", plant)
    return plan_upgrade(read_folders(plant / "rules", plant / "catalog"), Choices(keep=["all"]))


@pytest.fixture(params=["before", "after"])
def check(request, plan):
    """Checks a part under the folder as it was written, and as it is once upgraded."""

    def checked(part, torque="1 Nm", speed="100 rpm"):
        duty = make_duty(None, {"torque": torque, "speed": speed, "angle": "10 deg"})
        asked = CheckRequest(part_number=part, duty=duty)
        content = encode_check(getattr(plan, request.param), asked, "")
        return CheckResponse.FromString(content).candidate

    return checked


def stopping(candidate):
    return {finding.rule_id: finding for finding in open_findings(candidate)}


def test_its_changes_count(check):
    assert "din808.plain-speed" in stopping(check("R3688.016", speed="950 rpm"))
    assert "din808.plain-speed" not in stopping(check("R3688.016", speed="850 rpm"))
    assert "data.discontinued" in stopping(check("R3689.012"))


def test_its_own_rule_counts_and_names_its_assumption(check):
    guard = stopping(check("BP-1.750"))["plant.guard"]
    assert guard.house_assumptions == ["usual_guard: The drive has our usual guard"]


def test_its_point_proves_more_than_the_worked_example(check):
    """At 300 rpm, the example of 60 Nm at 230 rpm leaves 46 Nm. The point has 55."""
    assert "din808.torque" not in stopping(check("R3688.020", "54 Nm", "300 rpm"))
    assert "din808.torque" in stopping(check("R3688.020", "56 Nm", "300 rpm"))


def test_its_item_number_names_the_part(check):
    assert check("100234").part_number == "R3688.016"
