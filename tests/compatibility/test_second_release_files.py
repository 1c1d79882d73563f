"""The rules and the catalogue of 0.2.0, each beside today's other half."""

from pathlib import Path

import pytest

from cardan import upgrades
from cardan.datafiles.folders import Files
from cardan.upgrades.conversion import _unpacked
from cardan.wire.loading import load_release
from cardan_client.arguments import make_duty
from tests.compatibility.first_release import first_files
from tests.compatibility.test_old_files import answer

SECOND = _unpacked(Path(upgrades.__file__).with_name("0.2.0.zip"))
NEW_FAMILIES = {"swc-flanged", "din808-plain", "din808-needle"}
CONVEYOR = {"power": "0.37 kW", "speed": "140 rpm", "angle": "15 deg", "bore": "20 mm"}


def mixed(rules, catalog):
    return load_release(Files({**rules.under("rules"), **catalog.under("catalog")}))


@pytest.mark.parametrize("old", [first_files(), SECOND], ids=["0.1.0", "0.2.0"])
def test_old_rules_accept_no_flanged_or_generic_part_of_the_new_catalogue(old, bundled_files):
    release = mixed(old, bundled_files)
    assert not release.warnings
    for torque in ("1 Nm", "100 Nm", "4775 Nm"):
        found = answer(
            release, make_duty(None, {"torque": torque, "speed": "10 rpm", "angle": "5 deg"})
        )
        assert found.accepted or found.needs_review
        assert NEW_FAMILIES.isdisjoint(joint.family for joint in found.accepted)


def test_todays_rules_serve_the_catalogue_of_0_2_0(bundled_files):
    release = mixed(bundled_files, SECOND)
    found = answer(release, make_duty(None, CONVEYOR | {"bore_form": "keyway"}))
    assert not release.warnings
    assert found.recommendation.order_text == "1 × R3696.020-KW; Automotion"


def test_the_files_of_0_2_0_still_recommend_what_they_did():
    release = load_release(SECOND)
    # Its manual preferred an order code, then one piece, then the smallest, and asked for no span.
    found = answer(release, make_duty(None, CONVEYOR | {"bore_form": "keyway"}))
    assert found.recommendation.part_number == "R3696.020-KW"
    assert [item.pieces for item in found.recommendation.items] == [1]
    cramped = answer(release, make_duty(None, {"bore": "0.625 in", "max_diameter": "0.75 in"}))
    assert cramped.recommendation.message.startswith("State the torque")
