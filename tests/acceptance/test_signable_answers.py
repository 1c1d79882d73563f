"""Ordinary drives, and the answer that a machine builder would sign for each."""

import pytest

from cardan_client.v1.selection_pb2 import NextStep
from tests.acceptance.asking import candidates, finding, key, outcomes, verdicts, word
from tests.acceptance.variations import bundled_with

KEYED = {"bore_form": "keyway"}
CONVEYOR = {"power": 0.37, "speed": 140, "angle": 15, "input_bore": 20, **KEYED}
SLOW_GEAR_MOTOR = {"speed": 90, "angle": 12, "service_factor": 1.5, **KEYED}
LIGHT_CASES = [
    {"name": "run", "share": 80, "torque": 5, "speed": 100},
    {"name": "start", "share": 20, "torque": 10, "speed": 50},
]


def advice_on(service, duty, **request):
    advice = service.select(duty, **request).recommendation
    return NextStep.Name(advice.next_step).removeprefix("NEXT_STEP_").lower(), advice


def test_a_conveyor_gets_a_single_joint_with_a_specification_to_order_by(service):
    step, advice = advice_on(service, CONVEYOR)
    assert (step, key(advice)) == ("order", ("UJ-S-42-20", "single"))
    # 0.37 kW at 140 rpm is 25.24 Nm, and over F = 0.8 that is 31.55 Nm of the 60 Nm proven.
    assert advice.order_text == (
        "1 × UJ-S-42-20; single universal joint; to DIN 808, with plain bearings; "
        "42 mm diameter, 82 mm long; "
        "the supplier's diagram for one joint at 10° must allow 31.6 Nm at 140 rpm; "
        "both bores Ø20 H7, keyway DIN 6885-1, 6 JS9 × 2.8 deep; bores at least 18 mm deep; "
        "steel; any maker may supply it"
    )
    assert advice.design_torque.value == pytest.approx(25.24, abs=0.005)
    assert advice.tightest.rule_id == "din808.torque"
    assert advice.tightest.margin == pytest.approx(1 - 31.55 / 60, abs=1e-4)
    assert [found.rule_id for found in advice.advice] == ["cv.uneven-output"]
    assert any("generic DIN 808" in text for text in advice.tightest.house_assumptions)


def test_a_tube_that_would_yield_rejects_its_pair(service):
    duty = {"torque": 100, "speed": 30, "offset": 100, "span": 1200, "input_bore": 25, **KEYED}
    duty |= {"load_class": "light", "peak_torque": 400, "made_to_order": True}
    answer = service.select(duty | {"intermediate_diameter": 20, "intermediate_bore": 18})
    pairs = [joint for joint in candidates(answer) if word(joint, "arrangement") == "pair"]
    assert {outcomes(joint)["shaft.torsion-exceeded"] for joint in pairs} == {"fail"}
    twisted = finding(pairs[0], "shaft.torsion-exceeded")
    assert twisted.observed.quantity.value == pytest.approx(740, abs=1)
    assert not answer.accepted
    assert "tube" not in answer.recommendation.order_text


def test_a_shaft_that_touches_both_stops_needs_review(service):
    duty = {"torque": 15, "speed": 300, "angle": 10, "span": 250, "span_max": 300, "input_bore": 20}
    joint = service.check("GN 808.2-42-K20-250-50", duty).candidate
    assert word(joint, "verdict") == "needs_review"
    assert outcomes(joint)["layout.stroke-reserve"] == "fail"
    assert advice_on(service, duty)[0] == "review"


def test_a_fast_drive_gets_a_pair_unless_its_inertia_is_stated(service):
    duty = {"power": 1.5, "speed": 2850, "angle": 20, "input_bore": 16}
    assert key(advice_on(service, duty)[1]) == ("R3686.016", "pair")
    tiny = {"driven_inertia": 1e-5}
    assert key(advice_on(service, duty | tiny)[1]) == ("R3686.016", "single")


@pytest.mark.parametrize(("form", "code"), [("square", "R3696.010-SQ"), ("hex", "R3696.010-HX")])
def test_a_bore_with_flats_gets_the_makers_own_code(service, form, code):
    duty = {"torque": 2, "hand_operated": True, "angle": 40, "input_bore": 10, "bore_form": form}
    step, advice = advice_on(service, duty)
    assert (step, advice.message) == ("made_to_order", f"{code}, accepted if made to order.")
    assert advice.order_text.startswith(f"1 × {code};")
    assert "-RB" not in advice.order_text
    assert service.check(code, duty | {"made_to_order": True}).candidate.order_code == code


