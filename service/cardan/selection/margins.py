"""How far an observed value lies from its limit."""

from functools import partial
from math import isfinite, nan

import numpy as np

from cardan.engine.judges import ConditionJudge, operand
from cardan.language.columns import Array, Value, choose, lift
from cardan.language.numbers import settle
from cardan.language.scope import Scope
from cardan.rulebook.conditions import Part


def margin(part: Part, observed: float | None, limit: float | None) -> float | None:
    """The distance to the limit over the limit, negative on failure."""
    if observed is None or not limit or part.direction is None:
        return None
    share = (limit - settle(observed, limit)) / abs(limit)
    if not isfinite(share):
        return None
    return (part.direction * share if part.direction else -abs(share)) + 0.0


def least_margin(judge: ConditionJudge, scope: Scope) -> Value:
    """For every candidate, the least margin among the parts that settled the condition."""
    parts = judge.condition.parts
    least: Value = nan
    for index, part in enumerate(parts):
        if part.direction is not None:
            sides = (operand(node, scope) for node in part.comparison.operands)
            on_many = partial(_margins, part.direction)
            margins = lift(lambda *pair, f=on_many: float(f(*pair)), on_many, *sides)
            if len(parts) == 1:
                return margins
            settles = judge.settled_by(index, scope)
            least = lift(np.fmin, np.fmin, least, choose(settles, margins, nan))
    return least


def _margins(direction: int, observed: Value, limit: Value) -> Array:
    shares = np.divide(limit - observed, np.abs(limit))
    return np.where(limit == 0, nan, direction * shares if direction else -np.abs(shares))
