import random
from bisect import bisect_left, bisect_right
from itertools import groupby

import pytest

from tests.acceptance import plain_calculation as plain
from tests.acceptance.asking import UNITS, candidates, key, word
from tests.acceptance.duties import draw
from tests.acceptance.plain_catalog import CANDIDATES, INCH, POUND_INCH
from tests.acceptance.variations import bundled_with
from tests.small_release import rule

THREE_DIGITS = [
    float(f"{digits}e{power}") for power in range(-12, 9) for digits in range(100, 1000)
]
SEARCHED = ("speed", "angle", "torque", "power", "input_angle", "output_angle", "offset")
BANDED = {"power": 0.9, "angle": 10}
(BP_1,) = (joint for joint in CANDIDATES if joint.key == ("BP-1.000", "single"))


def changed(duty, field, value):
    """A whole angle or offset takes the place of its parts."""
    return {name: v for name, v in duty.items() if not name.startswith(f"{field}_")} | {
        field: value
    }


def own_value(duty, field):
    whole = {"speed": plain.speed_of, "angle": plain.angle_of, "offset": plain.offset_of}
    return whole[field](duty) if field in whole else duty.get(field)


def is_accepted(joint, duty):
    return plain.verdict(plain.outcomes(joint, duty)) == "accepted"


def verdict(service, joint, duty):
    return word(service.check(joint.part_number, duty, joint.arrangement).candidate, "verdict")


def suggested(candidate):
    return {one.field: one.value.value for one in candidate.suggestions if one.field in SEARCHED}


def suggestions(service, part, duty, *arguments, **request):
    return suggested(service.check(part, duty, *arguments, **request).candidate)


def nearest_accepted(joint, duty, field):
    """Tries every three-digit value within a factor of 1000 on the plain calculation."""
    own = own_value(duty, field)
    centre, most = own or 1, 180 if UNITS[field] == "deg" else float("inf")
    tried = [n for n in THREE_DIGITS if centre / 1000 <= n <= min(centre * 1000, most)]
    tried.sort(key=lambda number: abs(number - own))
    return next((n for n in tried if is_accepted(joint, changed(duty, field, n))), None)


@pytest.mark.slow
def test_each_suggestion_is_accepted_and_the_next_value_towards_the_duty_is_not(service):
    seen = []
    for seed in range(580):
        joint, duty = draw(random.Random(f"suggestions {seed}"))
        for field, number in suggestions(
            service, joint.part_number, duty, joint.arrangement
        ).items():
            seen.append(field)
            own = own_value(duty, field)
            assert number in THREE_DIGITS
            assert verdict(service, joint, changed(duty, field, number)) == "accepted", seed
            assert is_accepted(joint, changed(duty, field, number)), seed
            if number < own:
                nearer = min(THREE_DIGITS[bisect_right(THREE_DIGITS, number)], own)
            else:
                nearer = max(THREE_DIGITS[bisect_left(THREE_DIGITS, number) - 1], own)
            assert verdict(service, joint, changed(duty, field, nearer)) != "accepted", seed
    assert len(seen) > 50
    assert set(seen) >= {"speed", "angle", "torque", "power", "offset"}


@pytest.mark.slow
@pytest.mark.parametrize("count", [2, 20])
def test_suggestions_equal_a_search_of_every_value_with_the_plain_calculation(service, count):
    chance, found, searched = random.Random(f"every value {count}"), 0, 0
    while found < count:
        joint, duty = draw(chance)
        given = suggestions(service, joint.part_number, duty, joint.arrangement)
        # Most duties that have no suggestion are hopeless, and slow to search.
        if given or (chance.random() < 0.1 and not is_accepted(joint, duty)):
            fields = [field for field in SEARCHED if own_value(duty, field) is not None]
            expected = {field: nearest_accepted(joint, duty, field) for field in fields}
            assert given == {field: n for field, n in expected.items() if n}, (joint.key, duty)
            found, searched = found + bool(given), searched + 1
        assert searched < 10 * count


def test_one_joint_at_900_watts_is_accepted_in_three_bands_of_speed(service):
    # 3,050 lbf·in is 344.6 Nm, and 900 W is 8594 Nm·rpm. So the use factors 10, 20 and 40 need
    # 249.4, 498.8 and 997.6 rpm, and at 10° they end at 300, 900 and 1500 rpm.
    speeds = [n for n in THREE_DIGITS if 100 <= n <= 2000]
    runs = groupby(speeds, lambda speed: is_accepted(BP_1, BANDED | {"speed": speed}))
    accepted_runs = [list(run) for accepted, run in runs if accepted]
    bands = [(min(run), max(run)) for run in accepted_runs]
    assert bands == [(250, 300), (499, 900), (998, 1500)]
    nearest = {100: 250, 301: 300, 399: 300, 400: 499, 940: 900, 960: 998, 2900: 1500}
    for speed, expected in nearest.items():
        assert suggestions(service, "BP-1.000", BANDED | {"speed": speed})["speed"] == expected


def test_a_suggestion_names_one_value_and_the_least_change_comes_first(service):
    candidate = service.check("BP-1.000", BANDED | {"speed": 400}).candidate
    assert [one.message for one in candidate.suggestions] == [
        "accepted at 0.721 kW",
        "accepted at 499 rpm",
        "accepted at 7.5°",
    ]


def test_whichever_of_torque_and_power_was_given_is_held(service):
    # 21.5 Nm is 900 W at 400 rpm. Held as a torque, it needs the lowest use factor.
    by_torque = suggestions(service, "BP-1.000", {"torque": 21.5, "speed": 400, "angle": 10})
    assert by_torque == {"torque": 17.2, "speed": 300, "angle": 7.5}
    by_power = suggestions(service, "BP-1.000", BANDED | {"speed": 400})
    assert by_power == {"power": 0.721, "speed": 499, "angle": 7.5}


