"""Values that differ from candidate to candidate, held once for each group that shares them.

A catalogue repeats itself: 100,000 parts may have 40 diameters. A value that depends on the
diameter alone is a column of 40, and combining two columns gives one on their joint grouping.
A value that is the same for every candidate is no column but a plain Python object.
"""

import hashlib
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import repeat
from typing import Any, Generic, TypeAlias, TypeVar, final

import numpy as np
from numpy.typing import NDArray

from cardan.language.budget import size_of_all, watched

Array = NDArray[Any]
Rows = NDArray[np.intp]
# One number, or an array of them: what the array form of an operation takes.
Floats = float | Array
T = TypeVar("T")


class Grouping:
    """A partition of the candidates. Groups are numbered in order of their first candidate."""

    def __init__(self, group_of: Array, first: Rows, known: "dict[bytes, Grouping]") -> None:
        self.group_of = group_of
        self.first = first
        self.size = len(first)
        self._known = known
        self._joins: dict[Grouping, Grouping] = {}
        self._indexes: dict[Grouping, Rows] = {}

    @cached_property
    def counts(self) -> Array:
        """How many candidates each group has."""
        return np.bincount(self.group_of).astype(float)

    @staticmethod
    def of(codes: Array, known: "dict[bytes, Grouping]") -> "Grouping":
        """Groups the candidates by a code. Equal partitions in `known` are one object."""
        count = len(codes)
        span = int(codes.max(initial=0)) + 1
        if span > 4 * count:
            codes = np.unique(codes, return_inverse=True)[1]
            span = count
        earliest = np.full(span, count, np.intp)
        np.minimum.at(earliest, codes, np.arange(count))
        first = np.sort(earliest[earliest < count])
        numbers = np.empty(span, np.min_scalar_type(len(first)))
        numbers[codes[first]] = np.arange(len(first))
        group_of = numbers[codes]
        key = hashlib.sha256(group_of.data).digest()
        return known.get(key) or known.setdefault(key, Grouping(group_of, first, known))

    @staticmethod
    def apart(count: int) -> "Grouping":
        """One group for each of `count` things: for trying many duties on one candidate at once."""
        numbers = np.arange(count)
        return Grouping(numbers, numbers, {})

    def join(self, other: "Grouping") -> "Grouping":
        """The coarsest grouping that separates whatever either of the two does."""
        if other is self:
            return self
        joined = self._joins.get(other)
        if joined is None:
            codes = self.group_of.astype(np.int64) * other.size + other.group_of
            joined = self._joins[other] = other._joins[self] = Grouping.of(codes, self._known)
        return joined

    def index_in(self, coarser: "Grouping") -> Rows:
        """For each group here, the group of a coarser grouping that it lies in."""
        index = self._indexes.get(coarser)
        if index is None:
            index = self._indexes[coarser] = coarser.group_of[self.first].astype(np.intp)
        return index


@final
class Column(Generic[T]):
    """One value for each group of a grouping. It never changes, so readers keep `notes` on it."""

    __slots__ = ("grouping", "notes", "values")

    def __init__(self, grouping: Grouping, values: Array) -> None:
        self.grouping = grouping
        self.values = values
        self.notes: dict[Any, Any] = {}

    @property
    def nbytes(self) -> int:
        """The memory that the values take, with the members of lists."""
        inner = size_of_all(self.values) if self.values.dtype == object else 0
        return self.values.nbytes + inner

    def on(self, finer: Grouping) -> Array:
        """The values, repeated for the groups of a finer grouping."""
        if finer is self.grouping:
            return self.values
        return self.values[finer.index_in(self.grouping)]

    def take(self, rows: Rows | slice) -> Array:
        """The values of some candidates."""
        return self.values.take(self.grouping.group_of[rows])

    def at(self, row: int) -> T:
        """The value of one candidate."""
        value: T = self.values.item(self.grouping.group_of.item(row))
        return value


