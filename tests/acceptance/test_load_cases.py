import math
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cardan_client.v1.envelope_pb2 import GetEnvelopeRequest
from cardan_client.v1.kinematics_pb2 import GetKinematicsRequest
from cardan_client.v1.selection_pb2 import FindSubstitutesRequest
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
from tests.acceptance.duties import cases, duties, seeded
from tests.acceptance.plain_catalog import CANDIDATES
from tests.acceptance.variations import bundled_with

BEST_FIRST = [None, "pass", "unknown", "fail"]
VERDICTS = ["accepted", "needs_review", "rejected"]
MADE_UP = {
    "catalog/made-up/family.yaml": "title: Made up\nsource: Made up\n"
    "attributes: {rating_method: bearing-life}\n",
    "catalog/made-up/parts.csv": "part_number,arrangement,diameter [mm],bores [mm],"
    "life_torque [Nm],max_torque [Nm],max_speed [rpm],max_angle [deg]\n"
    "LIFE-1,single,60,25,200,500,3000,25\n",
}
CONVEYOR = {
    "angle": 10,
    "cases": [
        {"name": "start", "share": 5, "torque": 25, "speed": 50},
        {"name": "run", "share": 80, "torque": 15, "speed": 400},
        {"name": "return", "share": 15, "torque": 2, "speed": 1000},
    ],
}


@pytest.fixture(scope="module")
def with_life(service_of, tmp_path_factory):
    return service_of(bundled_with(tmp_path_factory.mktemp("life"), MADE_UP))


def some_cases(duty, seed, count):
    """Made-up cases around a duty. Each states some of its figures anew."""
    chance = random.Random(seed)
    if "peak_torque" in duty:
        # A case may have 6.5 times the torque, and one above the peak would be refused.
        duty["peak_torque"] *= 7
    own = [name for name in ("torque", "power", "speed", "angle") if name in duty]
    return [
        {"name": f"case {number}", "share": 100 / count}
        | {
            n: min(duty[n] * chance.uniform(0.2, 1.3), 179 if n == "angle" else 1e9)
            for n in own
            if chance.random() < 0.7
        }
        for number in range(count)
    ]


def as_plain(duty, case):
    return duty | {name: v for name, v in case.items() if name not in ("name", "share")}


def outcomes_by_case(joint, duty, listed):
    """Each case as a plain duty, but for the two rules that look at all the cases together."""
    wholes = [as_plain(duty, case) for case in listed]

    def highest(figure):
        figures = list(map(figure, wholes))
        return None if None in figures else max(figures)

    def outcome(holds):
        return {True: "pass", False: "fail", None: "unknown"}[holds]

    def power(whole):
        return plain.times(plain.running_torque(whole), plain.speed_of(whole), math.tau / 60_000)

    together = {}
    figures = {"torque": plain.running_torque, "power": power, "speed": plain.speed_of}
    stated = duty | {"angle": plain.angle_of(duty)}
    covered = [
        plain.at_most(stated[name], highest(figure))
        for name, figure in (figures | {"angle": plain.angle_of}).items()
        if stated.get(name) is not None and all(name in case for case in listed)
    ]
    if covered:
        together["load.overridden"] = outcome(plain.every(*covered))
    if joint.flanged:
        heaviest = highest(lambda whole: plain.design_torque(joint, whole))
        together["flange.oversize"] = outcome(plain.at_most(joint.torque / 10, heaviest))
        lives = [plain.bearing_life(joint, whole) for whole in wholes]
        wear = (
            None
            if None in lives
            else sum(c["share"] / h for c, h in zip(listed, lives, strict=True))
        )
        together["life.hours"] = outcome(
            plain.at_most(plain.times(wear, duty.get("life", 5000)), 100)
        )
    each = {}
    for case, whole in zip(listed, wholes, strict=True):
        found = each[case["name"]] = plain.outcomes(joint, whole) | together
        if joint.flanged and "continuous" not in duty:
            # Its utilisation counts the life of all the cases.
            found.pop("load.intermittent-only", None)
            if found["life.hours"] == found["bearing-life.torque"] == "pass":
                found["load.intermittent-only"] = "pass"
    return each


