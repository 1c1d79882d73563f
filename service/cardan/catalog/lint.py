"""Finds what goes wrong in real tables, though each cell can be read."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from itertools import pairwise
from math import nan

import numpy as np

from cardan.catalog.checks import Check, Curve
from cardan.catalog.methods import undeclared_methods
from cardan.catalog.parts import Parts
from cardan.catalog.schema import POINTS, Schema
from cardan.datafiles.problems import Problems
from cardan.language.columns import Array, Value
from cardan.language.declarations import Declaration
from cardan.language.members import Members, greatest, least
from cardan.language.numbers import settle, settle_many
from cardan.language.tables import Contents, Key, Row, curve_key
from cardan.units import LENGTH, parse_unit

_Extremes = Callable[[Declaration], tuple[Array, Array]]

_INCH = parse_unit("in").scale
_DIGITS = 6


def lint(schema: Schema, parts: Parts, tables: Mapping[str, Contents], problems: Problems) -> None:
    _numbers(parts, problems)
    for family, problem in undeclared_methods(schema.methods, schema.attributes, parts):
        problems.warn(problem.place, f"{family} needs review: {problem.message}")
    extremes = cache(partial(_extremes, parts))
    for check in schema.checks:
        report = problems.error if check.is_error else problems.warn
        faults = _past(check, check.limit, extremes) if check.limit else _unusual(check, extremes)
        if check.unless:
            faults = [fault for fault in faults if parts.value(check.unless, fault[0]) != 1]
        for part, message in faults:
            report(parts.place(part), message + (check.marks and f" (marked {check.marks})"))
        if check.marks:
            parts.mark(check.marks, np.isin(np.arange(parts.count), [part for part, _ in faults]))
    for name, contents in tables.items():
        curves = defaultdict(list)
        for row in contents.rows:
            curves[curve_key(row.cells.values())[:-2]].append(row)
        curve = schema.curves.get(name)
        if curves and curve:
            if curve.never_rises or curve.never_falls:
                for rows in curves.values():
                    _slope(curve, contents.table.columns, rows, problems)
            _shared(curve, contents, curves, schema, parts, problems)


def _numbers(parts: Parts, problems: Problems) -> None:
    for part, first in parts.repeats():
        number = parts.value("part_number", part)
        if isinstance(number, str):
            problems.error(parts.place(part), f"part {number} is already at {parts.place(first)}")
    for part, other in parts.item_clashes():
        problems.error(
            parts.place(part),
            f"item number {parts.value('item_number', part)} already names part "
            f"{parts.numbers[other]}, at {parts.place(other)}",
        )
    for number, alike in parts.by_shortened.items():
        if alike[1:]:
            names = " and ".join(sorted(parts.numbers[part] for part in alike[:3]))
            message = f"a spreadsheet turns the numbers of {names} alike into {number}"
            problems.warn(parts.place(max(alike)), f"{message}; keep such cells as text")


def _past(check: Check, limit: Declaration, extremes: _Extremes) -> list[tuple[int, str]]:
    limits = extremes(limit)[1]
    values = settle_many(extremes(check.of)[1], limits)
    relation = "above" if check.may_equal else "not below"
    return [
        (
            part,
            f"{_named(check.of, values[part])} is {relation} {_named(limit, limits[part])}; "
            "are two columns swapped, or in different units?",
        )
        for part in np.flatnonzero(
            values > limits if check.may_equal else values >= limits
        ).tolist()
    ]


def _unusual(check: Check, extremes: _Extremes) -> list[tuple[int, str]]:
    (low, high), (lows, highs) = check.usual, extremes(check.of)
    usual = " to ".join(map(check.of.type.write, check.usual))
    faults = []
    values = np.where(lows < low, lows, highs)
    for part in np.flatnonzero((values < low) | (values > high)).tolist():
        hint = "check its unit"
        if check.of.type.dimension == LENGTH and low <= values[part] * _INCH <= high:
            hint = "is it in inches, among millimetres?"
        elif check.of.type.dimension == LENGTH and low <= values[part] / _INCH <= high:
            hint = "is it in millimetres, among inches?"
        faults.append(
            (part, f"{_named(check.of, values[part])} is outside the usual {usual}; {hint}")
        )
    return faults


def _extremes(parts: Parts, declared: Declaration) -> tuple[Array, Array]:
    """Each part's least and greatest figure; they differ only in a list."""
    codes, values = parts.cells[declared.name]
    if not declared.type.is_list:
        return (np.array(values, float)[codes],) * 2
    ends = [(least(v), greatest(v)) if type(v) is Members else (nan, nan) for v in values]
    lows, highs = np.array(ends, float).reshape(-1, 2).T
    return lows[codes], highs[codes]


