"""Rows of cells, before any of them is known to be the header."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from cardan.sheets.limits import MAX_BYTES, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, too_many

# The first and last row, then the first and last column, counted from 1.
Span = tuple[int, int, int, int]


class Row(NamedTuple):
    """`fault` says why the line as a whole cannot be trusted."""

    line: int
    cells: list[str]
    fault: str = ""


@dataclass(frozen=True)
class Grid:
    """`rows` starts again at each call, and leaves out the empty ones."""

    rows: Callable[[], Iterator[Row]]
    title: str = ""
    delimiter: str = ""
    hidden: bool = False
    keyed: bool = False


class Workbook:
    """Gathers a workbook's cells, and refuses it as soon as they pass a limit."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.grids: list[Grid] = []
        self._rows: dict[int, list[str]] = {}
        self._cells = self._characters = 0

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

    def repeat(self, line: int, times: int) -> None:
        """Copies a row to the lines below it."""
        if cells := self._rows.get(line):
            if line + times > MAX_ROWS:
                raise too_many(self.file, MAX_ROWS, "rows")
            self._spend(times * len(cells), times * sum(map(len, cells)))
            self._rows.update((line + step, cells.copy()) for step in range(1, times + 1))

    def close_sheet(self, title: str, merged: list[Span], *, hidden: bool) -> None:
        """Ends the open sheet. A cell that is merged downwards holds for each of its rows."""
        for top, bottom, left, _ in merged:
            self._spend(max(bottom - top, 0))
            if 0 < left <= len(cells := self._rows.get(top, [])):
                for line in range(top + 1, bottom + 1):
                    if line in self._rows:
                        self.put(line, left, cells[left - 1])
        width = max(map(len, self._rows.values()), default=0)
        lines, self._rows = sorted(self._rows.items()), {}

        def rows() -> Iterator[Row]:
            return (Row(line, cells + [""] * (width - len(cells))) for line, cells in lines)

        self.grids.append(Grid(rows, title, hidden=hidden))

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
