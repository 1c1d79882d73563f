"""The bundled rules judge a bare DIN 808 table. The maker and all its figures are made up."""

import grpc
import pytest

from cardan.wire.loading import load_release
from tests.acceptance.asking import Service, finding, word
from tests.serving import edited, serving

FAMILY = {
    "catalog/madeup/family.yaml": """
title: Made-up joints
source: Made up for this test
attributes: {maker: Madeup, standard: DIN 808, bearing: plain, material: steel}
""",
    "catalog/madeup/parts.csv": """\
part_number,arrangement,diameter [mm],bores [mm],length [mm],mass [g],bore_forms
RATED,single,25,12,56,150,round
UNRATED,single,32,16,68,290,round
""",
    "catalog/madeup/ratings.csv": """\
diameter [mm],speed [rpm],torque [Nm]
25,100,40
25,400,10
""",
}
DUTY = {"torque": 10, "speed": 200, "angle": 10, "max_diameter": 32, "temperature_max": 30}


@pytest.fixture(scope="module")
def service(bundled_files):
    release = load_release(edited(bundled_files, FAMILY))
    with serving(release) as address, grpc.insecure_channel(address) as channel:
        yield Service(channel)


def test_a_part_with_a_curve_needs_none_of_the_optional_columns(service):
    duty = DUTY | {"input_bore": 12, "bore_form": "round", "span": 200}
    candidate = service.check("RATED", duty, "pair").candidate
    assert word(candidate, "verdict") == "accepted"
    # 10 Nm against the curve's 20 Nm at 200 rpm, with no credit for the 5° at each joint.
    assert candidate.utilisation == pytest.approx(0.5)
    (assumption,) = finding(candidate, "din808.torque").house_assumptions
    assert assumption.startswith("borrowed_angle_factor")


@pytest.mark.parametrize(
    ("torque", "verdict"),
    [(19.9, "accepted"), (20.1, "needs_review"), (24.9, "needs_review"), (25.1, "rejected")],
)
def test_a_borrowed_factor_accepts_nothing_above_the_curve(service, torque, verdict):
    # The curve gives 20 Nm at 200 rpm, and the borrowed 1.25 at 4° would make that 25 Nm.
    candidate = service.check("RATED", DUTY | {"torque": torque, "angle": 4}).candidate
    assert word(candidate, "verdict") == verdict


def test_a_part_without_a_curve_is_told_what_to_look_up_and_how_to_load_one(service):
    candidate = service.check("UNRATED", DUTY).candidate
    assert word(candidate, "verdict") == "needs_review"
    remedy = finding(candidate, "din808.torque").remedy
    assert "torque: 10 Nm, speed: 200 rpm" in remedy
    assert "--family madeup --table ratings" in remedy
