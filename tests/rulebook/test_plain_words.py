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