# One value for all the candidates, or a column of them.
OrColumn: TypeAlias = Column[T] | T
# Which candidates something is true of. It is never unknown.
Mask: TypeAlias = OrColumn[bool]
# NaN is unknown. A flag of the rule language is the number 0 or 1, so that it can be unknown too.
Numbers: TypeAlias = OrColumn[float]
# Small whole numbers that stand for something, such as the state of a rule.
Codes: TypeAlias = OrColumn[int]
Sets: TypeAlias = OrColumn[frozenset[T]]
# What an expression, input or cell holds: a float, a str, a Members, or a column of one of them.
# The rule files say which, so `checker.py` checks it when they load, and mypy cannot.
Value = Any


def single(value: OrColumn[T]) -> T:
    """A value that was computed for one candidate, and so is no column."""
    assert not isinstance(value, Column)
    return value


def lift(on_one: Callable[..., T], on_many: Callable[..., Array], *values: Any) -> OrColumn[T]:
    """Applies a function in its plain form or, if any value is a column, in its array form."""
    grouping, arrays, is_mixed = None, [], False
    for value in values:
        if type(value) is not Column:
            arrays.append(value)
            continue
        arrays.append(value.values)
        if grouping is None:
            grouping = value.grouping
        elif grouping is not value.grouping:
            grouping, is_mixed = grouping.join(value.grouping), True
    if grouping is None:
        return on_one(*values)
    if is_mixed:
        arrays = [v.on(grouping) if type(v) is Column else v for v in values]
    return Column(grouping, on_many(*arrays))


def each(function: Callable[..., T], dtype: type, *values: Any) -> OrColumn[T]:
    """Applies a plain function to every group."""

    def on_many(*arrays: object) -> Array:
        lists = [a.tolist() if isinstance(a, np.ndarray) else repeat(a) for a in arrays]
        return np.fromiter(watched(map(function, *lists)), dtype)

    return lift(function, on_many, *values)


def choose(mask: Mask, chosen: OrColumn[T], other: OrColumn[T], dtype: type = float) -> OrColumn[T]:
    """`chosen` where the mask is true, and `other` elsewhere."""
    if type(mask) is not Column:
        return chosen if mask else other
    where: Callable[..., Any] = _choose_objects if dtype is object else np.where
    return lift(where, where, mask, chosen, other)


def _choose_objects(where: Array, first: object, second: object) -> Array:
    return np.where(where, np.asarray(first, object), np.asarray(second, object))


def equals(value: Numbers | Codes | Mask, wanted: float) -> Mask:
    """A mask of where a value is exactly `wanted`: a plain bool if everywhere or nowhere."""
    if type(value) is not Column:
        return value == wanted
    mask: Mask | None
    mask = value.notes.get(wanted)
    if mask is None:
        mask = value.notes[wanted] = _mask(value.grouping, value.values == wanted)
    return mask


def unknown(value: Numbers | OrColumn[str]) -> Mask:
    """A mask of where a value is unknown."""
    if type(value) is not Column:
        return value != value
    mask: Mask | None
    mask = value.notes.get(unknown)
    if mask is None:
        mask = value.notes[unknown] = _mask(value.grouping, value.values != value.values)
    return mask


def distinct(codes: Codes) -> Sequence[int]:
    """The values, rising, that a column of small whole numbers holds."""
    if type(codes) is not Column:
        return (codes,)
    found = codes.notes.get(distinct)
    if found is None:
        found = codes.notes[distinct] = np.bincount(codes.values).nonzero()[0].tolist()
    return found


def both(first: Mask, second: Mask) -> Mask:
    """A mask of where two masks are true."""
    if type(first) is not Column:
        return second if first else False
    if type(second) is not Column:
        return first if second else False
    grouping = first.grouping.join(second.grouping)
    return _mask(grouping, first.on(grouping) & second.on(grouping))


def _mask(grouping: Grouping, mask: Array) -> Mask:
    count = np.count_nonzero(mask)
    return Column(grouping, mask) if 0 < count < len(mask) else bool(count)


def listed(value: Value, rows: Rows) -> Sequence[Value]:
    """The values of some candidates as Python objects, with None for unknown."""
    if type(value) is not Column:
        return [None if value != value else value] * len(rows)
    values: list[Value] = value.take(rows).tolist()
    return values if unknown(value) is False else [None if v != v else v for v in values]


def spread(value: Value, count: int) -> Array:
    """The value of each of `count` candidates."""
    return value.take(slice(None)) if type(value) is Column else np.full(count, value)
