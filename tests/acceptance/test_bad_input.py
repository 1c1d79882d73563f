import math

import pytest

from tests.acceptance import plain_calculation as plain
from tests.acceptance.asking import UNITS, candidates, not_found, outcomes, refusal, verdicts
from tests.acceptance.plain_catalog import CANDIDATES

DUTY = {"torque": 1, "speed": 100, "angle": 10}


def test_every_bad_field_is_named_at_once(service):
    duty = {
        "torque": math.nan,
        "speed": (100, "Nm"),
        "angle": (10, ""),
        "input_bore": -3,
        "max_mass": (1, "stone"),
        "axial_load": math.inf,
        "service_factor": 0.5,
        "bore_form": "oval",
        "extra": {"colour": {"text": "red"}},
    }
    request = {"filter": {"families": ["nobody"]}, "order_by": "price", "page_size": -1}
    named = refusal(service.select, duty, **request)
    expected = [f"duty.{field}" for field in duty] + ["filter.families", "order_by", "page_size"]
    assert len(named) == len(expected)
    assert all(any(field.startswith(path) for field in named) for path in expected), named
    assert all(named.values())


def test_a_bad_value_and_a_bad_combination_are_named_together(service):
    named = refusal(service.select, {"speed": -1, "angle": 10, "offset": 5})
    assert named.keys() == {"duty.speed", "duty.angle", "duty.offset"}


@pytest.mark.parametrize("field", UNITS)
def test_every_quantity_needs_a_finite_value_and_a_unit_of_its_kind(service, field):
    for bad in [
        math.nan,
        math.inf,
        -math.inf,
        (None, UNITS[field]),
        (1, ""),
        (1, "kg" if field == "shaft_yield" else "MPa"),
        (1, "rod"),
    ]:
        assert f"duty.{field}" in refusal(service.select, {field: bad})


def test_no_size_load_or_speed_is_negative(service):
    signed = {"fork_phase", "bend_plane_angle", "temperature_min", "temperature_max"}
    signed |= {field for field in UNITS if field.endswith(("_horizontal", "_vertical"))}
    for field in UNITS.keys() - signed:
        assert f"duty.{field}" in refusal(service.select, {field: -1})


@pytest.mark.parametrize(
    ("duty", "field"),
    [
        ({"torque": 1, "power": 1}, "power"),
        ({"angle": 10, "offset": 5}, "offset"),
        ({"angle": 10, "input_angle": 5, "output_angle": 5}, "angle"),
        ({"offset": 10, "input_angle": 5, "output_angle": 5}, "offset"),
        ({"input_angle": 5}, "output_angle"),
        ({"output_angle": 5}, "input_angle"),
        ({"span_max": 100}, "span"),
        ({"span": 101, "span_max": 100}, "span_max"),
        ({"angle": 10, "bend_plane_angle": 90}, "bend_plane_angle"),
        ({"temperature_min": 30, "temperature_max": 20}, "temperature_min"),
        ({"temperature_min": -300}, "temperature_min"),
        ({"service_factor": math.nan}, "service_factor"),
        ({"service_factor": 0}, "service_factor"),
        ({"torque": (1e308, "kNm")}, "torque"),
        ({"extra": {"american_socket": {"number": 3}}}, "extra"),
        ({"extra": {"torque": {"quantity": {"value": 1, "unit": "Nm"}}}}, "extra"),
    ],
)
def test_select_and_check_refuse_a_duty_that_means_nothing(service, duty, field):
    named = refusal(service.select, duty)
    assert any(f"duty.{field}" in path for path in named), named
    assert refusal(service.check, "101.13", duty) == named


@pytest.mark.parametrize(
    ("options", "field"),
    [
        ({"filter": {"makers": ["Hucko"]}}, "filter.makers"),
        ({"filter": {"materials": ["cheese"]}}, "filter.materials"),
        ({"filter": {"arrangements": [99]}}, "filter.arrangements"),
        ({"order_by": "mass sideways"}, "order_by"),
        ({"page_token": "not a token"}, "page_token"),
        ({"units": 99}, "units"),
        ({"request_id": "x" * 201}, "request_id"),
        ({"reference": "x" * 201}, "reference"),
    ],
)
def test_a_bad_option_is_named(service, options, field):
    (named,) = refusal(service.select, DUTY, **options)
    assert named.startswith(field)


def test_check_refuses_no_part_and_an_arrangement_that_the_part_lacks(service):
    assert refusal(service.check, "", DUTY).keys() == {"part_number"}
    assert refusal(service.check, "R3696.016-RB", DUTY, "pair").keys() == {"arrangement"}


def test_an_unknown_part_is_not_found_and_the_nearest_are_offered(service):
    message = not_found(service.check, "R3696.011-RB", DUTY)
    assert "R3696.010-RB" in message
    assert "R3696.012-RB" in message


def test_a_very_long_part_number_gets_a_short_message(service):
    assert len(not_found(service.check, "R3696" * 30, DUTY)) < 300


def test_an_unknown_release_is_not_found(service):
    assert "0123abcd" in not_found(service.select, DUTY, release_id="0123abcd")


@pytest.mark.parametrize(
    "duty",
    [
        {},
        DUTY | {"speed": 0},
        DUTY | {"torque": 0},
        DUTY | {"angle": 0},
        DUTY | {"angle": 90},
        DUTY | {"angle": 180},
        DUTY | {"input_bore": 777},
        DUTY | {"torque": 1e12, "speed": 1e9},
        DUTY | {"torque": 1e-300, "speed": 1e-300, "angle": 1e-300},
        {"power": 1, "speed": 0, "angle": 10},
        {"torque": 1, "speed": 100, "offset": 1e6, "span": 0.001},
        {"torque": 1, "speed": 100, "input_angle": 90, "output_angle": 90},
    ],
    ids=str,
)
def test_an_extreme_duty_is_an_answer(service, duty):
    answer = service.select(duty)
    assert verdicts(answer) == {j.key: plain.verdict(plain.outcomes(j, duty)) for j in CANDIDATES}
    printed = "".join(str(candidate) for candidate in candidates(answer)[::7]).split()
    assert not {"nan", "inf", "-inf", "nan°", "inf%", "None"} & set(printed)


@pytest.mark.parametrize("left_out", DUTY)
def test_nothing_is_accepted_without_a_torque_a_speed_and_a_layout(service, left_out):
    answer = service.select({field: DUTY[field] for field in DUTY.keys() - {left_out}})
    assert answer.accepted_total == 0
    for candidate in answer.needs_review:
        missing = " ".join(name for found in candidate.findings for name in found.missing)
        assert f"duty.{left_out}" in missing


def test_a_double_is_not_folded_back_into_a_span_shorter_than_its_ends(service):
    # Its ends take 108 mm, and 108 + hypot(54.4 − 108, 9.74) is within 1 mm of its length.
    duty = {"torque": 1, "speed": 60, "offset": 9.74, "span": 54.4}
    assert outcomes(service.check("R3696.025-KW", duty).candidate)["layout.span"] == "fail"


def test_a_limit_too_small_to_divide_by_has_no_margin(service):
    first, *_ = service.check("101.13", DUTY | {"max_length": 5e-324}).candidate.findings
    assert (first.rule_id, first.HasField("margin")) == ("fit.length", False)
