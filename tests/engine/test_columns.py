"""Grouping and bisecting change no answer."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cardan.engine.comparisons import ask
from cardan.engine.ruleset import Ruleset
from cardan.language.columns import Column, Grouping
from cardan.language.scope import DutyValues, Scope
from tests.small_release import outcomes, rule, small

COMPARATORS = st.sampled_from(["<", "<=", ">", ">=", "==", "!="])
# Plain figures, figures within and just beyond 12 digits of them, and unknowns.
FIGURES = st.just(math.nan) | st.builds(
    lambda figure, error: figure * (1 + error),
    st.sampled_from([0.0, -3.0, 1.0, 9.0, 1e6]) | st.floats(-10, 10),
    st.sampled_from([0, 1e-15, -1e-13, 2e-12, -2e-12, 6e-12, 2e-11]),
)


@given(COMPARATORS, st.lists(st.tuples(FIGURES, FIGURES), min_size=30, max_size=80), st.booleans())
def test_bisecting_equals_asking_about_every_pair(comparator, pairs, one_limit):
    pairs = [(left, pairs[0][1] if one_limit else right) for left, right in pairs]
    grouping = Grouping.apart(len(pairs))
    left, right = (Column(grouping, np.array(side)) for side in zip(*pairs, strict=True))
    found = ask(comparator, left, pairs[0][1] if one_limit else right).values
    np.testing.assert_array_equal(found, [ask(comparator, *pair) for pair in pairs])


def catalogue(rows):
    header = "part_number,arrangement,diameter [mm],rating [Nm],bores [mm],bearing,sealed\n"
    lines = [f"P{index},double,{','.join(map(str, row))}\n" for index, row in enumerate(rows)]
    return {"catalog/made-up/parts.csv": header + "".join(lines)}


@pytest.mark.parametrize(("ratings", "most"), [(3, 3), (2000, 14)])
def test_the_engine_is_asked_once_for_each_distinct_pair_at_most(monkeypatch, ratings, most):
    rows = [(index + 1, index % ratings + 1, "", "", "") for index in range(2000)]
    release = small(rule("duty.torque <= joint.rating"), changes=catalogue(rows))
    ask("<=", 0.0, 0.0)
    asked, real = [], Ruleset.fires
    monkeypatch.setattr(Ruleset, "fires", lambda self, fact: asked.append(fact) or real(self, fact))
    release.judges[0].state(Scope(release.candidates.cache, DutyValues({"torque": 2500.0})))
    operands = [fact for fact in asked if len(fact) == 2]
    assert 0 < len(operands) == len(set(operands)) <= most


LENGTHS = st.recursive(
    st.sampled_from(["joint.diameter", "duty.bore", "12 mm", "(joint.rating / 100 N)", "scaled"]),
    lambda inner: st.builds(
        str.format,
        st.sampled_from(["({} + {})", "({} - {})", "max({}, {})", "(({}) * 6 mm / ({}))"]),
        inner,
        inner,
    ),
    max_leaves=3,
)
# The diameter keeps the range from being a constant, which is refused if it runs backwards.
IN_A_RANGE = "({}) in [joint.bores, 2 mm to min({}, joint.diameter)] within 1 mm"
CONDITIONS = st.recursive(
    st.builds("{} {} {}".format, LENGTHS, COMPARATORS, LENGTHS)
    | st.builds(IN_A_RANGE.format, LENGTHS, LENGTHS)
    | st.sampled_from(["joint.sealed", "joint.bearing == 'plain'", "given(duty.bore)"])
    | st.sampled_from(["duty.wet", "given(duty.wet)", "duty.shaft > joint.diameter"]),
    lambda inner: st.builds(
        str.format, st.sampled_from(["({} and {})", "({} or {})", "not ({} or {})"]), inner, inner
    ),
    max_leaves=5,
)
SCALED = """
inputs:
  wet: {kind: flag, default: duty.bore > 5 mm}
  shaft: {unit: mm, default: duty.bore * 3, default_if: given(duty.wet)}
formulas:
  scaled:
    basis: house
    unit: mm
    cases: [{if: joint.sealed, then: duty.bore * 2}, {if: duty.bore > 5 mm, then: joint.diameter}]
"""


@settings(max_examples=60)
@given(CONDITIONS, CONDITIONS, st.randoms(use_true_random=True))
def test_a_random_rule_says_of_a_column_what_it_says_of_each_candidate(when, require, random):
    def cell(*choices):
        return "" if random.random() < 0.1 else random.choice(choices)

    rows = [
        (
            cell(*range(1, 60)),
            cell(0.4, 1.2, 2, 3.5),
            cell("4", "3|12", "10 to 20"),
            cell("plain", "needle"),
            cell("true", "false"),
        )
        for _ in range(80)
    ]
    release = small(rule(f'"{require}"', when=f'"{when}"'), SCALED, catalogue(rows))
    # `outcomes` judges the whole catalogue, then asks the engine about each candidate alone.
    # The duties follow one another, so what is wrongly remembered of one shows in the next.
    for _ in range(4):
        stated = {"bore": random.choice([4.0, 12.0]), "wet": random.choice([0.0, 1.0])}
        given = {name: value for name, value in stated.items() if random.random() < 0.8}
        assert len(outcomes(release, **given)) == 80
