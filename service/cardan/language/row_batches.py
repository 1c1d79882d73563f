"""Evaluates an expression for many rows of a table and many candidates at once.

The candidates are put in groups that the expression cannot tell apart. A batch has one entry for
each pair of a group and a row, and the expression is evaluated on it as on any other column.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

from cardan.cancellation import checkpoint
from cardan.language import budget
from cardan.language.columns import Array, Column, Grouping, OrColumn, Rows, T, Value
from cardan.language.scope import DUTY, ROW, Memory, R, Scope
from cardan.language.tables import Contents

# This bounds the memory that a batch takes, however many rows and groups there are.
MAX_PAIRS = 50_000
# So few pairs are kept with the rows that they were made for, and serve the next duty too.
_MOST_PAIRS_KEPT = 2000


def by_group(
    scope: Scope,
    table: Contents,
    rows: OrColumn[Rows],
    evaluate: Callable[["RowBatch"], Iterable[T]],
    dtype: type,
) -> OrColumn[T]:
    """A value for each candidate. `evaluate` gives one for each group of a batch.

    `rows` is an array of the numbers of the rows to use, or a column of such arrays.
    """
    notes = rows.notes if type(rows) is Column else {}
    kept: _Pairs | None = notes.get(_Pairs)
    grouping = rows.grouping if type(rows) is Column else None
    if kept:
        grouping = kept.grouping
    while True:
        all_pairs = [kept] if kept else _in_batches(table, grouping, rows, notes)
        batches = (RowBatch(scope, table, pairs) for pairs in all_pairs)
        try:
            results = budget.watched(value for batch in batches for value in evaluate(batch))
            values: Array = np.fromiter(results, dtype)
        except _TooCoarseError as error:
            # Which columns an expression reads depends on its cases, so it shows only on the way.
            grouping, kept = error.finer, None
        else:
            return Column(grouping, values) if grouping else values.item(0)


def _in_batches(
    table: Contents, grouping: Grouping | None, rows: OrColumn[Rows], notes: Memory
) -> Iterator["_Pairs"]:
    if grouping and type(rows) is Column:
        rows_by_group = rows.on(grouping).tolist()
    else:
        rows_by_group = [rows] * (grouping.size if grouping else 1)
    counts = np.fromiter(map(len, rows_by_group), np.intp)
    totals, start = counts.cumsum(), 0
    while start < len(counts):
        checkpoint()
        before = totals[start] - counts[start]
        end = max(start + 1, int(totals.searchsorted(before + MAX_PAIRS, "right")))
        numbers = np.concatenate(rows_by_group[start:end])
        pairs = _Pairs(table, grouping, slice(start, end), numbers, counts[start:end])
        if end - start == len(counts) and len(numbers) <= _MOST_PAIRS_KEPT:
            notes[_Pairs] = pairs
        yield pairs
        start = end


class _Pairs:
    """Some groups, each with its rows. `memory` has the values for them that read no duty."""

    def __init__(
        self, table: Contents, grouping: Grouping | None, groups: slice, rows: Rows, counts: Rows
    ) -> None:
        self.grouping = grouping
        self.groups = groups
        self.rows = rows
        self.counts = counts
        self.starts = counts.cumsum() - counts
        self.apart = _Axis(rows, len(rows), None)
        self.by_row = _Axis(rows, len(table.rows), self.apart)
        self.by_group = _Axis(np.arange(len(counts)).repeat(counts), len(counts), self.apart)
        self.memory: Memory = {}


class RowBatch(Scope):
    """A scope whose columns run over pairs: the rows of the first group, then of the next."""

    def __init__(self, outer: Scope, table: Contents, pairs: _Pairs) -> None:
        super().__init__(outer.cache, outer.duty, memories=({}, {}))
        self.rows = pairs.rows
        self.counts = pairs.counts
        self._outer, self._table, self._pairs = outer, table, pairs

    def array(self, evaluate: Callable[[Scope], Value], dtype: type = float) -> Array:
        """A value for each pair."""
        value = evaluate(self) if len(self.rows) else np.nan
        return (
            value.on(self._pairs.apart)
            if type(value) is Column
            else np.full(len(self.rows), value, dtype)
        )

    def split(self, values: Any) -> Iterator[Any]:
        """A sequence with an item for each pair, cut into one for each group."""
        for start, count in zip(self._pairs.starts.tolist(), self.counts.tolist(), strict=True):
            yield values[start : start + count]

    def reduce(self, function: np.ufunc, values: Array, empty: T) -> list[T]:
        """One value for each group, from those of its pairs; `empty` for a group with no row."""
        results = np.full(len(self.counts), empty, values.dtype)
        results[self.counts > 0] = function.reduceat(values, self._pairs.starts[self.counts > 0])
        reduced: list[T] = results.tolist()
        return reduced

    def cell(self, name: str) -> Value:
        cells = self._table.column(name)
        if len(cells) < len(self.rows):
            return Column(self._pairs.by_row, cells)
        return Column(self._pairs.apart, cells[self.rows])

    def own(self, value: OrColumn[T]) -> OrColumn[T]:
        return self._from_outer(self._outer.own(value))

    def input(self, name: str) -> Value:
        return self._from_outer(self._outer.input(name))

    def recall(
        self, compute: Callable[[R, Scope], OrColumn[T]], subject: R, reads: int = 0
    ) -> OrColumn[T]:
        value: OrColumn[T] | None
        if not subject.reads & ROW:
            return self._from_outer(self._outer.recall(compute, subject, reads))
        memory = self._memory if subject.reads & DUTY else self._pairs.memory
        value = memory.get((compute, subject))
        if value is None:
            value = memory[compute, subject] = compute(subject, self)
        return value

    def _from_outer(self, value: OrColumn[T]) -> OrColumn[T]:
        if type(value) is not Column:
            return value
        grouping = self._pairs.grouping
        if grouping is None:
            raise _TooCoarseError(value.grouping)
        joined = grouping.join(value.grouping)
        if joined.size > grouping.size:
            raise _TooCoarseError(joined)
        return Column(self._pairs.by_group, value.take(grouping.first[self._pairs.groups]))


class _Axis(Grouping):
    """A batch's pairs by row, by group, or each apart. Any two of these join into the last."""

    def __init__(self, group_of: Array, size: int, pairs: "_Axis | None") -> None:
        self.group_of = group_of
        self.size = size
        self._pairs = pairs

    def join(self, other: Grouping) -> Grouping:
        return self if other is self else self._pairs or self

    def index_in(self, coarser: Grouping) -> Any:
        return np.arange(self.size) if coarser is self else coarser.group_of


class _TooCoarseError(Exception):
    """The expression reads a column that differs within one of the groups."""

    def __init__(self, finer: Grouping) -> None:
        self.finer = finer
