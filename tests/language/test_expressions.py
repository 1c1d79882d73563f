import math

import pytest

from tests.small_release import for_each_part, outcomes, rule, small


def values(body, more="", **duty):
    """The formula `x` for the parts of 10, 20 and 30 mm, in base units."""
    release = small(definitions=f"formulas:\n  x: {{basis: house, {body}}}\n{more}")
    return for_each_part(release, release.rulebook.formulas["x"].evaluate, **duty)


@pytest.mark.parametrize(
    "truth",
    [
        "1 + 2 * 3 == 7",
        "7 / 2 == 3.5",
        "-2 ^ 2 == -4",
        "2 ^ -1 == 0.5",
        "8 - 3 - 2 == 3",
        "1 in == 25.4 mm",
        "(25.4 mm) in [1 in]",
        "-40 degF == -40 degC",
        "212 degF == 100 degC",
        "50 % == 0.5",
        "400 rpm * 20 deg == 8000 rpm.deg",
        "2 Nm/deg * 3 deg == 6 Nm",
        "1 MPa * 1000 mm^3 == 1 Nm",
        "abs(1 kW / 1000 rpm - 9.5493 Nm) < 0.0001 Nm",
        "sqrt(9 mm^2) == 3 mm",
        "hypot(3 mm, 4 mm) == 5 mm",
        "sin(30 deg) == 0.5 and acos(0.5) == 60 deg and atan2(1 mm, 1 mm) == 45 deg",
        "mod(-10 deg, 180 deg) == 170 deg",
        "ln(exp(2)) == 2",
        "max([1 mm, 2 mm to 5 mm], 3 mm) == 5 mm and min(4, 2, 3) == 2",
        "0.1 + 0.2 == 0.3",
        "1000.0000000001 rpm <= 1000 rpm",
        "1000.00000001 rpm > 1000 rpm",
        "9000.00000001 rpm > 9000 rpm",
        "(3 in / 16) in [4.763 mm] within 0.01 mm",
        "(16.01 mm) in [16 mm] within 0.01 mm",
        "(16.011 mm) not in [16 mm] within 0.01 mm",
        "(1 mm) in [1 mm, unknown]",
        "(1 mm) not in []",
        "(20 mm) not in [31 mm to joint.diameter]",
        "0 < 1 rpm and max(0, -1 mm) == 0 and (1 mm) in [0 to 2 mm] and 0 - 1 mm < 0",
        "' DIN  808' == 'DIN 808' and '1,5' == '1,5'",
        "true or unknown",
        "not (false and unknown)",
        "not known(1 / 0) and not known(sqrt(-1)) and not known(asin(2))",
        "not known(duty.speed ^ 0 + 1)",
        "not given(duty.speed)",
    ],
)
def test_the_engine_and_the_formulas_both_find_it_true(truth):
    assert outcomes(small(rule(f'"{truth}"'))) == ["pass"] * 3
    assert outcomes(small(rule(f'"not ({truth})"'))) == ["fail"] * 3
    assert values(f'value: "{truth}"') == [1, 1, 1]


@pytest.mark.parametrize(
    "doubt",
    [
        "duty.speed <= 1 rpm",
        "duty.speed != 1 rpm",
        "not duty.speed > 1 rpm",
        "true and unknown",
        "false or unknown",
        "1 / 0 > 0",
        "min(duty.speed, 1 rpm) <= 1 rpm",
        "max([]) > 0",
        "(2 mm) in [1 mm, unknown]",
        "(2 mm) not in [1 mm, duty.bore]",
        "duty.bore in []",
        "duty.name != 'x'",
        "duty.name not in ['x']",
    ],
)
def test_unknown_never_passes(doubt):
    assert outcomes(small(rule(f'"{doubt}"'))) == ["unknown"] * 3
    assert values(f'value: "{doubt}"') == [None] * 3


@pytest.mark.parametrize(
    ("require", "expected"),
    [
        ("duty.torque <= joint.rating", "fail pass unknown"),
        ("duty.bore in joint.bores", "fail pass unknown"),
        ("duty.bore not in joint.bores", "pass fail unknown"),
        ("duty.bore in [joint.bores, joint.diameter * 0.3]", "fail pass pass"),
        ('joint.bearing == "plain"', "pass fail unknown"),
        ('joint.bearing in ["needle"]', "fail pass unknown"),
        ("joint.sealed", "pass fail unknown"),
        ("not joint.sealed or joint.diameter > 25 mm", "fail pass pass"),
        ("joint.sealed and joint.diameter < 25 mm", "pass fail fail"),
        ("known(joint.bores)", "pass pass fail"),
        ("1 mm / (joint.diameter - 20 mm) < 1", "pass unknown pass"),
    ],
)
def test_each_part_is_judged_on_its_own_figures(require, expected):
    assert outcomes(small(rule(require)), torque=5000.0, bore=9.0) == expected.split()


