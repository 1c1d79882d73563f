"""Rows of cells, before any of them is known to be the header."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import takewhile
from typing import NamedTuple

from cardan.sheets.cells import Unreadable, uncalculated
from cardan.sheets.limits import MAX_BYTES, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, too_many

# The first and last row, then the first and last column, counted from 1.
Span = tuple[int, int, int, int]
_RANGE = re.compile(r"\b([A-Z]{1,3})([0-9]+)(?::([A-Z]{1,3})([0-9]+))?")


class Row(NamedTuple):
    """A row's cells and its line in the file. `fault` says why none of them can be read."""

    line: int
    cells: list[str]
    fault: str = ""


@dataclass(frozen=True)
class Grid:
    """A sheet of a workbook, or a text file split at one delimiter.

    Each call of `rows` starts at the top, and leaves out empty rows. `keyed` is true for JSON
    Lines, whose first row is made of its keys. `text` is that of a short file, whose columns may
    turn out to be parted by spaces. Such a table knows its `header_line`, and has a `fault` if
    its headings cannot be told apart.
    """

    rows: Callable[[], Iterator[Row]]
    title: str = ""
    delimiter: str = ""
    hidden: bool = False
    keyed: bool = False
    text: str = ""
    header_line: int = 0
    fault: str = ""


class Recalculation(Enum):
    """What a workbook says about the saved results of its formulas.

    A program that writes formulas but cannot calculate them saves 0 or an empty text instead.
    """

    DONE = auto()
    # It asks to be calculated when it is opened, so each 0 or empty result is a placeholder.
    PENDING = auto()
    # It is not calculated even when it is saved, so any result may be out of date.
    SWITCHED_OFF = auto()
    # LibreOffice saves placeholders again with no mark. A sheet that has another result is trusted.
    UNKNOWN = auto()


class Workbook:
    """Gathers a workbook's cells, and refuses it as soon as they pass a limit."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.grids: list[Grid] = []
        self._rows: dict[int, list[str]] = {}
        self._cells = self._characters = 0
        self.recalculation = Recalculation.UNKNOWN
        # The line, column and formula of each result of the open sheet that may be a placeholder.
        self._nil_results: list[tuple[int, int, str]] = []
        self._has_other_result = False

    def put(self, line: int, column: int, cell: str) -> None:
        """Fills a cell of the open sheet. Lines and columns count from 1."""
        if not cell or cell.isspace():
            return
        if line > MAX_ROWS:
            raise too_many(self.file, MAX_ROWS, "rows")
        if column > MAX_COLUMNS:
            raise too_many(self.file, MAX_COLUMNS, "columns")
        cells = self._rows.setdefault(line, [])
        missing = column - len(cells)
        self._spend(max(missing, 1), len(cell))
        if missing > 0:
            cells += [""] * missing
        cells[column - 1] = cell

    def put_result(self, line: int, column: int, cell: str, formula: str, *, is_nil: bool) -> None:
        """Fills a cell with a formula's saved result. `is_nil` if that is 0, false or empty."""
        if self.recalculation is Recalculation.SWITCHED_OFF:
            cell = uncalculated(formula)
        elif is_nil:
            self._spend(1, len(formula))
            self._nil_results.append((line, column, formula))
        elif type(cell) is not Unreadable:
            self._has_other_result = True
        self.put(line, column, cell)

    def repeat(self, line: int, times: int) -> None:
        """Copies a row to the lines below it."""
        cells = self._rows.get(line)
        if cells:
            if line + times > MAX_ROWS:
                raise too_many(self.file, MAX_ROWS, "rows")
            self._spend(times * len(cells), times * sum(map(len, cells)))
            self._rows.update((line + step, cells.copy()) for step in range(1, times + 1))
            last = takewhile(lambda result: result[0] == line, reversed(self._nil_results))
            for _, column, formula in list(last) if times else ():
                self._nil_results += ((line + n, column, formula) for n in range(1, times + 1))

    def close_sheet(self, title: str, merged: list[Span], *, hidden: bool) -> None:
        """Ends the open sheet. A cell that is merged downwards holds for each of its rows."""
        self._refuse_placeholders()
        for top, bottom, left, _ in merged:
            self._spend(max(bottom - top, 0))
            cells = self._rows.get(top, [])
            if 0 < left <= len(cells):
                for line in range(top + 1, bottom + 1):
                    if line in self._rows:
                        self.put(line, left, cells[left - 1])
        width = max(map(len, self._rows.values()), default=0)
        lines, self._rows = sorted(self._rows.items()), {}

        def rows() -> Iterator[Row]:
            return (Row(line, cells + [""] * (width - len(cells))) for line, cells in lines)

        self.grids.append(Grid(rows, title, hidden=hidden))

    def _refuse_placeholders(self) -> None:
        is_unproven = self.recalculation is Recalculation.UNKNOWN and not self._has_other_result
        if is_unproven or self.recalculation is Recalculation.PENDING:
            for line, column, formula in self._nil_results:
                self.put(line, column, uncalculated(formula))
        self._nil_results, self._has_other_result = [], False

    def _spend(self, cells: int, characters: int = 0) -> None:
        self._cells += cells
        # A workbook stores a text once, however many cells hold it.
        self._characters += characters
        if self._characters > MAX_BYTES:
            raise too_many(self.file, MAX_BYTES, "characters")
        if self._cells > MAX_CELLS:
            raise too_many(self.file, MAX_CELLS, "cells")


def column_letters(index: int) -> str:
    """A for the column at index 0, AA for 26."""
    rest, last = divmod(index, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


def spans_of(ranges: str) -> list[Span]:
    """The spans of a text such as `A1:B9 D4`."""
    return [
        (int(top), int(bottom or top), _column_number(left), _column_number(right or left))
        for left, top, right, bottom in _RANGE.findall(ranges.replace("$", ""))
    ]


def _column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters)))
