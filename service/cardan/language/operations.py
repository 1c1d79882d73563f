"""Arithmetic, logic and the functions, each in a plain form and an array form.

An undefined result is unknown. Array forms may warn, so callers run under `np.errstate`.
"""

import math
import operator
from collections.abc import Callable
from functools import reduce
from math import inf, nan
from typing import NamedTuple

import numpy as np

from cardan import kinematics
from cardan.language.columns import Array, Floats, Numbers, Value, each, lift
from cardan.language.members import completeness, gap
from cardan.language.numbers import settle, settle_many

Operation = Callable[..., Value]


class Forms(NamedTuple):
    """An operation for plain values, and the same for arrays."""

    one: Operation
    many: Operation


def _partial(one: Operation, many: Operation) -> Forms:
    """An operation that is undefined for some operands."""

    def on_one(*operands: float) -> float:
        try:
            result = float(one(*operands))
        except (ArithmeticError, ValueError):
            return nan
        return result if math.isfinite(result) else nan

    def on_many(*operands: Floats) -> Array:
        result = many(*operands)
        return np.where(np.isfinite(result), result, nan)

    return Forms(on_one, on_many)


def _extreme(pick: Operation, many: Operation) -> Forms:
    return Forms(
        lambda *values: pick(values) if all(v == v for v in values) else nan,
        lambda *values: reduce(many, values),
    )


def _of_angle(one: Operation, many: Operation) -> Forms:
    return _partial(lambda deg: one(math.radians(deg)), lambda deg: many(np.radians(deg)))


def _to_angle(one: Operation, many: Operation) -> Forms:
    return _partial(lambda *xs: math.degrees(one(*xs)), lambda *xs: np.degrees(many(*xs)))


def _of_ratio(one: Operation, many: Operation) -> Forms:
    """Defined from -1 to 1, and rounding must not carry a ratio past either end."""
    return _to_angle(
        lambda ratio: one(math.copysign(settle(abs(ratio), 1.0), ratio)),
        lambda ratios: many(np.copysign(settle_many(np.abs(ratios), 1.0), ratios)),
    )


def _round(figure: Floats, step: Floats) -> Value:
    return np.floor(_steps(figure, step) + 0.5) * step


def _round_up(figure: Floats, step: Floats) -> Value:
    return np.ceil(_steps(figure, step)) * step


def _steps(figure: Floats, step: Floats) -> Value:
    """Without the noise of arithmetic, which would carry 40.000000000001 up to the next step."""
    return np.round(figure / step, 9)


OPERATIONS: dict[str, Forms] = {
    "+": Forms(operator.add, np.add),
    "-": Forms(operator.sub, np.subtract),
    "*": Forms(operator.mul, np.multiply),
    "/": _partial(operator.truediv, np.divide),
    # Both libraries hold that NaN to the power of 0 is 1.
    "^": _partial(lambda x, n: math.pow(x, n) + 0 * x, lambda x, n: np.power(x, n) + 0 * x),
    "negative": Forms(operator.neg, np.negative),
    "not": Forms(lambda flag: 1 - flag, lambda flags: 1 - flags),
    "and": Forms(
        lambda a, b: 0.0 if a == 0 or b == 0 else a * b,
        lambda a, b: np.where((a == 0) | (b == 0), 0.0, a * b),
    ),
    "or": Forms(
        lambda a, b: 1.0 if a == 1 or b == 1 else a + b,
        lambda a, b: np.where((a == 1) | (b == 1), 1.0, a + b),
    ),
    "min": _extreme(min, np.minimum),
    "max": _extreme(max, np.maximum),
    "abs": Forms(abs, np.abs),
    "hypot": _partial(math.hypot, np.hypot),
    "mod": _partial(operator.mod, np.mod),
    "round": _partial(_round, _round),
    "round_up": _partial(_round_up, _round_up),
    "nominal": Forms(lambda size: size, lambda sizes: sizes),
    "sqrt": _partial(math.sqrt, np.sqrt),
    "exp": _partial(math.exp, np.exp),
    "ln": _partial(math.log, np.log),
    "sin": _of_angle(math.sin, np.sin),
    "cos": _of_angle(math.cos, np.cos),
    "tan": _of_angle(math.tan, np.tan),
    "asin": _of_ratio(math.asin, np.arcsin),
    "acos": _of_ratio(math.acos, np.arccos),
    "atan": _to_angle(math.atan, np.arctan),
    "atan2": _to_angle(math.atan2, np.arctan2),
    "speed_ratio": _partial(kinematics.speed_ratio, kinematics.speed_ratio),
    "peak_acceleration": _partial(kinematics.peak_acceleration, kinematics.peak_acceleration),
}

_COMPARISONS: dict[str, Operation] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
# Gives 1, 0 or NaN for a comparator and two numbers or columns of numbers.
Comparer = Callable[[str, Numbers, Numbers], Numbers]


def compare_numbers(comparator: str, left: Numbers, right: Numbers) -> Numbers:
    """The comparer for formulas. Rules have theirs in the engine."""
    holds = _COMPARISONS[comparator]

    def on_one(a: float, b: float) -> float:
        return float(holds(settle(a, b), b)) if math.isfinite(a - b) else nan

    def on_many(a: Floats, b: Floats) -> Array:
        return np.where(np.isfinite(a - b), holds(settle_many(a, b), b), nan)

    return lift(on_one, on_many, left, right)


def compare_texts(comparer: Comparer, comparator: str, left: Value, right: Value) -> Numbers:
    """Compares texts by giving each a number."""
    codes: dict[str, float] = {}

    def code(text: Value) -> float:
        return codes.setdefault(text, float(len(codes))) if text == text else nan

    return comparer(comparator, each(code, float, left), each(code, float, right))


def compare_to_list(
    comparer: Comparer, comparator: str, value: Value, lists: Value, within: Numbers, *, text: bool
) -> Numbers:
    """Compares the distance to the nearest member with the tolerance."""
    # Both sides are raised by the value, so that they agree when the value and a member do.
    size = 0.0 if text else lift(abs, np.abs, value)
    allowed = lift(operator.add, np.add, size, within)
    distance = lift(_distance, _distances, size, gap(value, lists), allowed)
    inside = comparer("<=", distance, allowed)
    inside = lift(_unless_incomplete, _unless_incompletes, inside, completeness(lists))
    return inside if comparator == "in" else lift(*OPERATIONS["not"], inside)


def _distance(size: float, to_nearest: float, allowed: float) -> float:
    return 2 * abs(allowed) + 1 if to_nearest == inf else size + to_nearest


def _distances(size: Floats, to_nearest: Floats, allowed: Floats) -> Array:
    return np.where(to_nearest == inf, 2 * np.abs(allowed) + 1, size + to_nearest)


def _unless_incomplete(inside: float, complete: bool) -> float:
    return inside if complete or inside == 1 else nan


def _unless_incompletes(inside: Floats, complete: bool | Array) -> Array:
    return np.where(complete | (inside == 1), inside, nan)
