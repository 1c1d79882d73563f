"""Asks durable-rules whether a condition holds, given the outcome of each of its clauses.

The outcomes are passed as one number in base 3, the pattern, with clause 0 as its lowest digit.
If clause 0 is TRUE (1) and clause 1 is UNKNOWN (2), the pattern is 1 + 2 × 3 = 7.
"""

from collections.abc import Iterator
from functools import cached_property
from weakref import WeakValueDictionary

import numpy as np

from cardan.engine.ruleset import Ruleset, field
from cardan.language.columns import Array
from cardan.rulebook.conditions import Shape

FALSE, TRUE, UNKNOWN = 0, 1, 2
# The most lines that one truth table keeps.
_MOST_PATTERNS = 10_000
_MOST_CLAUSES_TABULATED = 4


class Logic(dict[int, int]):
    """The truth table of one arrangement of `and` and `or`. The engine fills in each line.

    A pattern is the outcomes of the clauses, as the digits of one number in base 3.
    """

    def __init__(self, shape: Shape) -> None:
        self._shape = shape
        self._count = len(list(_clauses(shape)))
        self._ruleset = Ruleset(_condition(shape), (1,) * self._count)
        self._deciding: dict[int, tuple[int, ...]] = {}

    def __missing__(self, pattern: int) -> int:
        outcomes = self.outcomes(pattern)
        # No clause is negated, so these two facts bound whatever the unknowns may be.
        if self._ruleset.fires(tuple(int(outcome == TRUE) for outcome in outcomes)):
            result = TRUE
        elif self._ruleset.fires(tuple(0 if outcome == FALSE else 1 for outcome in outcomes)):
            result = UNKNOWN
        else:
            result = FALSE
        if len(self) < _MOST_PATTERNS:
            self[pattern] = result
        return result

    def look_up(self, patterns: Array) -> Array:
        """The result of each pattern."""
        if self._count <= _MOST_CLAUSES_TABULATED:
            return self._table[patterns]
        present, positions = np.unique(patterns, return_inverse=True)
        return np.array([self[pattern] for pattern in present.tolist()])[positions]

    @cached_property
    def _table(self) -> Array:
        return np.array([self[pattern] for pattern in range(3**self._count)])

    def outcomes(self, pattern: int) -> list[int]:
        """Each clause's outcome."""
        return [pattern // 3**index % 3 for index in range(self._count)]

    def deciding_clauses(self, pattern: int) -> tuple[int, ...]:
        """The clauses that explain the result: in a false `a and b`, those that are false."""
        clauses = self._deciding.get(pattern)
        if clauses is None:
            clauses = tuple(_result_and_causes(self._shape, self.outcomes(pattern))[1])
            if len(self._deciding) < _MOST_PATTERNS:
                self._deciding[pattern] = clauses
        return clauses


_compiled: WeakValueDictionary[Shape, Logic] = WeakValueDictionary()


def logic_of(shape: Shape) -> Logic:
    """Conditions of one shape share a ruleset, deleted with the last release that uses it."""
    logic = _compiled.get(shape)
    if logic is None:
        logic = _compiled[shape] = Logic(shape)
    return logic


def _condition(shape: Shape) -> dict[str, object]:
    if isinstance(shape, int):
        return {"$gt": {field(shape): 0.5}}
    return {f"${shape[0]}": [_condition(operand) for operand in shape[1]]}


def _clauses(shape: Shape) -> Iterator[int]:
    if isinstance(shape, int):
        yield shape
    else:
        for operand in shape[1]:
            yield from _clauses(operand)


def _result_and_causes(shape: Shape, outcomes: list[int]) -> tuple[int, list[int]]:
    if isinstance(shape, int):
        return outcomes[shape], [shape]
    operands = [_result_and_causes(operand, outcomes) for operand in shape[1]]
    order = (FALSE, UNKNOWN, TRUE) if shape[0] == "and" else (TRUE, UNKNOWN, FALSE)
    result = min((outcome for outcome, _ in operands), key=order.index)
    return result, [
        clause for outcome, clauses in operands if outcome == result for clause in clauses
    ]