@seeded(25)
@given(duties)
def test_one_case_equals_the_plain_duty(service, duty):
    moved = {name: duty[name] for name in ("torque", "power", "speed", "angle") if name in duty}
    rest = {name: value for name, value in duty.items() if name not in moved}
    one, whole = service.select(rest | {"cases": [moved | {"share": 100}]}), service.select(duty)

    def figures(c):
        sides = [(f.rule_id, f.outcome, f.observed, f.limit) for f in c.findings]
        return key(c), c.verdict, c.order_text, c.utilisation, c.working_angle, sides

    assert list(map(figures, candidates(one))) == list(map(figures, candidates(whole)))


@seeded(60)
@given(cases, st.integers(2, 4))
def test_each_rule_takes_its_worst_outcome_by_the_plain_calculation(service, drawn, count):
    joint, duty = drawn
    listed = some_cases(duty, str(duty), count)
    answer = service.check(joint.part_number, duty | {"cases": listed}, joint.arrangement)
    each = outcomes_by_case(joint, duty, listed)
    rules = {rule for found in each.values() for rule in found}
    worst = {r: max((found.get(r) for found in each.values()), key=BEST_FIRST.index) for r in rules}
    assert outcomes(answer.candidate) == worst
    for found in answer.candidate.findings:
        assert not found.load_case or each[found.load_case][found.rule_id] == worst[found.rule_id]
    assert {c.name: word(c, "verdict") for c in answer.load_cases} == {
        name: plain.verdict(found) for name, found in each.items()
    }


@seeded(15)
@given(duties)
def test_the_order_of_cases_changes_nothing_and_another_case_improves_nothing(service, duty):
    listed = some_cases(duty, str(duty), 3)
    # A case that leaves a figure to the duty would end the review of that figure as unused.
    listed[0] = {"name": listed[0]["name"], "share": listed[0]["share"]}
    forwards, backwards = (service.select(duty | {"cases": c}) for c in (listed, listed[::-1]))
    assert candidates(forwards) == candidates(backwards)
    assert forwards.recommendation == backwards.recommendation
    fewer = verdicts(service.select(duty | {"cases": [c | {"share": 50} for c in listed[:2]]}))
    # A heavier case can keep a flanged shaft from being far too large.
    flanged = {key(joint) for joint in candidates(forwards) if joint.family == "swc-flanged"}
    for joint, verdict in verdicts(forwards).items():
        assert joint in flanged or VERDICTS.index(verdict) >= VERDICTS.index(fewer[joint])


def test_a_finding_names_the_worst_case_and_shows_its_figures(service):
    answer = service.check("BP-1.000", CONVEYOR | {"input_bore": 12.7})
    # Speed × angle is 500, 4,000 and 10,000, so the use factors are 10, 20 and 40.
    torque = finding(answer.candidate, "block-pin.torque")
    (joint,) = (joint for joint in CANDIDATES if joint.key == ("BP-1.000", "single"))
    assert (torque.load_case, torque.observed.quantity.value) == ("run", 300)
    assert "duty.speed (run)" in [step.name for step in torque.steps]
    assert finding(answer.candidate, "block-pin.max-speed").load_case == "return"
    assert not finding(answer.candidate, "bore.available").load_case
    assert [c.name for c in answer.load_cases] == ["start", "run", "return"]
    used = [c.utilisation * joint.torque for c in answer.load_cases]
    assert used == pytest.approx([250, 300, 80])
    assert not any(case.HasField("wear_share") for case in answer.load_cases)


def test_life_is_judged_once_on_the_wear_of_all_the_cases(with_life):
    listed = [
        {"name": "heavy", "share": 10, "torque": 200, "speed": 500},
        {"name": "light", "share": 60, "torque": 100, "speed": 500},
        {"name": "rest", "share": 30, "torque": 400, "speed": 0},
    ]
    # At 500 rpm and 6°, the life torque lasts 500 h, and half of it 5,040 h.
    wear = [0.1 / 500, 0.6 / 5039.7, 0]
    life = 1 / sum(wear)
    for wanted, verdict in (life - 1, "accepted"), (life + 1, "rejected"):
        answer = with_life.check("LIFE-1", {"angle": 6, "life": wanted, "cases": listed})
        assert word(answer.candidate, "verdict") == verdict
        assert not finding(answer.candidate, "life.hours").load_case
    assert answer.candidate.life.value == pytest.approx(life, rel=1e-4)
    shares = [case.wear_share for case in answer.load_cases]
    assert shares == pytest.approx([one * life for one in wear], rel=1e-4)
    assert [case.utilisation for case in answer.load_cases] == [0.4, 0.2, 0.8]
    assert [case.governs for case in answer.load_cases] == [False, False, True]