def test_a_false_when_does_not_apply_and_an_unknown_one_is_unknown():
    release = small(rule("false", when="joint.sealed"))
    assert outcomes(release) == ["fail", "not_applicable", "unknown"]


def test_rounding_does_not_leave_the_arcsine_of_one_undefined():
    ratio = "joint.diameter / 19.9999999999999 mm"
    assert values(f"unit: deg, value: asin({ratio})")[1:] == [90, None]
    assert values(f"unit: deg, value: acos(-{ratio})")[1:] == [180, None]


def test_an_unknown_case_does_not_fall_through_to_the_next():
    assert values("cases: [{if: joint.sealed, then: 1}, {else: 2}]") == [1, 2, None]


def test_no_case_and_no_else_is_unknown():
    assert values("cases: [{if: joint.diameter < 15 mm, then: \"'a'\"}]") == ["a", None, None]


@pytest.mark.parametrize("lookup", ["exact", "step"])
def test_a_lookup_finds_its_row_from_just_above_and_just_below(lookup):
    rows = [[0, size, size * 2] for size in range(1, 41)]
    columns = "{k: number, a: mm, b: number}"
    table = f"tables: {{t: {{basis: maker, columns: {columns}, lookup: {lookup}, rows: {rows}}}}}"
    for noise in ("1.0000000000001", "0.9999999999999"):
        assert values(f"value: 't(-0, joint.diameter * {noise})'", table) == [20, 40, 60]
    assert values("value: 't(0, joint.diameter * 4.0000000000001)'", table) == [80, None, None]


POINTS = """
  ratio: {basis: house, value: joint.diameter / row.size}
tables:
  points:
    basis: maker
    columns: {bearing: text, size: mm}
    rows: [[plain, 5], [plain, 2], [ball, 1]]
"""


@pytest.mark.parametrize(
    ("fold", "expected"),
    [("max: ratio", [5, None, None]), ("min: ratio", [2, None, None])],
)
def test_the_extreme_of_no_rows_or_of_doubtful_rows_is_unknown(fold, expected):
    assert values(f"over: points, where: row.bearing == joint.bearing, {fold}", POINTS) == expected


def test_the_count_of_no_rows_is_zero():
    body = "over: points, where: row.bearing == joint.bearing and ratio > 0, count: rows"
    assert values(body, POINTS) == [2, 0, None]


def test_a_fold_that_reads_no_duty_keeps_nothing_for_each_of_its_rows():
    def remembered(count):
        rows = [[size] for size in range(count)]
        release = small(
            rule("x > 0"),
            "formulas: {x: {basis: maker, over: t, where: row.a == joint.diameter, count: rows}}\n"
            f"tables: {{t: {{basis: maker, columns: {{a: mm}}, rows: {rows}}}}}",
        )
        assert outcomes(release) == ["pass", "pass", "fail"]
        return len(release.candidates.cache.memory)

    assert remembered(21) == remembered(30)


def test_one_unknown_row_leaves_the_greatest_unknown():
    assert values("over: points, max: 1 / (ratio - 2)", POINTS) == [None, 0.5, 0.25]


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ("lookup: step", [4, 16, None]),
        ("lookup: exact", [None, None, None]),
        ("lookup: exact, within: 2 mm", [4, None, None]),
        ("lookup: linear", [None, 12, None]),
        ("lookup: linear, below: hold, above: hold", [4, 12, 16]),
        ("lookup: log-log", [None, pytest.approx(4 * (20 / 12) ** 2), None]),
    ],
)
def test_a_table_gives_no_value_beyond_its_rows_unless_told_to(settings, expected):
    table = f"basis: maker, columns: {{size: mm, f: number}}, rows: [[24, 16], [12, 4]], {settings}"
    assert values("value: f(joint.diameter)", f"tables:\n  f: {{{table}}}") == expected


def test_a_step_is_not_crossed_by_rounding():
    table = "{basis: maker, columns: {n: rpm, f: number}, lookup: step, rows: [[30, 1], [90, 2]]}"
    found = values("value: f(duty.speed)", f"tables:\n  f: {table}", speed=math.nextafter(30, 31))
    assert found == [1, 1, 1]


def test_a_list_gathers_every_row_of_a_long_table():
    table = {
        "t": {"basis": "maker", "columns": {"a": "number"}, "rows": [[n] for n in range(5000)]}
    }
    listed = "formulas: {x: {basis: maker, over: t, list: row.a}}\n"
    release = small(rule("max(x) == 4999 and (77) in x"), f"{listed}tables: {table}")
    assert outcomes(release) == ["pass"] * 3
