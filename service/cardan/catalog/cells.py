"""Turns the columns of a table into values, reading each distinct text once."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import chain, count, islice
from typing import Any, NamedTuple

import numpy as np

from cardan.datafiles.problems import Problems
from cardan.errors import BadValueError, quoted
from cardan.language.columns import Array, Value
from cardan.language.declarations import Declaration
from cardan.language.members import Members
from cardan.sheets.cells import is_blank, text_of
from cardan.sheets.columns import Column
from cardan.sheets.grids import Row
from cardan.sheets.notation import Notation
from cardan.sheets.reading import Sheet
from cardan.typed import parse_quantity
from cardan.units import LENGTH, PLAIN, Unit, takes

_ROWS_AT_ONCE = 200
_BETWEEN_MEMBERS = re.compile(r";|,\s|\s/\s|\n")
_RANGE = re.compile(r"(?<=\d) ?(?:[-–…]|\.{2,3}|bis) ?(?=\d+(?![\d/]))")
# A figure that every notation reads alike.
_PLAIN_FIGURE = re.compile(r"[0-9]{1,15}(?:\.(?:[0-9]{1,2}|[0-9]{4,20}))?|0\.[0-9]{3}")
_FIT = re.compile(r"(?<=[\dm]) ?H(?:[6-9]|1[01])\b")


class Cells(NamedTuple):
    """A column: row i has `values[codes[i]]`. A value that could not be read is None."""

    codes: Array
    values: Sequence[Value]

    def where(self, test: Callable[[Value], bool]) -> Array:
        """A mask of the rows whose value passes a test. Each distinct value is tested once."""
        passed: Array = np.fromiter(map(test, self.values), bool, len(self.values))[self.codes]
        return passed


def read_columns(
    sheet: Sheet,
    rows: Iterable[Row],
    declared: Mapping[Column, Declaration],
    problems: Problems,
    *,
    is_stored: bool = False,
) -> tuple[list[int], dict[Column, Cells]]:
    """The line of each sound row, and the values in some columns.

    A catalogue that `is_stored` must go on loading, so there a figure whose decimal mark is likely
    but not certain gets a warning instead of an error.
    """
    lines, texts = _gather(sheet, rows, list(declared), problems)
    figures = (texts[c].values for c in declared if declared[c].type.kind == "number")
    notation = sheet.notation_of(chain.from_iterable(figures))
    bad_headings = {problem.place for problem in sheet.problems}
    cells = {}
    for column, declaration in declared.items():
        codes, distinct = texts[column]
        heading = sheet.place(sheet.heading_line, column)
        values, faults = _plain_figures(declaration, distinct, column.unit), {}
        warnings = {}
        for code in [code for code, value in enumerate(values) if value is None]:
            try:
                cell = distinct[code]
                values[code] = read_cell(declaration, cell, column.unit, notation, likely=is_stored)
                warning = _uncertainty(declaration, cell, notation) if is_stored else ""
                if warning:
                    warnings[code] = f"{declaration.name}: {warning}"
            except BadValueError as error:
                # What a heading lacks is said once, and not for each of its cells.
                if not str(error).startswith("which unit?"):
                    faults[code] = f"{declaration.name}: {error}"
                elif heading not in bad_headings:
                    problems.error(heading, _which_unit(declaration, column))
        for messages, report in ((faults, problems.error), (warnings, problems.warn)):
            for index in np.flatnonzero(np.isin(codes, list(messages))) if messages else ():
                report(sheet.place(lines[index], column), messages[codes[index]])
        cells[column] = Cells(codes, values)
    return lines, cells


def read_cell(
    declared: Declaration, cell: str, unit: Unit | None, notation: Notation, *, likely: bool = False
) -> Value:
    """The value of a cell, in the ways that makers' tables write them.

    With `likely`, a decimal mark need not be certain.
    """
    text, kind = text_of(cell), declared.type
    if is_blank(text):
        return declared.default
    if kind.kind != "number":
        return declared.parse(_BETWEEN_MEMBERS.sub("|", text) if kind.is_list else text)
    mark = notation.likely_mark(cell) if likely else notation.mark(cell, kind.dimension)
    if kind.dimension == LENGTH and "H" in text:
        text = _FIT.sub("", text)
    if kind.is_list:
        text = _RANGE.sub(" to ", _BETWEEN_MEMBERS.sub("|", text))
        if re.fullmatch("[1-9][0-9]?,[1-9][0-9]?", text) and notation.shows_points:
            one, two = text.replace(",", "."), text.replace(",", "|")
            raise BadValueError(f"{quoted(text)} is ambiguous: write {one} or {two}")
    elif kind.unit is PLAIN and (text.endswith("%") or unit):
        share = parse_quantity(text, kind.dimension, unit, mark)
        return declared.checked(share[1].to_base(share[0]))
    return declared.parse(text, unit, mark)


def _uncertainty(declared: Declaration, cell: str, notation: Notation) -> str:
    """Why a figure that was read with its likely decimal mark may mean something else."""
    try:
        if declared.type.kind == "number":
            notation.mark(cell, declared.type.dimension)
    except BadValueError as error:
        return str(error)
    return ""


def _plain_figures(declared: Declaration, texts: Sequence[str], unit: Unit | None) -> list[Value]:
    """A short cut through most cells of a large table. It leaves the others as None."""
    if unit:
        is_plain = _PLAIN_FIGURE.fullmatch
        values: list[Value] = [unit.to_base(float(t)) if is_plain(t) else None for t in texts]
        figures = [value for value in values if value is not None]
        if figures:
            with suppress(BadValueError):
                declared.checked(min(figures))
                declared.checked(max(figures))
                if declared.type.is_list:
                    return [None if v is None else Members.between(v, v) for v in values]
                return values
    return [None] * len(texts)


def _which_unit(declared: Declaration, column: Column) -> str:
    # It proposes no unit, since a wrong one that is copied from here could overrate a part.
    return (
        f"{declared.name}: which unit? It takes {takes(declared.type.dimension)}; "
        f"put the maker's own in the heading, as in {quoted(column.heading + ' [UNIT]')}"
    )


def _gather(
    sheet: Sheet, rows: Iterable[Row], columns: list[Column], problems: Problems
) -> tuple[list[int], dict[Column, Cells]]:
    """The texts of each column. Only the distinct ones are kept."""
    lines: list[int] = []
    code_of: list[dict[Any, int]] = [defaultdict(count().__next__) for _ in columns]
    codes: list[list[int]] = [[] for _ in columns]
    # A typed 1.125 and the text 1.125 are equal strings, but may be different numbers.
    typed = not sheet.delimiter
    remaining = iter(rows)
    while True:
        some = list(islice(remaining, _ROWS_AT_ONCE))
        if not some:
            break
        for row in some:
            if row.fault:
                problems.error(sheet.place(row.line), row.fault)
        some = [row for row in some if not row.fault]
        lines += [row.line for row in some]
        texts = list(zip(*(row.cells for row in some), strict=True))
        for column, known, found in zip(columns, code_of, codes, strict=True) if some else ():
            cells = texts[column.index]
            keys = zip(cells, map(type, cells), strict=True) if typed else cells
            found += map(known.__getitem__, keys)
    return lines, {
        column: Cells(np.array(found, np.int32), [key[0] if typed else key for key in known])
        for column, known, found in zip(columns, code_of, codes, strict=True)
    }