def test_a_cases_torque_and_angle_replace_the_dutys_power_and_parts_of_an_angle(service):
    duty = {"power": 9, "speed": 100, "angle_vertical": 30}
    answer = service.check("BP-1.000", duty | {"cases": [{"share": 100, "torque": 1, "angle": 5}]})
    assert (answer.candidate.design_torque.value, answer.candidate.working_angle.value) == (1, 5)
    assert [rule for rule, found in outcomes(answer.candidate).items() if found != "pass"] == [
        "load.overridden"
    ]


def test_a_case_without_a_speed_leaves_every_joint_unaccepted(service):
    listed = [{"share": 50, "speed": 10}, {"share": 50}]
    answer = service.select({"torque": 0.01, "angle": 5, "cases": listed})
    assert not answer.accepted
    assert answer.recommendation.message.startswith("State the speed.")


def test_only_bores_and_made_to_order_are_suggested_and_the_answer_says_so(service):
    answer = service.check("BP-1.000", CONVEYOR | {"input_bore": 14})
    assert [one.field for one in answer.candidate.suggestions] == ["input_bore", "made_to_order"]
    assert not service.check("BP-0.875", CONVEYOR).candidate.suggestions
    assert any("load cases" in text for text in answer.assumptions)
    for call, kind in (
        (service.selection.GetEnvelope, GetEnvelopeRequest),
        (service.selection.GetKinematics, GetKinematicsRequest),
    ):
        request = kind(part_number="BP-1.000", duty=message(CONVEYOR))
        assert refusal(call, request).keys() == {"duty.cases"}


@pytest.mark.parametrize(("torque", "count"), [(1, 1), (3000, 0)])
def test_substitutes_are_judged_in_every_case(service, torque, count):
    listed = [{"share": 50}, {"share": 50, "torque": torque}]
    duty = {"torque": 1, "speed": 100, "angle": 10, "bore_form": "keyway", "cases": listed}
    request = FindSubstitutesRequest(
        part_number="R3696.016-RB", duty=message(duty), filter={"makers": ["Automotion"]}
    )
    found = service.selection.FindSubstitutes(request).substitutes
    assert [word(one.candidate, "verdict") for one in found].count("accepted") == count


@pytest.mark.parametrize(
    ("listed", "field", "words"),
    [
        ([{"share": 50}, {"share": 40}], "duty.cases", "add up to 90%"),
        ([{"share": 100 / 51}] * 51, "duty.cases", "at most 50"),
        ([{"share": 100}, {"speed": 5}], "duty.cases[1].share", "share of the running time"),
        ([{"share": 100, "speed": -5}], "duty.cases[0].speed", "0 rpm"),
        ([{"share": 100, "torque": 1, "power": 1}], "duty.cases[0].power", "not both"),
        ([{"share": 50, "name": "a"}] * 2, "duty.cases[1].name", "earlier case"),
        ([{"share": 100, "angle": 5}], "duty.cases[0].angle", "one layout"),
    ],
)
def test_bad_cases_are_refused_by_field(service, listed, field, words):
    assert words in refusal(service.select, {"offset": 5, "cases": listed})[field]


def test_three_shares_of_a_third_are_the_whole(service):
    duty = {"torque": 1, "speed": 100, "angle": 5, "cases": [{"share": 33.3}] * 3}
    assert [c.name for c in service.check("BP-1.000", duty).load_cases] == [
        "case 1",
        "case 2",
        "case 3",
    ]


def test_the_least_margin_reports_the_worst_case_and_names_it(service):
    # With a use factor of 10, 20 Nm and 30 Nm use 58% and 87% of the 344.6 Nm of a BP-1.000.
    cases = [{"share": 50, "torque": 20}, {"share": 50, "torque": 30}]
    duty = {"speed": 100, "angle": 10, "min_margin": 50, "cases": cases}
    least = finding(service.check("BP-1.000", duty).candidate, "margin.least")
    assert least.observed.quantity.value == pytest.approx(87.06, abs=0.01)
    assert least.load_case == "case 2"
    assert least.message.endswith("(load case 2)")
