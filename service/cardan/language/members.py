"""List values: their members are texts, numbers or ranges of numbers."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from math import inf, nan

import numpy as np

from cardan.language.budget import watched
from cardan.language.columns import Array, Column, Grouping, Mask, Numbers, Value, each

# A finding or a step shows this many members of a list, and counts the others.
MAX_SHOWN = 100
_BYTES_PER_MEMBER = 48


@dataclass(frozen=True)
class Members:
    """Sorted (low, high) pairs; a lone member is both ends. Not `complete` if one is unknown."""

    ranges: tuple[tuple[Value, Value], ...] = ()
    complete: bool = True

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(self.ranges)

    @property
    def nbytes(self) -> int:
        """Roughly the memory that it takes, with its part of the arrays that `gap` searches."""
        return _BYTES_PER_MEMBER * len(self.ranges)

    @staticmethod
    def of(values: Iterable[Value]) -> "Members":
        """Flattens values and lists into one list."""
        ranges: set[tuple[Value, Value]] = set()
        complete = True
        for value in values:
            if type(value) is Members:
                ranges.update(value.ranges)
                complete &= value.complete
            elif value == value:
                ranges.add((value, value))
            else:
                complete = False
        return Members(tuple(sorted(ranges)), complete)

    @staticmethod
    def between(low: float, high: float) -> "Members":
        """A range. It is empty if its ends are the wrong way round."""
        return Members(((low, high),) if low <= high else (), low == low and high == high)


def least(values: Value) -> float:
    """The least member of a list."""
    return values.ranges[0][0] if is_complete(values) and values.ranges else nan


def greatest(values: Value) -> float:
    """The greatest member of a list."""
    return max((high for _, high in values.ranges), default=nan) if is_complete(values) else nan


def is_complete(values: object) -> bool:
    """Whether a list and all its members are known."""
    return type(values) is Members and values.complete


def completeness(lists: Value) -> Mask:
    """A mask of where a list and all its members are known."""
    if type(lists) is Column:
        return Column(lists.grouping, _flat(lists)[3])
    return is_complete(lists)


def gap(value: Value, lists: Value) -> Numbers:
    """The distance from a value to the nearest known member; infinite if there is none."""
    if type(value) is float and type(lists) is Column and value == value:
        starts, lows, highs, _ = _flat(lists)
        distances = np.maximum(np.maximum(lows - value, value - highs), 0)
        return Column(lists.grouping, np.minimum.reduceat(distances, starts))
    if type(value) is Column and value.values.dtype == float:
        return _gaps(value, lists)
    return each(_gap, float, value, lists)


def _gaps(numbers: Column[float], lists: Value) -> Column[float]:
    """`_gap` for a column of numbers: against each list's first member, then its second, and on."""
    if type(lists) is Column:
        grouping = numbers.grouping.join(lists.grouping)
        list_of = grouping.index_in(lists.grouping)
    else:
        grouping, list_of = numbers.grouping, np.zeros(1, np.intp)
        lists = Column(Grouping.apart(1), np.array([lists], object))
    starts, lows, highs, _ = _flat(lists)
    lengths = np.diff(starts, append=len(lows))[list_of]
    values, first = numbers.on(grouping), starts[list_of]
    nearest = np.full(len(values), inf)
    for number in watched(range(lengths.max())):
        member = first + np.minimum(number, lengths - 1)
        nearest = np.minimum(nearest, np.maximum(lows[member] - values, values - highs[member]))
    return Column(grouping, np.maximum(nearest, 0))


def _gap(value: float | str, members: object) -> float:
    if value != value:
        return nan
    ranges = members.ranges if type(members) is Members else ()
    if isinstance(value, str):
        return 0.0 if (value, value) in ranges else inf
    return min((max(low - value, value - high, 0.0) for low, high in ranges), default=inf)


def _flat(lists: Column[Members]) -> tuple[Array, Array, Array, Array]:
    """All the lists end to end, each closed by a member at infinity so that none is empty."""
    if _flat not in lists.notes:
        starts: list[int] = []
        ranges: list[tuple[Value, Value]] = []
        for members in lists.values:
            starts.append(len(ranges))
            if type(members) is Members:
                ranges += [pair for pair in members.ranges if not isinstance(pair[0], str)]
            ranges.append((inf, inf))
        lows, highs = np.array(ranges).T.copy()
        complete = np.array([is_complete(members) for members in lists.values])
        lists.notes[_flat] = (np.array(starts), lows, highs, complete)
    flat: tuple[Array, Array, Array, Array] = lists.notes[_flat]
    return flat
