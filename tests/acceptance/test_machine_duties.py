"""Shock, peaks, inertia and the engineer's own demands, through the real service."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cardan_client.v1.kinematics_pb2 import GetKinematicsRequest
from tests.acceptance import plain_calculation as plain
from tests.acceptance.asking import (
    candidates,
    finding,
    key,
    message,
    outcomes,
    refusal,
    verdicts,
    word,
)
from tests.acceptance.duties import duties, seeded
from tests.acceptance.plain_catalog import INCH
from tests.acceptance.variations import bundled_with

BEST_FIRST = ["accepted", "needs_review", "rejected"]
STEEP = {"torque": 6, "speed": 1450, "angle": 39}
SLOW = {"torque": 10, "speed": 100, "angle": 10}
# Each of these inputs, at the value that asks for nothing.
IDLE = {"load_class": "steady", "driver": "electric", "driven_inertia": 0, "corrosive": False}
OPTIONAL = {*IDLE, "peak_torque", "max_windup", "min_margin", "life"}
OPTIONAL |= {"intermediate_diameter", "intermediate_bore"}
THEIR_RULES = ("load.service-factor", "load.peak", "dynamic.", "margin.", "environment.")
FAMILY = "title: Made up\nsource: Made up\nattributes: {{rating_method: {}}}\n"
COLUMNS = "part_number,arrangement,size,diameter [mm],bores [mm],"
COLUMNS += "max_torque [Nm],max_speed [rpm],max_angle [deg]"
MADE_UP = {
    "catalog/life/family.yaml": FAMILY.format("bearing-life"),
    "catalog/life/parts.csv": f"{COLUMNS},life_torque [Nm]\nLIFE,single,1,60,25,500,3000,40,200\n",
    "catalog/rated/family.yaml": FAMILY.format("rated-torque"),
    "catalog/rated/parts.csv": f"{COLUMNS},rated_speed [rpm],rated_angle [deg]\n"
    "RATED,single,1,60,25,500,3000,40,3000,40\n",
    "catalog/wear/family.yaml": FAMILY.format("wear-product"),
    "catalog/wear/parts.csv": f"{COLUMNS},wear_limit [rpm.deg.Nm]\n"
    "WEAR,single,1,60,25,500,3000,40,10000000\n",
    "catalog/table/family.yaml": FAMILY.format("torque-table"),
    "catalog/table/parts.csv": f"{COLUMNS}\nTABLE,single,1,60,25,500,3000,40\n",
    "catalog/table/torque_table.csv": "size,angle [deg],speed [rpm],torque [Nm]\n1,40,3000,500\n",
}


@pytest.fixture(scope="module")
def every_method(service_of, tmp_path_factory):
    return service_of(bundled_with(tmp_path_factory.mktemp("methods"), MADE_UP))


def observed(candidate, rule_id):
    return finding(candidate, rule_id).observed.quantity.value


def improved(before, after):
    """A flanged shaft that is far too large is meant to fare better under a heavier load."""
    oversize = {key(c) for c in before.rejected if outcomes(c).get("flange.oversize") == "fail"}
    before, after = verdicts(before), verdicts(after)
    judged = before.keys() - oversize
    return [c for c in judged if BEST_FIRST.index(after[c]) < BEST_FIRST.index(before[c])]


def test_one_joint_at_39_degrees_and_1450_rpm_peaks_near_12470_rad_per_s2(service):
    candidate = service.check("R3686.016", STEEP).candidate
    advice = finding(candidate, "dynamic.inertia")
    assert (word(candidate, "verdict"), word(advice, "outcome")) == ("accepted", "fail")
    assert advice.observed.quantity.value == pytest.approx(12_470, abs=5)
    assert "each 0.001 kg.m² of driven inertia adds 12.47 Nm" in advice.message


def test_a_small_inertia_adds_62_nm_there_after_the_service_factor(service):
    duty = STEEP | {"driven_inertia": 0.005, "service_factor": 1.5}
    single = service.check("R3686.016", duty).candidate
    assert observed(single, "din808.hub-shear") == pytest.approx(6 * 1.5 + 62.35, abs=0.05)
    assert word(single, "verdict") == "rejected"


def test_a_pair_is_spared_the_inertia_only_with_equal_angles_and_its_forks_in_phase(service):
    def torque(**layout):
        duty = {"torque": 6, "speed": 1450, "driven_inertia": 0.005} | layout
        return observed(service.check("R3686.016", duty, "pair").candidate, "din808.hub-shear")

    assert torque(angle=39) == pytest.approx(6)
    assert torque(input_angle=39, output_angle=0) == pytest.approx(68.35, abs=0.05)
    assert torque(angle=39, fork_phase=90) > 25


def test_an_inertia_with_no_speed_lifts_no_rejection_and_says_what_it_lacks(service):
    duty = {"torque": 130, "angle": 10, "driven_inertia": 0.005}
    found = outcomes(service.check("101.06", duty).candidate)
    assert (found["huco.overload"], found["dynamic.acceleration"]) == ("fail", "fail")


def test_the_class_and_the_driver_give_the_service_factor_as_house_assumptions(service):
    answer = service.check("BP-1.000", SLOW | {"load_class": "medium", "driver": "diesel"})
    assert observed(answer.candidate, "block-pin.torque") == pytest.approx(10 * 2.5 * 1.5 * 10)
    used = finding(answer.candidate, "block-pin.torque").house_assumptions
    assert [text.partition(":")[0] for text in used] == ["driver_factors", "load_class_factors"]
    assert [text for text in answer.assumptions if "service factor" in text] == [
        "service factor 3.75: 2.5 for the load × 1.5 for the driver"
    ]


def test_a_stated_factor_is_used_and_needs_review_if_it_is_below_the_product(service):
    duty = SLOW | {"load_class": "heavy", "service_factor": 2}
    candidate = service.check("BP-1.000", duty).candidate
    assert observed(candidate, "block-pin.torque") == pytest.approx(200)
    assert word(candidate, "verdict") == "needs_review"
    assert outcomes(candidate)["load.service-factor"] == "fail"


def test_life_counts_the_driver_and_the_inertia_but_not_the_shocks(every_method):
    def life(**duty):
        return every_method.check("LIFE", {"speed": 500, "angle": 6} | duty).candidate.life.value

    # Each comes to half the life torque. At 6° the output peaks at 30.12 rad/s².
    assert life(torque=100, load_class="heavy") == pytest.approx(5040, abs=1)
    assert life(torque=50, driver="small-diesel") == pytest.approx(5040, abs=1)
    assert life(torque=100 - 30.12, driven_inertia=1) == pytest.approx(5040, abs=3)


@pytest.mark.parametrize("part", ["LIFE", "RATED", "WEAR", "TABLE"])
def test_every_method_feels_the_class_the_inertia_and_the_margin(every_method, part):
    def verdict(**more):
        duty = {"torque": 180, "speed": 20, "angle": 10} | more
        return word(every_method.check(part, duty).candidate, "verdict")

    # 500 Nm is the limit of each. At 20 rpm and 10° the output peaks at 0.134 rad/s².
    assert verdict(load_class="medium") == verdict(driven_inertia=10) == "accepted"
    assert verdict(load_class="heavy") == verdict(driven_inertia=2500) == "rejected"
    assert (verdict(min_margin=5), verdict(min_margin=65)) == ("accepted", "rejected")
    assert verdict(max_windup=90) == "needs_review"
    assert verdict(peak_torque=501) == "needs_review"
    assert verdict(peak_torque=500) == ("needs_review" if part == "TABLE" else "accepted")


def test_a_life_that_cannot_be_judged_hides_no_lack_of_margin(service):
    # 30 Nm × a use factor of 10 is 87% of this joint's 3,050 lbf.in.
    duty = SLOW | {"torque": 30, "min_margin": 20, "life": 5000}
    candidate = service.check("BP-1.000", duty).candidate
    assert word(candidate, "verdict") == "rejected"
    assert candidate.utilisation == pytest.approx(0.87, abs=0.005)


def test_a_steel_tube_of_3_5_in_by_0_120_in_and_60_in_long_whirls_near_6300_rpm(service):
    # The centres of a pair of these lie one joint's length, 9 in, closer than its span.
    duty = SLOW | {"span": 69 * INCH, "bore_form": "round"}
    duty |= {"intermediate_diameter": (3.5, "in"), "intermediate_bore": (3.26, "in")}
    pair = service.check("BP-3.000", duty, "pair", units="UNITS_INCH").candidate
    assert 2 * finding(pair, "shaft.whirl").limit.quantity.value == pytest.approx(6300, rel=0.01)
    assert "tube, 3-1/2 in outside and 3.26 in inside; solid shaft ends of 1-1/2" in pair.order_text


def test_the_shaft_of_a_pair_at_20_degrees_and_500_rpm_swings_as_published(service):
    request = GetKinematicsRequest(
        part_number="BP-1.000",
        arrangement="ARRANGEMENT_PAIR",
        duty=message({"speed": 500, "angle": 40}),
    )
    answer = service.selection.GetKinematics(request, timeout=60)
    extremes = answer.intermediate_speed_min.value, answer.intermediate_speed_max.value
    assert extremes == pytest.approx((469.85, 532.09), abs=0.005)


@pytest.mark.parametrize(
    ("duty", "field", "why"),
    [
        (SLOW | {"peak_torque": 9.9}, "peak_torque", "below the running torque of 10 Nm"),
        ({"power": 1, "speed": 100, "peak_torque": 95}, "peak_torque", "of 95.49 Nm"),
        ({"intermediate_diameter": 30, "intermediate_bore": 30}, "intermediate_bore", "smaller"),
        ({"intermediate_bore": 30}, "intermediate_diameter", "as well as its bore"),
        ({"load_class": "severe"}, "load_class", "cannot be 'severe'"),
        ({"driven_inertia": (5, "kg")}, "driven_inertia", "a moment of inertia"),
        ({"min_margin": 101}, "min_margin", "at most 100%"),
    ],
)
def test_a_duty_that_cannot_be_is_refused_by_field_name(service, duty, field, why):
    assert why in refusal(service.select, duty)[f"duty.{field}"]


def test_all_that_was_not_checked_shares_one_line(service):
    def unchecked(duty):
        (line,) = (text for text in service.select(duty).assumptions if "not checked" in text)
        return set(line.removeprefix("not checked: ").split(", "))

    stated = SLOW | {"peak_torque": 20, "temperature_max": 30}
    assert unchecked(SLOW) - unchecked(stated) == {"peak torque", "temperature"}


@pytest.mark.slow
@seeded(20)
@given(duties, st.sampled_from([0, 1e-6, 1e-3]), st.sampled_from([1.01, 3, 1000]))
def test_more_inertia_never_improves_a_verdict(every_method, duty, inertia, factor):
    none = {name: value for name, value in duty.items() if name != "driven_inertia"}
    some, more = (none | {"driven_inertia": value} for value in (inertia, inertia * factor or 1))
    answers = [every_method.select(one) for one in (none, some, more)]
    assert not improved(*answers[:2]) + improved(*answers[1:])


@pytest.mark.slow
@seeded(8)
@given(duties)
def test_a_heavier_class_or_a_rougher_driver_never_improves_a_verdict(every_method, duty):
    for name, choices in ("load_class", plain.LOAD_CLASSES), ("driver", plain.DRIVERS):
        answers = [every_method.select(duty | {name: choice}) for choice in choices]
        assert not any(map(improved, answers, answers[1:]))


@seeded(15)
@given(duties, st.sampled_from([1, 300, 5000]), st.sampled_from([1.01, 10, 1e6]))
def test_a_longer_life_never_improves_a_verdict(every_method, duty, life, factor):
    shorter, longer = (every_method.select(duty | {"life": h}) for h in (life, life * factor))
    assert not improved(shorter, longer)


@seeded(15)
@given(duties)
def test_without_these_inputs_their_rules_stop_nothing(service, duty):
    duty = {name: value for name, value in duty.items() if name not in OPTIONAL}
    answer = service.select(duty)
    for candidate in candidates(answer):
        theirs = {rule for rule in outcomes(candidate) if rule.startswith(THEIR_RULES)}
        assert theirs <= {"dynamic.inertia"}, key(candidate)
    assert verdicts(service.select(duty | IDLE)) == verdicts(answer)