def test_the_item_number_of_a_round_bored_part_is_not_that_of_its_square_one(service_of, tmp_path):
    items = "order_code,item_number\nR3696.010-RB,A-100\n"
    plant = service_of(bundled_with(tmp_path, {"catalog/automotion-r3696/item_numbers.csv": items}))
    duty = {"torque": 2, "speed": 60, "angle": 40, "made_to_order": True}
    for form, number in ("round", "A-100"), ("square", ""):
        joint = plant.check("R3696.010-RB", duty | {"bore_form": form}).candidate
        assert (joint.item_number, joint.items[0].item_number) == (number, number)


def test_a_corrosive_duty_is_never_sent_to_plain_steel(service):
    duty = {"torque": 40, "hand_operated": True, "angle": 30, "input_bore": 20, **KEYED}
    step, advice = advice_on(service, duty | {"peak_torque": 120, "corrosive": True})
    assert step == "review"
    assert "stainless steel, with its ratings in that material" in advice.order_text
    assert "its rating in that material is not known" in advice.message
    # Ten times 40 Nm, which is more than three times the peak.
    assert "static torque rating at least 400 Nm" in advice.order_text
    step, advice = advice_on(service, duty | {"torque": 10, "corrosive": True})
    assert (step, advice.part_number) == ("order", "R3696.020-KW")


def test_a_slow_heavy_drive_gets_a_joint_that_could_pass(service):
    step, advice = advice_on(service, SLOW_GEAR_MOTOR | {"power": 1.5, "input_bore": 25})
    # Ten times 238.7 Nm would leave the 2 in size, with 2486 Nm, a margin of only 4%.
    assert (step, advice.part_number) == ("made_to_order", "BP-2.500")
    assert "both bores Ø25 H7, keyway DIN 6885-1, 8 JS9 × 3.3 deep" in advice.order_text
    assert "bored from solid hubs; alloy steel" in advice.order_text


def test_no_review_is_recommended_of_a_joint_that_misses_by_more_than_three_times(service):
    # The generic pair is proven to carry 73.24 Nm, and its F at 6° is 1.2: 263.7 Nm is three times.
    only = {"filter": {"families": ["din808-plain"]}}
    duty = {"speed": 90, "angle": 12, "input_bore": 25}
    assert advice_on(service, duty | {"torque": 263}, **only)[0] == "review"
    step, advice = advice_on(service, duty | {"torque": 264}, **only)
    assert (step, advice.part_number) == ("outside_catalog", "")


def test_a_drive_beyond_every_bored_joint_gets_a_flanged_shaft_to_ask_about(service):
    duty = SLOW_GEAR_MOTOR | {"power": 5.5, "input_bore": 35}
    step, advice = advice_on(service, duty)
    assert (step, advice.part_number) == ("review", "SWC120BH")
    assert "closed length or slip" in advice.message
    assert "max speed" in advice.message
    assert [(item.pieces, item.by_buyer) for item in advice.items] == [(1, False), (2, True)]
    assert "companion flanges by the buyer, bore Ø35 H7" in advice.items[1].specification
    assert service.check("SWC120BH", duty).candidate.to_state == ["span"]
    assert not service.check("SWC120BH", duty | {"span": 900}).candidate.to_state


def test_swc180_is_the_smallest_flanged_shaft_for_4775_nm(service):
    answer = service.select({"power": 30, "speed": 150, "angle": 8, "service_factor": 2.5})
    assert not answer.accepted
    flanged = [joint.part_number for joint in answer.needs_review if joint.family == "swc-flanged"]
    assert flanged == [f"SWC{size}BH" for size in (180, 225, 250, 285)]
    assert answer.recommendation.part_number == "SWC180BH"
    assert answer.recommendation.design_torque.value == pytest.approx(4775, abs=0.5)


def test_an_idle_load_case_does_not_make_a_flanged_shaft_oversize(service):
    cases = [{"share": 50, "torque": 4000}, {"share": 50, "torque": 1}]
    joint = service.check("SWC180BH", {"speed": 100, "angle": 8, "cases": cases}).candidate
    assert outcomes(joint)["flange.oversize"] == "pass"


@pytest.mark.parametrize(
    "duty",
    [
        {"torque": 30, "speed": 3500, "angle": 60, "input_bore": 7.3, **KEYED},
        {"torque": 500, "speed": 900, "angle": 70, "input_bore": 35, **KEYED},
        {"torque": 5, "speed": 100, "angle": 10, "input_bore": 20, "bore_form": "spline"},
    ],
)
def test_where_nothing_fits_the_reason_is_a_rule_that_rejects(service, duty):
    answer = service.select(duty)
    named = answer.recommendation.message.rpartition("(")[2].removesuffix(").")
    assert NextStep.Name(answer.recommendation.next_step) == "NEXT_STEP_OUTSIDE_CATALOG"
    assert {rule.rule_id: word(rule, "severity") for rule in answer.rule_summary}[named] == "reject"


