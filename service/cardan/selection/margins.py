"""How far an observed value lies from its limit."""

from functools import partial
from math import isfinite, nan

import numpy as np

from cardan.engine.judges import ConditionJudge, operand
from cardan.language.columns import Array, Value, choose, lift
from cardan.language.numbers import settle
from cardan.language.scope import Scope
from cardan.rulebook.conditions import Clause


def margin(clause: Clause, observed: float | None, limit: float | None) -> float | None:
    """The distance to the limit over the limit, negative on failure."""
    if observed is None or not limit or clause.direction is None:
        return None
    share = (limit - settle(observed, limit)) / abs(limit)
    if not isfinite(share):
        return None
    return (clause.direction * share if clause.direction else -abs(share)) + 0.0


def least_margin(judge: ConditionJudge, scope: Scope) -> Value:
    """For every candidate, the least margin among the clauses that settled the condition."""
    clauses = judge.condition.clauses
    least: Value = nan
    for index, clause in enumerate(clauses):
        if clause.direction is not None:
            sides = (operand(node, scope) for node in clause.comparison.operands)
            on_many = partial(_margins, clause.direction)
            margins = lift(lambda *pair, f=on_many: float(f(*pair)), on_many, *sides)
            if len(clauses) == 1:
                return margins
            settles = judge.settled_by(index, scope)
            least = lift(np.fmin, np.fmin, least, choose(settles, margins, nan))
    return least


def _margins(direction: int, observed: Value, limit: Value) -> Array:
    shares = np.divide(limit - observed, np.abs(limit))
    return np.where(limit == 0, nan, direction * shares if direction else -np.abs(shares))
