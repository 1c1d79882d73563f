"""Evaluates an expression for many rows of a table and many candidates at once.

The candidates are put in groups that the expression cannot tell apart. A batch has one entry for
each pair of a group and a row, and the expression is evaluated on it as on any other column.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from cardan.cancellation import checkpoint
from cardan.language import budget
from cardan.language.columns import Array, Column, Grouping, OrColumn, Rows, T, Value
from cardan.language.scope import ROW, R, Scope
from cardan.language.tables import Contents

# This bounds the memory that a batch takes, however many rows and groups there are.
MAX_PAIRS = 50_000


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
    grouping = rows.grouping if type(rows) is Column else None
    while True:
        if grouping and type(rows) is Column:
            rows_by_group = rows.on(grouping).tolist()
        else:
            rows_by_group = [rows] * (grouping.size if grouping else 1)
        batches = _batches(scope, table, grouping, rows_by_group)
        try:
            results = budget.watched(value for batch in batches for value in evaluate(batch))
            values: Array = np.fromiter(results, dtype)
        except _TooCoarseError as error:
            # Which columns an expression reads depends on its cases, so it shows only on the way.
            grouping = error.finer
        else:
            return Column(grouping, values) if grouping else values.item(0)


def _batches(
    scope: Scope, table: Contents, grouping: Grouping | None, rows_by_group: Sequence[Rows]
) -> Iterator["RowBatch"]:
    counts = np.fromiter(map(len, rows_by_group), np.intp)
    totals, start = counts.cumsum(), 0
    while start < len(counts):
        checkpoint()
        before = totals[start] - counts[start]
        end = max(start + 1, int(totals.searchsorted(before + MAX_PAIRS, "right")))
        rows = np.concatenate(rows_by_group[start:end])
        yield RowBatch(scope, table, grouping, slice(start, end), rows, counts[start:end])
        start = end


class RowBatch(Scope):
    """A scope whose columns run over pairs: the rows of the first group, then of the next."""

    def __init__(
        self,
        outer: Scope,
        table: Contents,
        grouping: Grouping | None,
        groups: slice,
        rows: Rows,
        counts: Rows,
    ) -> None:
        super().__init__(outer.cache, outer.duty, memories=({}, {}))
        self.rows = rows
        self.counts = counts
        self._starts = counts.cumsum() - counts
        self._outer, self._table, self._grouping, self._groups = outer, table, grouping, groups
        self._pairs = _Axis(rows, len(rows), None)
        self._by_row = _Axis(rows, len(table.rows), self._pairs)
        self._by_group = _Axis(np.arange(len(counts)).repeat(counts), len(counts), self._pairs)

    def array(self, evaluate: Callable[[Scope], Value], dtype: type = float) -> Array:
        """A value for each pair."""
        value = evaluate(self) if len(self.rows) else np.nan
        return (
            value.on(self._pairs)
            if type(value) is Column
            else np.full(len(self.rows), value, dtype)
        )

    def split(self, values: Any) -> Iterator[Any]:
        """A sequence with an item for each pair, cut into one for each group."""
        for start, count in zip(self._starts.tolist(), self.counts.tolist(), strict=True):
            yield values[start : start + count]

    def reduce(self, function: np.ufunc, values: Array, empty: T) -> list[T]:
        """One value for each group, from those of its pairs; `empty` for a group with no row."""
        results = np.full(len(self.counts), empty, values.dtype)
        results[self.counts > 0] = function.reduceat(values, self._starts[self.counts > 0])
        reduced: list[T] = results.tolist()
        return reduced

    def cell(self, name: str) -> Value:
        cells = self._table.column(name)
        if len(cells) < len(self.rows):
            return Column(self._by_row, cells)
        return Column(self._pairs, cells[self.rows])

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
        value = self._memory.get((compute, subject))
        if value is None:
            value = self._memory[compute, subject] = compute(subject, self)
        return value

    def _from_outer(self, value: OrColumn[T]) -> OrColumn[T]:
        if type(value) is not Column:
            return value
        if self._grouping is None:
            raise _TooCoarseError(value.grouping)
        joined = self._grouping.join(value.grouping)
        if joined.size > self._grouping.size:
            raise _TooCoarseError(joined)
        return Column(self._by_group, value.take(self._grouping.first[self._groups]))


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