@pytest.mark.parametrize("form", ["spline", "double-d"])
def test_the_answer_says_that_no_bundled_joint_has_a_form(service, form):
    duty = {"torque": 5, "speed": 100, "angle": 10, "input_bore": 16, "bore_form": form}
    answer = service.select(duty)
    assert not answer.accepted
    assert "no bundled joint has it" in answer.recommendation.message


def test_nothing_is_asked_for_where_nothing_fits_at_any_load(service):
    room = {"input_bore": (0.625, "in"), "max_diameter": (0.75, "in")}
    step, advice = advice_on(service, room)
    assert step == "outside_catalog"
    assert "nothing fits at any load" in advice.message
    assert advice_on(service, room | {"max_diameter": (1.25, "in")})[0] == "complete_duty"


def test_figures_that_every_load_case_replaces_are_named_and_a_higher_one_needs_review(service):
    duty = {"angle": 10, "input_bore": 16, "cases": LIGHT_CASES}
    answer = service.check("UJ-S-32-16", duty | {"torque": 500, "speed": 3000})
    assert outcomes(answer.candidate)["load.overridden"] == "fail"
    assert word(answer.candidate, "verdict") == "needs_review"
    for figure in "torque of 500 Nm", "speed of 3000 rpm":
        assert any(f"{figure} was not used" in text for text in answer.assumptions)
    # The miss is the duty's and not any joint's, so there is still a joint to recommend.
    assert advice_on(service, duty | {"torque": 500, "speed": 3000})[0] == "review"


@pytest.mark.parametrize(
    ("left", "outcome"),
    [
        ({"torque": 10, "speed": 100}, "pass"),
        ({"torque": 10.1}, "fail"),
        ({"speed": 101}, "fail"),
        # Both cases carry 52.36 W.
        ({"power": 0.052}, "pass"),
        ({"power": 0.053}, "fail"),
        ({}, None),
    ],
)
def test_a_replaced_figure_is_held_against_the_highest_load_case(service, left, outcome):
    joint = service.check("UJ-S-32-16", {"angle": 10, "cases": LIGHT_CASES} | left).candidate
    assert outcomes(joint).get("load.overridden") == outcome


def test_a_figure_that_one_load_case_uses_is_not_overridden(service):
    cases = [{"share": 50, "torque": 5}, {"share": 50}]
    answer = service.check("UJ-S-32-16", {"torque": 9, "speed": 100, "angle": 10, "cases": cases})
    assert "load.overridden" not in outcomes(answer.candidate)
    assert not any("not used" in text for text in answer.assumptions)


def test_a_telescopic_shaft_is_recommended_only_for_a_span(service):
    only = {"filter": {"makers": ["Elesa+Ganter"]}}
    step, advice = advice_on(service, CONVEYOR, **only)
    assert (step, advice.part_number, advice.order_text) == ("complete_duty", "", "")
    assert advice.message.startswith("State the span.")
    assert "GN 808.2-42-K20-250-50" in advice.message
    step, advice = advice_on(service, CONVEYOR | {"span": 275}, **only)
    assert (step, advice.part_number) == ("order", "GN 808.2-42-K20-250-50")


def test_a_telescopic_shaft_with_round_bores_is_made_on_request_and_has_no_code(service):
    duty = CONVEYOR | {"span": 275, "bore_form": "round"}
    assert verdicts(service.select(duty))["GN 808.2-42-K20-250-50", "telescopic"] == "needs_review"
    joint = service.check("GN 808.2-42-K20-250-50", duty | {"made_to_order": True}).candidate
    assert (word(joint, "verdict"), joint.order_code) == ("accepted", "")
    assert "both bores Ø20 H7, no keyway" in joint.order_text
    assert "in place of this number's keyway bores" in joint.order_text


@pytest.mark.parametrize(
    ("part", "arrangement", "duty", "rule", "limit"),
    [
        ("UJ-S-32-16", "pair", {}, "shaft.torsion", 73.1),
        ("UJ-S-32-16", "single", {"pin_diameter": 4}, "hub.pin", 29.97),
    ],
)
def test_a_16_mm_shaft_passes_up_to_its_limit(service, part, arrangement, duty, rule, limit):
    duty = {"speed": 10, "angle": 10, "input_bore": 16} | duty
    for torque, outcome in (limit * 0.999, "pass"), (limit * 1.001, "fail"):
        joint = service.check(part, duty | {"torque": torque}, arrangement).candidate
        assert outcomes(joint)[rule] == outcome


