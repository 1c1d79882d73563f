"""How near a joint is to acceptance: by what factor its duty would have to change.

A torque of 30 Nm against a limit of 10 Nm has the ratio 3, and so has a 6 mm shaft in a joint whose
nearest bore is 18 mm. A joint's ratio is the worst among the rules that stop it.
"""

from collections.abc import Sequence
from functools import partial
from math import nan

import numpy as np

from cardan.engine.judges import FAIL, UNDECIDED, ConditionJudge, operand
from cardan.language.columns import Floats, Numbers, Value, choose, each, equals, lift
from cardan.language.members import Members
from cardan.language.scope import Scope
from cardan.rulebook.conditions import Clause
from cardan.selection.findings import Finding, Outcome
from cardan.selection.verdicts import MET, Judged, fold, highest_over_cases, stopping

# What a stopping rule counts as if it has no ratio, as with a wrong bore form or an unknown figure.
# It only orders the lists.
RATIO_WITHOUT_FIGURE = 3.0


def worst_ratio(
    trace: Sequence[Judged], scope: Scope, without_figure: float = RATIO_WITHOUT_FIGURE
) -> Numbers:
    """Each candidate's worst ratio; 1 for one that is accepted."""
    if scope.duty.cases:
        return highest_over_cases(partial(worst_ratio, without_figure=without_figure), trace, scope)
    by_state = np.array([1.0 if state in MET else without_figure for state in range(UNDECIDED + 1)])
    ratios = []
    for judge, state in stopping(trace):
        ratio = lift(by_state.item, by_state.take, state)
        failed = equals(state, FAIL)
        if failed is not False:
            ratio = lift(
                _if_known, _if_known, failed, _condition_ratio(judge.require, scope), ratio
            )
        ratios.append(ratio)
    return fold(max, np.maximum, 1.0, ratios)


@np.errstate(all="ignore")
def furthest(findings: Sequence[Finding]) -> Finding:
    """The finding with the worst ratio, among some that stop one candidate."""

    def ratio(finding: Finding) -> float:
        if finding.outcome is not Outcome.FAIL or finding.settled is None:
            return 1.0
        clause, *sides = finding.settled[:3]
        found = nan if None in sides else _clause_ratio(clause, *sides)
        return float(_if_known(True, found, RATIO_WITHOUT_FIGURE))

    return max(findings, key=ratio)


def _condition_ratio(judge: ConditionJudge, scope: Scope) -> Numbers:
    """The worst ratio among the clauses that made a condition false."""
    clauses = judge.condition.clauses
    worst: Numbers = nan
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


def _clause_ratio(clause: Clause, observed: Value, limit: Value) -> Numbers:
    if clause.is_among_figures:
        return each(_ratio_to_nearest, float, observed, limit)
    return nan if clause.direction is None else lift(_ratio, _ratio, observed, limit)


def _ratio(observed: Floats, limit: Floats) -> Value:
    """The larger over the smaller. A zero has no ratio, and nor have figures of opposite sign."""
    quotient = np.divide(observed, limit)
    has_ratio = (quotient > 0) & (quotient < np.inf)
    return np.where(has_ratio, np.maximum(quotient, 1 / quotient), nan)[()]


def _ratio_to_nearest(value: float, members: object) -> float:
    ranges = members.ranges if type(members) is Members and value > 0 else ()
    return min(
        (max(low / value, value / high, 1.0) for low, high in ranges if high > 0), default=nan
    )


def _if_known(failed: Value, ratio: Value, otherwise: Value) -> Value:
    chosen: Value = np.where(failed & (ratio == ratio), ratio, otherwise)
    return chosen[()]
