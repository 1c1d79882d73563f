"""Tables: their declaration, their rows, and looking a value up in them."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from math import isfinite, nan

import numpy as np

from cardan.datafiles.entries import Entry, Fields
from cardan.datafiles.problems import Problems
from cardan.errors import Place
from cardan.language.columns import Array, Column, Value, each
from cardan.language.declarations import Declaration, check_name, read_basis, read_unit
from cardan.language.numbers import nearly_equal, settle
from cardan.language.types import PLAIN_NUMBER, TEXT, Basis, Type

TABLE_KEYS = "description source lookup below above within"
_LONGEST_ONE_BY_ONE = 16
_STEPS = ("step", "grid")
# The lookups that heed each setting. With any other it would silently do nothing.
_SETTINGS = {
    "within": ("exact",),
    "below": ("linear", "log-log"),
    "above": ("step", "linear", "log-log"),
}

Key = tuple[Value, ...]


@dataclass(frozen=True, eq=False)
class Table:
    """A table's declaration. Its rows are apart from it, since an example may bring its own."""

    name: str
    columns: tuple[Declaration, ...]
    basis: Basis
    description: str = ""
    source: str = ""
    lookup: str = ""
    holds_below: bool = False
    holds_above: bool = False
    within: float = 0.0


@dataclass(frozen=True, eq=False)
class Row:
    """One row of a table, by column name."""

    table: str
    cells: Mapping[str, Value]
    place: Place


class Contents:
    """The rows of a table, in an order that does not depend on their file's."""

    def __init__(self, table: Table, rows: Iterable[Row], problems: Problems) -> None:
        self.table = table
        self.rows = sorted(rows, key=lambda row: tuple(row.cells.values()))
        self._curves: dict[Key, tuple[list[Value], list[Value]]] = {}
        self._columns: dict[str, Array] = {}
        self._first_axis: Contents | None = None
        if not table.lookup:
            return
        curves: dict[Key, dict[Value, Value]] = defaultdict(dict)
        for row in self.rows:
            *keys, argument, result = row.cells.values()
            curve = curves[curve_key(keys)]
            if argument in curve:
                problems.error(row.place, f"another row of {table.name} has the same arguments")
            if table.lookup == "log-log" and min(argument, result) <= 0:
                problems.error(row.place, "a log-log table takes only figures above zero")
            curve[argument] = result
        self._curves = {key: (list(curve), list(curve.values())) for key, curve in curves.items()}
        if table.lookup == "grid":
            self._complete_grid(problems)

    def _complete_grid(self, problems: Problems) -> None:
        """Makes a grid two step lookups: to the first argument's row, then along that row.

        Every row gets every value of the second argument, so that a missing cell is unknown.
        """
        seconds: dict[Key, set[Value]] = defaultdict(set)
        for key, (xs, _) in self._curves.items():
            seconds[key[:-1]].update(xs)
        for key, (xs, ys) in self._curves.items():
            cells, every = dict(zip(curve_key(xs), ys, strict=True)), sorted(seconds[key[:-1]])
            self._curves[key] = every, [cells.get(x, nan) for x in curve_key(every)]
        leading = self.table.columns[:-2]
        names, firsts = [*(column.name for column in leading), ""], {}
        for row in self.rows:
            values = [row.cells[column.name] for column in leading]
            cells = dict(zip(names, [*values, values[-1]], strict=True))
            firsts[curve_key(values)] = replace(row, cells=cells)
        axis = replace(self.table, columns=(*leading, leading[-1]), lookup="step")
        self._first_axis = Contents(axis, firsts.values(), problems)

    def column(self, name: str) -> Array:
        """One cell of every row."""
        if name not in self._columns:
            dtype = next(column.type.dtype for column in self.table.columns if column.name == name)
            self._columns[name] = np.array([row.cells[name] for row in self.rows], dtype)
        return self._columns[name]

    def describe(self, row: Row, *, inch: bool) -> str:
        """A row's figures in words."""
        shown = [column for column in self.table.columns if column.type.kind == "number"]
        return ", ".join(column.type.write(row.cells[column.name], inch=inch) for column in shown)

    def look_up(self, *arguments: Value) -> Value:
        """The last column's value for the values of the others."""
        *keys, argument = arguments
        if self._first_axis:
            keys[-1] = self._first_axis.look_up(*keys)
        dtype = self.table.columns[-1].type.dtype
        if type(argument) is Column and self.table.lookup != "exact":
            curves = each(lambda *key: key, object, *keys)
            if type(curves) is not Column:
                if argument.grouping.size > _LONGEST_ONE_BY_ONE:
                    return Column(argument.grouping, self._many(curves, argument.values))
            elif argument.grouping.size > _LONGEST_ONE_BY_ONE * curves.grouping.size:
                return self._curve_by_curve(curves, argument, dtype)
        return each(self._one, dtype, *keys, argument)

    def _curve_by_curve(
        self, curves: Column[Key], argument: Column[float], dtype: type
    ) -> Column[Value]:
        grouping = argument.grouping.join(curves.grouping)
        curve_of, values = grouping.index_in(curves.grouping), argument.on(grouping)
        results: Array = np.empty(grouping.size, dtype)
        for number, key in enumerate(curves.values):
            members = curve_of == number
            results[members] = self._many(key, values[members])
        return Column(grouping, results)

    def _one(self, *arguments: Value) -> Value:
        *keys, x = arguments
        table = self.table
        curve = self._curves.get(curve_key(keys) if keys else ())
        if curve is None or x != x:
            return nan
        xs, ys = curve
        if table.lookup == "exact":
            return _match(xs, ys, x, table.within)
        above = bisect_left(xs, x)
        while above and settle(x, xs[above - 1]) == xs[above - 1]:
            above -= 1
        if above == len(xs):
            return ys[-1] if table.holds_above else nan
        if table.lookup in _STEPS or settle(x, xs[above]) == xs[above]:
            return ys[above]
        if above == 0:
            return ys[0] if table.holds_below else nan
        (x0, x1), (y0, y1) = xs[above - 1 : above + 1], ys[above - 1 : above + 1]
        if table.lookup == "linear":
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
        return y0 * (y1 / y0) ** float(np.log(x / x0) / np.log(x1 / x0))

    def _many(self, keys: Sequence[Value], arguments: Array) -> Array:
        """`_one` for a long column."""
        dtype = self.table.columns[-1].type.dtype
        results: Array = np.full(len(arguments), nan, dtype)
        curve = self._curves.get(curve_key(keys))
        if curve is None:
            return results
        xs = np.array(curve[0])
        ys: Array = np.array(curve[1], dtype)
        above = xs.searchsorted(arguments)
        upper, lower = np.minimum(above, len(xs) - 1), np.maximum(above - 1, 0)
        if self.table.lookup in _STEPS:
            results[:] = ys[upper]
        elif self.table.lookup == "linear":
            results[:] = np.interp(arguments, xs, ys)
        else:
            results[:] = np.exp(
                np.interp(np.log(np.maximum(arguments, xs[0])), np.log(xs), np.log(ys))
            )
        if not self.table.holds_below and self.table.lookup not in _STEPS:
            results[above == 0] = nan
        if not self.table.holds_above:
            results[above == len(xs)] = nan
        results[np.isnan(arguments)] = nan
        on_rows = nearly_equal(arguments, xs[upper]) | nearly_equal(arguments, xs[lower])
        for index in on_rows.nonzero()[0]:
            results[index] = self._one(*keys, arguments.item(index))
        return results


