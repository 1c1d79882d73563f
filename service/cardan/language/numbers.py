"""When two numbers are equal: rounding and unit conversion never move a duty across a limit."""

import numpy as np

from cardan.language.columns import Array, Floats, Value

# Numbers further apart than APART cannot agree to 12 digits; nearer than _SAME they always do,
# even if they lie on both sides of a rounding edge.
APART = 1e-11
_SAME = 5e-13


def settle(number: float, other: float) -> float:
    """`other` if the two agree to 12 significant digits, else `number`."""
    distance, size = abs(number - other), abs(other)
    if not distance <= APART * size:
        return number
    return other if distance < _SAME * size or f"{number:.11e}" == f"{other:.11e}" else number


def nearly_equal(numbers: Floats, others: Floats) -> Array:
    """Where `settle` might find two numbers equal."""
    near: Array = np.abs(numbers - others) <= APART * np.abs(others)
    return near


def settle_many(numbers: Value, others: Value) -> Value:
    """`settle` for arrays."""
    near = nearly_equal(numbers, others) & (numbers != others)
    if not np.count_nonzero(near):
        return numbers
    settled, others = np.broadcast_arrays(numbers, others)
    settled = settled.copy()
    for index in near.nonzero()[0]:
        settled[index] = settle(settled[index], others[index])
    return settled
