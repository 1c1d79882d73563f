"""Asks durable-rules whether a comparison of two numbers holds, or of two columns of them."""

from bisect import bisect_left
from collections.abc import Iterable
from functools import cache
from itertools import repeat
from math import isfinite, nan

import numpy as np

from cardan.engine.ruleset import Ruleset, field
from cardan.language.columns import Array, Value, lift
from cardan.language.numbers import nearly_equal, settle

# A column with more groups than this is bisected.
LONGEST_ASKED_WHOLE = 24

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
        size = len(left if isinstance(left, np.ndarray) else right)
        if size <= LONGEST_ASKED_WHOLE:
            sides = (s.tolist() if isinstance(s, np.ndarray) else repeat(s) for s in (left, right))
            return np.array(self._distinct(zip(*sides, strict=False)))
        return self._bisect(
            *(s if isinstance(s, np.ndarray) else np.full(size, s) for s in (left, right))
        )

    def _distinct(self, pairs: Iterable[tuple[float, float]]) -> list[float]:
        """Asks once for each distinct pair."""
        answers: dict[tuple[float, float], float] = {}
        return [
            answers[pair] if pair in answers else answers.setdefault(pair, self.one(*pair))
            for pair in pairs
        ]

    def _bisect(self, left: Array, right: Array) -> Array:
        """Sorted by left - right, the answers change at most once; the engine finds where.

        Pairs that may count as equal do not keep that order, and are asked about one by one.
        """
        answers = np.full(len(left), nan)
        excess = left - right
        known, close = np.isfinite(excess), nearly_equal(left, right)
        if len(ties := (known & close).nonzero()[0]):
            pairs = zip(left[ties].tolist(), right[ties].tolist(), strict=True)
            answers[ties] = self._distinct(pairs)
        if len(others := (known & ~close).nonzero()[0]):
            order = others[(np.abs(excess) if self._is_symmetric else excess)[others].argsort()]
            asked: dict[tuple[float, float], float] = {}

            def probe(position: int) -> float:
                pair = left.item(index := order.item(position)), right.item(index)
                return asked[pair] if pair in asked else asked.setdefault(pair, self.one(*pair))

            first, last = probe(0), probe(-1)
            answers[order] = last
            if first != last:
                change = bisect_left(range(len(order)), True, key=lambda p: probe(p) == last)
                answers[order[:change]] = first
        return answers


_question = cache(_Question)


def ask(comparator: str, left: Value, right: Value) -> Value:
    """1 where the comparison holds, 0 where it does not, and NaN where an operand is unknown."""
    question = _question(comparator)
    return lift(question.one, question.many, left, right)
