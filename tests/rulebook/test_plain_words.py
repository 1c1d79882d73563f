"""What lets a rule say a thing outright: has_rows, assumes, no basis, and examples beside it."""

import pytest

from cardan.selection.decisions import check
from cardan.selection.duties import complete
from cardan.selection.examples import run_examples
from tests.small_release import outcomes, problems, rule, small

SIZES = """
tables:
  sizes:
    basis: maker
    columns: {bearing: text, diameter: mm, factor: number}
    lookup: exact
    within: near
    rows: [[plain, 10, 1], [plain, 20, 2], [needle, 20.5, 3]]
formulas:
  near: {unit: mm, value: 0.5 mm}
  borrowed:
    description: A needle joint has the limits of a plain one
    basis: house
    value: joint.bearing == "needle"
"""


@pytest.mark.parametrize(
    ("require", "expected"),
    [
        ("has_rows(sizes, joint.bearing)", ["pass", "pass", "unknown"]),
        # The third part's bearing is unknown, but no row has its diameter.
        ("has_rows(sizes, joint.bearing, joint.diameter)", ["pass", "fail", "fail"]),
        ("sizes(joint.bearing, joint.diameter) == 3", ["fail", "pass", "unknown"]),
    ],
)
def test_a_table_is_asked_for_its_rows_and_takes_a_named_tolerance(require, expected):
    assert outcomes(small(rule(require), SIZES)) == expected


@pytest.mark.parametrize(
    ("require", "more", "fault"),
    [
        ("has_rows(size, joint.bearing)", "", "there is no table"),
        ("has_rows(sizes)", "", "give values for the first of: bearing, diameter, factor"),
        ("has_rows(sizes, joint.diameter)", "", "sizes takes text for bearing"),
        ("true", "assumes: [near]\n", "a yes-or-no formula whose basis is house"),
    ],
)
def test_a_misuse_is_named(require, more, fault):
    (problem,) = problems(rule(require, more=more), SIZES)
    assert fault in problem


def test_a_finding_names_what_its_rule_assumes_only_where_that_is_true():
    release = small(rule("joint.diameter > near", more="assumes: [borrowed]\n"), SIZES)
    plain, needle = (check(release, complete(release, {}), row) for row in (0, 1))
    assert plain.candidate.findings[0].house_assumptions == set()
    assert needle.candidate.findings[0].house_assumptions == {
        "borrowed: A needle joint has the limits of a plain one"
    }
    assert [step.basis for step in plain.steps[0] if step.name == "near"] == [None]


def test_examples_beside_a_rule_run_with_its_own():
    own = "examples: [{joint: {diameter: 1 mm}, outcome: pass}]\n"
    beside = "examples:\n  - {joint: {diameter: 9 mm}, outcome: fail}\n"
    release = small(
        rule("joint.diameter > 5 mm", more=own), changes={"rules/test/rule.examples.yaml": beside}
    )
    failed = sorted((problem.place.file, problem.place.line) for problem in run_examples(release))
    assert failed == [("rules/test/rule.examples.yaml", 2), ("rules/test/rule.yaml", 7)]


def test_examples_with_no_rule_beside_them_get_a_warning():
    release = small(changes={"rules/test/gone.examples.yaml": "examples: [{outcome: pass}]\n"})
    assert ["no rules/test/gone.yaml" in warning.message for warning in release.warnings] == [True]


CASES = """
formulas:
  allowed:
    unit: mm
    cases:
      - {if: joint.bearing == "plain", then: 15 mm}
      - {else: 15 mm, assumes: {as_plain: A needle joint may be as large as a plain one}}
  by_size: {basis: house, unit: Nm, value: joint.diameter / (5 mm) * (1 Nm)}
  best: {unit: Nm, value: "highest_known(joint.rating, by_size)"}
"""


def checks(require):
    release = small(rule(require), CASES)
    return [check(release, complete(release, {}), row) for row in range(3)]


def test_a_finding_and_its_step_name_what_a_case_assumes_only_where_that_case_is_taken():
    plain, needle, _ = checks("joint.diameter <= allowed")
    assert plain.candidate.findings[0].house_assumptions == set()
    assert needle.candidate.findings[0].house_assumptions == {
        "as_plain: A needle joint may be as large as a plain one"
    }
    assert [joint.steps[0][-1].basis for joint in (plain, needle)] == [None, "house"]


def test_a_case_that_assumes_a_bare_name_is_refused():
    formula = "formulas: {one: {cases: [{else: 1, assumes: borrowed}]}}"
    (problem,) = problems(rule("one > 0"), formula)
    assert "assumes: {name: what is assumed}" in problem


def test_the_highest_known_figure_rests_only_on_the_one_that_is_taken():
    """The ratings are 1, 8 and unknown, and the sizes give 2, 4 and 6 Nm."""
    findings = [joint.candidate.findings[0] for joint in checks("best > 0 Nm")]
    assert [finding.settled.observed for finding in findings] == pytest.approx([2000, 8000, 6000])
    assert [finding.house_assumptions for finding in findings] == [{"by_size"}, set(), {"by_size"}]


def test_the_highest_of_two_unknown_figures_is_unknown():
    release = small(rule("highest_known(joint.rating, duty.torque) > 5 Nm"))
    assert outcomes(release) == ["fail", "pass", "unknown"]