def curve_key(values: Iterable[Value]) -> Key:
    """The values, in a form that is equal wherever a lookup counts them as equal."""
    return tuple(f"{value + 0.0:.11e}" if isinstance(value, float) else value for value in values)


def _match(xs: list[Value], ys: list[Value], x: Value, within: float) -> Value:
    above = bisect_left(xs, x)
    if isinstance(x, str):
        return ys[above] if x in xs[above : above + 1] else nan
    neighbours = range(max(above - 1, 0), min(above + 1, len(xs)))
    distance, index = min((abs(x - xs[index]), index) for index in neighbours)
    allowed = abs(x) + within
    return ys[index] if isfinite(x) and settle(abs(x) + distance, allowed) <= allowed else nan


def read_table(
    name: str, entry: Entry, fields: Fields, leading: Sequence[Declaration] = ()
) -> Table:
    """Reads a table's declaration. `leading` columns come before those that it declares."""
    check_name(name, entry)
    columns = list(leading)
    for column, declared in fields["columns"].mapping().items():
        check_name(column, declared)
        if any(column == other.name for other in leading):
            raise declared.error(f"the column {column} is implied; remove it")
        plain = {"number": PLAIN_NUMBER, "text": TEXT}.get(declared.text())
        columns.append(Declaration(column, plain or Type("number", read_unit(declared))))
    lookup = ""
    if "lookup" in fields:
        lookup = fields["lookup"].choice(("exact", "step", "grid", "linear", "log-log"))
        numeric = {"exact": 0, "step": 1}.get(lookup, 2)
        if len(columns) < 2:
            raise fields["lookup"].error("a lookup needs a column to look in and one to give")
        if lookup == "grid" and len(columns) < 3:
            raise fields["lookup"].error("a grid needs two columns to look in and one to give")
        for numbers in columns[-3:-1] if lookup == "grid" else columns[-2:][:numeric]:
            if numbers.type.kind != "number":
                raise fields["lookup"].error(f"a {lookup} lookup needs figures in {numbers.name}")
    for key, lookups in _SETTINGS.items():
        if key in fields and lookup not in lookups:
            raise fields[key].error(f"`{key}` goes with one of these lookups: {', '.join(lookups)}")
    if "within" in fields and columns[-2].type.kind != "number":
        raise fields["within"].error(f"`within` needs figures in {columns[-2].name}")
    below, above = (
        end in fields and fields[end].choice(("hold", "unknown")) == "hold"
        for end in ("below", "above")
    )
    return Table(
        name,
        tuple(columns),
        read_basis(fields["basis"]),
        fields.text("description"),
        fields.text("source"),
        lookup,
        below,
        above,
        replace(columns[-2], minimum=0.0).read(fields["within"]) if "within" in fields else 0.0,
    )


def read_rows(
    table: Table, entries: Iterable[Entry], problems: Problems, leading: Sequence[Value] = ()
) -> list[Row]:
    """Reads rows that are written in YAML, after the values of the leading columns."""
    names = [column.name for column in table.columns]
    stated = table.columns[len(leading) :]
    rows = []
    for entry in entries:
        with problems.caught():
            if len(entry.items()) != len(stated):
                expected = ", ".join(column.name for column in stated)
                raise entry.error(f"a row of {table.name} has {len(stated)} values: {expected}")
            pairs = zip(stated, entry.items(), strict=True)
            values = [*leading, *(column.read(cell, column.type.unit) for column, cell in pairs)]
            rows.append(Row(table.name, dict(zip(names, values, strict=True)), entry.place))
    return rows