def test_a_20_mm_shaft_18_mm_deep_has_106_7_mpa_on_its_key_at_40_nm(service):
    answer = service.check("UJ-S-42-20", {"torque": 40, "speed": 10, "angle": 10, **KEYED})
    pressure = finding(answer.candidate, "hub.key").observed.quantity
    assert (round(pressure.value, 1), pressure.unit) == (106.7, "MPa")
    assert "shaft yield 235 MPa assumed" in answer.assumptions


@pytest.mark.parametrize(
    ("part", "more", "unchecked"),
    [
        ("UJ-N-42-20", KEYED, "the keys in hubs of unknown depth"),
        ("BP-1.500", KEYED | {"input_bore": 19.5}, "the key of a shaft that takes no standard one"),
        ("UJ-S-42-20", {}, "the fixing of hubs without a key"),
    ],
)
def test_what_cannot_be_checked_is_named_and_assumes_no_steel(service, part, more, unchecked):
    answer = service.check(part, {"torque": 5, "speed": 10, "angle": 10} | more)
    assert unchecked in answer.assumptions[-1]
    assert not any("shaft yield" in text for text in answer.assumptions)


@pytest.mark.parametrize("units", ["UNITS_METRIC", "UNITS_INCH"])
def test_a_bore_is_written_in_its_own_system_whatever_the_answers_units(service, units):
    duty = {"torque": 20, "speed": 100, "angle": 10, "made_to_order": True, **KEYED}
    duty |= {"input_bore": 25, "output_bore": (0.875, "in")}
    joint = service.check("BP-1.750", duty, units=units).candidate
    assert (
        "one bore Ø25 H7, keyway DIN 6885-1, 8 JS9 × 3.3 deep, and the other "
        "Ø7/8 in to suit the shaft, keyway ANSI B17.1, 3/16 in × 3/32 in deep"
    ) in joint.order_text


def test_an_inch_shaft_typed_in_millimetres_gets_the_key_of_its_inch_size(service):
    # 7/16 in is 11.1125 mm, and the last shaft that takes a key of 3/32 in.
    duty = {"torque": 1, "speed": 100, "angle": 10, "input_bore": 11.113, **KEYED}
    assert "ANSI B17.1, 3/32 in" in service.check("BP-0.875", duty).candidate.order_text


def test_a_pair_of_two_different_joints_is_two_items_and_a_shaft(service):
    duty = {"torque": 0.05, "speed": 100, "angle": 10, "input_bore": 4, "output_bore": 6}
    items = service.check("101.09", duty, "pair").candidate.items
    assert [(item.pieces, item.order_code, item.maker, item.by_buyer) for item in items] == [
        (1, "101.09.1822", "Huco", False),
        (1, "101.09.2222", "Huco", False),
        (1, "", "", True),
    ]
    duty |= {"input_bore": 20, "output_bore": 22, "made_to_order": True, "pin_diameter": 5}
    first, second, shaft, pins = service.check("BP-1.500", duty, "pair").candidate.items
    assert "one bore Ø20 H7, no keyway, and the other Ø22 H7" in first.specification
    assert "both bores Ø22 H7" in second.specification
    assert "Ø20" not in second.specification
    assert (shaft.pieces, "22 mm diameter" in shaft.specification) == (1, True)
    assert (pins.pieces, "ISO 8752, 5 mm" in pins.specification) == (4, True)


def test_a_generic_joint_under_load_cases_is_specified_for_each(service):
    text = service.check("UJ-S-32-16", {"angle": 10, "cases": LIGHT_CASES}).candidate.order_text
    assert "must allow 5 Nm at 100 rpm" in text
    assert "must allow 10 Nm at 50 rpm" in text


def test_a_joint_whose_bores_are_open_says_what_to_state(service):
    duty = {"torque": 0.05, "speed": 100, "angle": 10}
    assert service.check("101.09", duty).candidate.to_state == ["input_bore"]
    assert not service.check("101.09", duty | {"input_bore": 6}).candidate.to_state
    advice = advice_on(service, duty, filter={"makers": ["Huco"]})[1]
    assert advice.message.endswith("To order it, state the input bore.")


def test_a_duty_with_no_bore_is_not_sent_to_an_unconfirmed_square_one(service):
    # The square-bored 25 mm joint is the lightest of its size.
    advice = advice_on(service, {"torque": 20, "speed": 100, "angle": 10})[1]
    assert advice.part_number == "DIN 808-25-K12-56-EG"
