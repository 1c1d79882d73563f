"""How near a joint is to acceptance: by what factor its duty would have to change.

A torque of 30 Nm against a limit of 10 Nm has the ratio 3, and so has a 6 mm shaft in a joint whose
nearest bore is 18 mm. A joint's ratio is the worst among the rules that stop it.
"""

from collections.abc import Sequence
from functools import partial
from math import nan

import numpy as np

from cardan.engine.judges import FAIL, ConditionJudge, operand
from cardan.language.columns import Value, choose, each, equals, lift
from cardan.language.members import Members
from cardan.language.scope import Scope
from cardan.rulebook.conditions import Clause
from cardan.selection.findings import Finding, Outcome
from cardan.selection.verdicts import Judged, fold, stopping

# What a rejection counts as if it has no figure, such as a wrong bore form. It only orders a list.
RATIO_WITHOUT_FIGURE = 3.0


def worst_ratio(
    trace: Sequence[Judged], scope: Scope, without_figure: float = RATIO_WITHOUT_FIGURE
) -> Value:
    """Each candidate's worst ratio. One whose stopping rules give none has `without_figure`."""
    ratios = []
    for judge, state in stopping(trace):
        if (failed := equals(state, FAIL)) is not False:
            ratio = _condition_ratio(judge.require, scope)
            if judge.rule.severity == "reject":
                ratio = _or_else(ratio, without_figure)
            ratios.append(choose(failed, ratio, nan))
    return _or_else(fold(np.fmax, np.fmax, nan, ratios), without_figure)


def furthest(findings: Sequence[Finding]) -> Finding:
    """The finding with the worst ratio, among some that stop one candidate."""

    def ratio(finding: Finding) -> float:
        if finding.outcome is not Outcome.FAIL or finding.settled is None:
            return 1.0
        clause, *sides = finding.settled[:3]
        found = nan if None in sides else _clause_ratio(clause, *sides)
        return float(_or_else(found, RATIO_WITHOUT_FIGURE))

    return max(findings, key=ratio)


def _condition_ratio(judge: ConditionJudge, scope: Scope) -> Value:
    """The worst ratio among the clauses that made a condition false."""
    clauses = judge.condition.clauses
    worst: Value = nan
    for index, clause in enumerate(clauses):
        if clause.direction is not None or clause.is_among_figures:
            sides = (operand(node, scope) for node in clause.comparison.operands[:2])
            ratio = _clause_ratio(clause, *sides)
            if len(clauses) == 1:
                return ratio
            worst = lift(
                np.fmax, np.fmax, worst, choose(judge.settled_by(index, scope), ratio, nan)
            )
    return worst


def _clause_ratio(clause: Clause, observed: Value, limit: Value) -> Value:
    if clause.is_among_figures:
        return each(_ratio_to_nearest, float, observed, limit)
    return nan if clause.direction is None else lift(_ratio, _ratio, observed, limit)


def _ratio(observed: Value, limit: Value) -> Value:
    """The larger over the smaller. A zero has no ratio, and nor have figures of opposite sign."""
    quotient = np.divide(observed, limit)
    has_ratio = (quotient > 0) & (quotient < np.inf)
    return np.where(has_ratio, np.maximum(quotient, 1 / quotient), nan)[()]


def _ratio_to_nearest(value: Value, members: Value) -> float:
    ranges = members.ranges if type(members) is Members and value > 0 else ()
    return min(
        (max(low / value, value / high, 1.0) for low, high in ranges if high > 0), default=nan
    )


def _or_else(ratio: Value, otherwise: float) -> Value:
    filled = partial(np.nan_to_num, nan=otherwise)
    return lift(filled, filled, ratio)
