import pytest

from cardan.display.findings import comparison_text
from cardan.display.wording import margin_text, value_text
from cardan_client.v1.candidate_pb2 import Finding
from cardan_client.v1.value_pb2 import Value


def mm(number):
    return {"quantity": {"value": number, "unit": "mm"}}


@pytest.mark.parametrize(
    ("observed", "comparison", "limit", "text"),
    [
        (mm(12.34567), "<=", mm(20), "12.35 mm, must be ≤ 20 mm"),
        (mm(1000.0004), "<=", mm(1000), "1000.0004 mm, must be ≤ 1000 mm"),
        (mm(26.99996), ">", mm(27.00004), "26.99996 mm, must be > 27.00004 mm"),
        (mm(0.1 + 0.2), "<", mm(0.3), "0.3 mm, must be < 0.3 mm"),
        (
            mm(100.02),
            "in",
            {"list": {"values": [mm(50), {"range": {"low": mm(60), "high": mm(100)}}]}},
            "100.02 mm, must be one of [50, 60 mm to 100 mm]",
        ),
        ({}, "<=", mm(5), "unknown, must be ≤ 5 mm"),
    ],
)
def test_figures_that_differ_never_print_the_same(observed, comparison, limit, text):
    assert comparison_text(Finding(observed=observed, comparison=comparison, limit=limit)) == text


@pytest.mark.parametrize(
    ("margin", "text"),
    [(0.999, "99%"), (1 - 0.9, "10%"), (0, "0%"), (-0.00002, "-0.002%"), (-2.504, "-251%")],
)
def test_a_margin_keeps_its_sign_and_is_not_flattered(margin, text):
    assert margin_text(margin) == text


def test_a_list_names_its_unit_once():
    assert value_text(Value(list={"values": [mm(6), mm(6.35), mm(8)]})) == "6, 6.35, 8 mm"
    assert value_text(Value(list={})) == "none"