def test_in_inch_units_the_three_digits_are_of_those_units(service):
    duty = {"torque": 21.5, "speed": 400, "angle": 10}
    answer = service.check("BP-1.000", duty, units="UNITS_INCH")
    assert "accepted at 152 lbf.in" in [one.message for one in answer.candidate.suggestions]
    assert 152 * POUND_INCH * 20 <= BP_1.torque < 153 * POUND_INCH * 20
    (double,) = (joint for joint in CANDIDATES if joint.part_number == "109.13")
    duty = {"torque": 0.01, "speed": 10, "offset": 30}
    inches = suggestions(service, "109.13", duty, units="UNITS_INCH")["offset"]
    assert inches * INCH <= double.radial < (inches + 0.001) * INCH


def test_an_accepted_joint_has_no_suggestion_nor_has_one_that_no_single_change_helps(service):
    duty = {"torque": 1, "speed": 100, "angle": 10}
    assert verdict(service, BP_1, duty) == "accepted"
    for hopeless in {}, {"input_bore": 40, "torque": 500}, {"torque": 500, "angle": 60}:
        assert suggestions(service, "BP-1.000", duty | hopeless) == {}


def test_a_default_speed_can_be_changed_and_a_missing_one_cannot(service):
    by_hand = {"power": 0.9, "angle": 10, "hand_operated": True}
    assert suggestions(service, "BP-1.000", by_hand)["speed"] == 250
    assert suggestions(service, "BP-1.000", BANDED) == {}
    assert suggestions(service, "BP-1.000", BANDED | {"speed": 0}) == {"speed": 250}


def test_a_selection_that_accepts_nothing_suggests_for_its_five_nearest_misses(service):
    duty = {"torque": 5000, "speed": 400, "angle": 20}
    # No change gets a flanged shaft accepted, as its top speed is unknown.
    answer = service.select(duty, filter={"arrangements": ["ARRANGEMENT_SINGLE"]})
    listed = candidates(answer)
    assert not answer.accepted
    assert [bool(c.suggestions) for c in listed] == [True] * 5 + [False] * (len(listed) - 5)
    for miss in listed[:5]:
        assert suggested(miss) == suggestions(service, miss.part_number, duty, key(miss)[1])
    assert not any(c.suggestions for c in candidates(service.select(duty | {"torque": 5})))


def test_suggestions_follow_a_users_own_rules_refusals_defaults_and_derived_inputs(
    service_of, tmp_path
):
    made_up = {
        "rules/own/resonance.yaml": rule("duty.speed < 1450 rpm or duty.speed > 1600 rpm"),
        "rules/own/peak.yaml": rule("duty.stall_load <= 12 Nm", rule_id="own.peak"),
        "rules/own/sweep.yaml": rule(
            "duty.sweep <= 18 deg", "given(duty.sweep)", rule_id="own.sweep"
        ),
        "rules/own/inputs.yaml": """
inputs:
  stall_load: {unit: Nm, default: 3 * duty.torque}
  sweep: {unit: deg}
derived:
  sweep: {when: given(duty.angle), value: 2 * duty.angle}
refusals:
  - {when: duty.speed > 1200 rpm and duty.speed < 1500 rpm, fields: [speed], message: made up}
""",
    }
    service = service_of(bundled_with(tmp_path, made_up))
    duty = {"torque": 1, "speed": 100, "angle": 9}
    assert suggestions(service, "BP-1.000", duty | {"torque": 5}) == {"torque": 4}
    assert suggestions(service, "BP-1.000", duty | {"angle": 12}) == {"angle": 9}
    # The values from 1210 to 1440 rpm pass every rule, but a request for them is refused.
    assert suggestions(service, "BP-1.000", duty | {"speed": 1510}) == {"speed": 1610}


def messages(service, part, duty, **request):
    return [one.message for one in service.check(part, duty, **request).candidate.suggestions]


def test_a_wrong_bore_suggests_the_nearest_listed_one_and_then_made_to_order(service):
    duty = {"torque": 0.05, "speed": 100, "angle": 10}
    assert messages(service, "BP-1.000", duty | {"input_bore": 40}) == [
        "accepted with 12.7 mm bores"
    ]
    assert messages(service, "BP-1.000", duty | {"input_bore": 14}, units="UNITS_INCH") == [
        "accepted with 0.5 in bores",
        "accepted if made to order",
    ]
    # 101.13 is listed with 6, 6.35 and 8 mm.
    assert messages(service, "101.13", duty | {"input_bore": 6, "output_bore": 7.5}) == [
        "accepted with an output bore of 8 mm"
    ]


def test_each_suggested_bore_or_special_order_is_accepted_by_the_plain_calculation(service):
    seen = set()
    for seed in range(300):
        chance = random.Random(f"bores {seed}")
        joint = chance.choice(CANDIDATES)
        ends = [
            round(joint.diameter * chance.uniform(0.2, 0.7), 1),
            chance.choice(joint.bores or [9]),
        ]
        duty = {"torque": 0.01, "speed": 50, "angle": 5, "input_bore": ends[0]}
        duty["output_bore"] = chance.choice(ends)
        for one in service.check(joint.part_number, duty, joint.arrangement).candidate.suggestions:
            fields = [one.field, "output_bore"] if one.both_bores else [one.field]
            assert is_accepted(joint, duty | dict.fromkeys(fields, one.flag or one.value.value)), (
                seed
            )
            seen.add((one.field, one.both_bores))
    assert seen >= {("input_bore", True), ("input_bore", False), ("made_to_order", False)}
