import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cardan.errors import BadValueError
from cardan.typed import parse_number, parse_quantity
from cardan.units import ANGLE, LENGTH, SPEED, TORQUE, parse_unit

FORMS = {
    (0.5, "Nm"): "0.5Nm|0,5 Nm|0.5 N·m|0.5 N-m|0.5 nm|50 Ncm|500 mNm|.5 N m|5e-1 Nm|+0.5\xa0Nm",
    (0.10169, "Nm"): "0.9 lb-in|0.9 lb.in|0.9 in-lb|0.9 lbf·in|14.4 oz-in",
    (101.69, "Nm"): "75 ft-lb|75 lb-ft|75 ft lbs",
    (9.80665, "Nm"): "1 kgm|1 kgf·m",
    (1450.5, "Nm"): "1.450,5 Nm|1,450.5 Nm|1 450,5 Nm|1'450.5 Nm",
    (650, "W"): "0,65 KW|650 W",
    (372.85, "W"): "1/2 hp|½ hp",
    (2206.5, "W"): "3 CV|3 PS",
    (1450, "rpm"): "1450 RPM|1450 r/min|1450 min-1|1450 min⁻¹|1450 1/min|1450 U/min|1 450 rpm"
    "|1\u202f450 1/min|1.45E3 rpm",
    (20, "deg"): "20°|20º|20 deg|20 degrees",
    (12.5, "deg"): "12°30'|12° 30′|12°30'00\"",
    (-0.5, "deg"): "-0°30'",
    (6.35, "mm"): '1/4"|1/4 in|¼″|.25 inch|Ø6,35 mm|⌀ 6.35mm|0,250 in',
    (31.75, "mm"): '1-1/4 in|1 1/4"|1¼ in|1 ¼”|5/4 in',
    (25, "mm"): "25mm H7|25 mmH7|Ø25 H7 mm|Ø25H7 mm|25 mm h6|25 mm m6|25 mm H7/g6|25 mm JS11",
    (25.4, "mm"): '1 in H7|1"H8|1" k6',
    (3.175, "mm"): "3.175 mm|3,1750 mm|1/8 in",
    (22.5, "deg"): "22 1/2°|22½°",
    (-20, "degC"): "−20 °C|-4 F|– 20℃|253.15 K",
}


@pytest.mark.parametrize(
    ("text", "expected", "symbol"),
    [(text, *result) for result, texts in FORMS.items() for text in texts.split("|")],
)
def test_a_typed_form_is_read(text, expected, symbol):
    wanted = parse_unit(symbol)
    number, unit = parse_quantity(text, wanted.dimension)
    assert wanted.from_base(unit.to_base(number)) == pytest.approx(expected, rel=5e-5)


def test_a_tolerance_class_is_never_taken_for_a_unit():
    mm = parse_unit("mm")
    assert parse_quantity("25 H7", LENGTH, mm) == parse_quantity("25m6", LENGTH, mm) == (25, mm)
    for text in ("25 m6", "25 mm6", "25 MM6", "25 mm2", "25 mm H77", "25 mm Q7", "25 mm H7 H7"):
        with pytest.raises(BadValueError):
            parse_quantity(text, LENGTH)
    with pytest.raises(BadValueError):
        parse_quantity("25 Nm H7", TORQUE)


def test_a_bare_number_takes_the_unit_offered_and_a_typed_unit_wins():
    inch, mm = parse_unit("in"), parse_unit("mm")
    assert parse_quantity("10", LENGTH, inch) == (10, inch)
    assert parse_quantity(" Ø 1/4 ", LENGTH, inch) == (0.25, inch)
    assert parse_quantity("10 mm", LENGTH, inch) == (10, mm)


@pytest.mark.parametrize(
    ("text", "dimension", "message"),
    [
        ("10", TORQUE, "which unit"),
        ("10", LENGTH, "which unit"),
        ("5 kg", TORQUE, "is a mass; it takes a torque"),
        ("nan", TORQUE, "not a number; it takes a torque"),
        ("inf Nm", TORQUE, "not a number"),
        ("", TORQUE, "not a number"),
        ("1e999 Nm", TORQUE, "too large"),
        ("1,450 rpm", SPEED, "ambiguous: write 1450 or 1.45,"),
        ("1,050 lb-in", TORQUE, "ambiguous: write 1050 or 1.05,"),
        ("1,000 rpm", SPEED, "ambiguous: write 1000 or 1,"),
        ("1.450 rpm", SPEED, "ambiguous: write 1450 or 1.45,"),
        ("3,175 mm", LENGTH, "ambiguous: write 3175 or 3.1750,"),
        ("1450/2900 rpm", SPEED, "ambiguous: write 0.5 if it is a fraction"),
        ("15/22 Nm", TORQUE, "ambiguous"),
        ("6/8 in", LENGTH, "ambiguous: write 0.75"),
        ("1.2.3 Nm", TORQUE, "commas and points"),
        ("1,45.0 Nm", TORQUE, "commas and points"),
        ("10-20 Nm", TORQUE, "is a range"),
        ("14 50 rpm", SPEED, "not a known unit"),
        ("10³ rpm", SPEED, "not a known unit"),
        ("1/0 in", LENGTH, "not a fraction"),
        ("1 5/4 in", LENGTH, "not a fraction"),
        ("12°75'", ANGLE, "not a known unit"),
        ("Ø10 Nm", TORQUE, "not a number"),
        pytest.param("1" * 10**6 + " Nm", TORQUE, "longer than 80", id="long"),
    ],
)
def test_unclear_text_is_refused_with_the_reason(text, dimension, message):
    with pytest.raises(BadValueError, match=message):
        parse_quantity(text, dimension)


@pytest.mark.parametrize(
    ("text", "mark", "expected"),
    [
        ("1,450", ",", 1.45),
        ("1,450", ".", 1450),
        ("1.450", ",", 1450),
        ("1.450", ".", 1.45),
        ("0,125", None, 0.125),
        ("0.125", ",", 0.125),
        ("1.45", ",", 1.45),
        ("1234,567", None, 1234.567),
        ("1,450,000", None, 1450000),
        ("-1 450", None, -1450),
    ],
)
def test_the_decimal_mark_settles_only_what_is_ambiguous(text, mark, expected):
    assert parse_number(text, mark) == expected
    assert parse_quantity(text, SPEED, parse_unit("rpm"), mark)[0] == expected


@pytest.mark.parametrize("text", ["nan", "Infinity", "1_000", "0x10", "5 mm", "", "--5", "1e"])
def test_a_plain_number_is_nothing_else(text):
    with pytest.raises(BadValueError):
        parse_number(text)


@settings(derandomize=True, deadline=None)
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_whatever_python_prints_is_read_back_exactly(number):
    assert parse_number(repr(number)) == number


@settings(max_examples=300)
@given(st.text("0123456789.,/-e '\"°¼−inm", max_size=14), st.sampled_from([LENGTH, ANGLE]))
def test_any_text_gives_a_finite_number_or_a_refusal(text, dimension):
    try:
        number, unit = parse_quantity(text, dimension)
    except BadValueError:
        return
    assert math.isfinite(number)
    assert unit.dimension == dimension
