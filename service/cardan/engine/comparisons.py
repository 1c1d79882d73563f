"""Asks durable-rules whether a comparison of two numbers holds, or of two columns of them."""

from bisect import bisect_left
from collections.abc import Callable
from functools import cache
from math import inf, isfinite, nan

import numpy as np

from cardan.engine.ruleset import Ruleset, field
from cardan.language.columns import Array, Numbers, Value, lift
from cardan.language.numbers import APART, settle

# A column with more groups than this is bisected.
LONGEST_ASKED_WHOLE = 6

_OPERATORS = {
    "<": ("$lt", (0, 1)),
    "<=": ("$lte", (0, 1)),
    ">": ("$gt", (1, 0)),
    ">=": ("$gte", (1, 0)),
    "==": ("$eq", (0, 0)),
    "!=": ("$neq", (0, 1)),
}


class _Question:
    """One comparator's ruleset. Every rule that uses the comparator compiles to the same one."""

    def __init__(self, comparator: str) -> None:
        operator, firing = _OPERATORS[comparator]
        self._ruleset = Ruleset({operator: {field(0): {"$m": field(1)}}}, firing)
        self._is_symmetric = comparator in ("==", "!=")

    def one(self, left: float, right: float) -> float:
        if not (isfinite(left) and isfinite(right)):
            return nan
        return 1.0 if self._ruleset.fires((settle(left, right), right)) else 0.0

    def many(self, left: Value, right: Value) -> Array:
        asked: dict[tuple[float, float], float] = {}

        def probe(index: int) -> float:
            """Asks once for each distinct pair."""
            pair = _item(left, index), _item(right, index)
            return asked[pair] if pair in asked else asked.setdefault(pair, self.one(*pair))

        size = len(left if isinstance(left, np.ndarray) else right)
        if size <= LONGEST_ASKED_WHOLE:
            return np.array(list(map(probe, range(size))))
        return self._bisect(left, right, probe)

    def _bisect(self, left: Value, right: Value, probe: Callable[[int], float]) -> Array:
        """Sorted by left - right, the answers change at most once; the engine finds where.

        Pairs that may count as equal do not keep that order, and are asked about one by one.
        """
        excess = left - right
        distance = np.abs(excess)
        answers = np.full(len(excess), nan)
        apart = (distance > APART * abs(right)) & (distance < inf)
        key = distance if self._is_symmetric else excess
        if np.count_nonzero(apart) == len(apart):
            order = key.argsort()
        else:
            ties = (~apart & (distance < inf)).nonzero()[0]
            if len(ties):
                answers[ties] = list(map(probe, ties.tolist()))
            others = apart.nonzero()[0]
            order = others[key[others].argsort()]
        if not len(order):
            return answers
        # If the answer changes where the sign does, two probes have found the place.
        middle = min(max(int(np.count_nonzero(key[order] < 0)), 1), len(order) - 1)
        first, last = probe(order.item(middle - 1)), probe(order.item(middle))
        if first == last:
            first, last = probe(order.item(0)), probe(order.item(-1))
            if first != last:
                middle = bisect_left(order, True, key=lambda index: probe(index) == last)
        answers[order] = last
        if first != last:
            answers[order[:middle]] = first
        return answers


def _item(side: Value, index: int) -> float:
    return side.item(index) if type(side) is np.ndarray else side  # type: ignore[no-any-return]


# Six rulesets, one for each comparator. They hold nothing of any release.
_question = cache(_Question)


def ask(comparator: str, left: Numbers, right: Numbers) -> Numbers:
    """1 where the comparison holds, 0 where it does not, and NaN where an operand is unknown."""
    question = _question(comparator)
    return lift(question.one, question.many, left, right)