def _slope(
    curve: Curve, columns: tuple[Declaration, ...], rows: list[Row], problems: Problems
) -> None:
    x, y = columns[-2:]
    filled = (row for row in rows if row.cells[y.name] == row.cells[y.name])
    for before, after in pairwise(sorted(filled, key=lambda row: row.cells[x.name])):
        (x0, y0), (x1, y1) = ((row.cells[x.name], row.cells[y.name]) for row in (before, after))
        rises, falls = settle(y1, y0) > y0, settle(y1, y0) < y0
        if x1 > x0 and ((curve.never_rises and rises) or (curve.never_falls and falls)):
            points = [
                f"{y.type.write(b, digits=_DIGITS)} at {x.type.write(a, digits=_DIGITS)}"
                for a, b in ((x0, y0), (x1, y1))
            ]
            message = f"{y.name} {'rises' if rises else 'falls'} with {x.name}"
            remedy = "check both figures"
            if falls:
                remedy += ", and whether the maker divides by them"
            problems.error(after.place, f"{message}, from {' to '.join(points)}; {remedy}")


def _shared(
    curve: Curve,
    contents: Contents,
    curves: Mapping[Key, list[Row]],
    schema: Schema,
    parts: Parts,
    problems: Problems,
) -> None:
    """Holds each curve against the parts whose attributes are its leading columns."""
    # Two columns follow them, or three: a grid has a second argument, and a point its source.
    has_three = contents.table.lookup == "grid" or contents.table is schema.rules_tables.get(POINTS)
    keys = contents.table.columns[: -3 if has_three else -2]
    if not keys or any(key.name not in schema.attributes for key in keys):
        return
    names = [key.name for key in keys]
    kinds, likes = (_kinds(parts, names, others) for others in (curve.same_for, curve.alike_in))
    firsts = {key[: len(keys)]: rows[0] for key, rows in reversed([*curves.items()])}
    for key, row in firsts.items():
        size = ", ".join(_named(column, row.cells[column.name]) for column in keys[1:])
        shared = f"share this curve{size and f' for {size}'}"
        if key not in kinds and size:
            problems.warn(row.place, f"no part of the family has {size}, so none uses this curve")
        elif len(kinds.get(key, ())) > 1:
            differ = f"parts that differ in {' or '.join(curve.same_for)}"
            problems.error(row.place, f"{differ} would {shared}; give each kind its own family")
        elif len(likes.get(key, ())) > 1:
            differ = f"parts that differ in {' or '.join(curve.alike_in)}"
            problems.warn(row.place, f"{differ} {shared}; does it hold for them all?")


def _kinds(parts: Parts, keys: Sequence[str], others: Sequence[str]) -> dict[Key, set[Key]]:
    """For each set of values that parts have in `keys`, those that they have in `others`."""
    columns = [parts.cells[name] for name in (*keys, *others)]
    kinds = defaultdict(set)
    for codes in set(zip(*(column.codes.tolist() for column in columns), strict=True)):
        found = curve_key(column.values[code] for column, code in zip(columns, codes, strict=True))
        kinds[found[: len(keys)]].add(found[len(keys) :])
    return kinds


def _named(declared: Declaration, value: Value) -> str:
    return f"{declared.name} {declared.type.write(value, digits=_DIGITS)}"
