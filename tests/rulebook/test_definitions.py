"""A definition that cannot mean what its author wanted is refused, at its place."""

import pytest

from tests.small_release import problems, rule

TABLES = """tables:
  factor: {basis: maker, lookup: linear, columns: {a: mm, b: number}, rows: [[1, 2], [3, 4]]}
  listing: {basis: maker, columns: {kind: text, a: mm}, rows: [[x, 1]]}
"""


def assert_one(found, place, words):
    (problem,) = found
    assert problem.startswith(place)
    assert words in problem


@pytest.mark.parametrize(
    ("require", "words"),
    [
        ("factor(1 mm, 2 mm) > 0", "factor takes: a"),
        ("factor(duty.speed) > 0", "factor takes a length for a, not a speed"),
        ("factor > 0", "factor is a table; call it"),
        ("listing('x') > 0", "has no `lookup`"),
        ("abs(1, 2) > 0", "abs takes 1 value(s), not 2"),
        ("max('a', 'b') == 'a'", "max takes figures, not text"),
        ("not duty.speed", "expected a condition, not a speed"),
    ],
)
def test_a_wrong_call_is_refused(require, words):
    found = problems(rule(require), TABLES)
    assert_one(found, "rules/test/rule.yaml:3:", words)


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("value: 1, cases: [{else: 2}]", "needs exactly one of: `value`, `cases`"),
        ("value: 1, where: joint.sealed", "needs exactly one of: `value`, `cases`"),
        ("cases: []", "at least one case"),
        ("cases: [{if: joint.sealed, then: 1}, {else: true}]", "but an earlier one is"),
        ("over: listing, max: row.a, min: row.a, unit: mm", "`over` needs exactly one of"),
        ("over: listing, max: row.kind", "cannot take the max of text"),
        ("over: listing, max: row.b", "listing has no column 'b'"),
    ],
)
def test_a_wrong_formula_is_refused(formula, words):
    found = problems(None, f"formulas:\n  f: {{basis: house, {formula}}}\n{TABLES}")
    assert_one(found, "rules/definitions.yaml:2:", words)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("lookup: log-log, columns: {a: mm, b: mm}, rows: [[0, 1]]", "only figures above zero"),
        ("lookup: step, columns: {a: mm}, rows: [[1]]", "a column to look in and one to give"),
        ("lookup: linear, columns: {a: mm, b: text}, rows: [[1, x]]", "needs figures in b"),
        ("lookup: exact, within: 1, columns: {a: text, b: mm}, rows: [[x, 1]]", "figures in a"),
        ("columns: {a: mm, b: mm}, rows: [[1]]", "a row of t has 2 values: a, b"),
        ("columns: {a: mmm}, rows: [[1]]", "did you mean mm?"),
        ("columns: {a-b: mm}, rows: [[1]]", "cannot be a name"),
    ],
)
def test_a_wrong_table_is_refused(table, words):
    found = problems(None, f"tables:\n  t: {{basis: maker, {table}}}\n")
    assert_one(found, "rules/definitions.yaml:2:", words)


@pytest.mark.parametrize(
    ("declaration", "words"),
    [
        ("kind: flag, unit: mm", "needs either a unit, or a kind"),
        ("kind: flag, min: 1", "cannot have `min`"),
        ("unit: mm, choices: [a]", "cannot have `choices`"),
        ("unit: mm, assumption: none given", "`assumption` goes with a `default`"),
    ],
)
def test_a_wrong_input_is_refused(declaration, words):
    found = problems(None, f"inputs:\n  extra_one: {{{declaration}}}\n")
    assert_one(found, "rules/definitions.yaml:2:", words)
