"""Writes tables: whole or not at all, in flat memory, and with text that stays text."""

import csv
import json
import re
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any, TextIO

from cardan.atomic import replaced_file
from cardan.sheets.cells import FORMULA, Number
from cardan.sheets.limits import MAX_ROWS, refusal

Cell = str | float | None
Append = Callable[[Sequence[Cell]], None]
# A cell's text, to "good", "warn" or "bad".
Colours = Mapping[str, str]

SUFFIXES = (".csv", ".tsv", ".xlsx", ".jsonl")
_TINTS = {"good": "#C6EFCE", "warn": "#FFEB9C", "bad": "#FFC7CE"}
_WIDEST = 70
_NEGATIVE = re.compile(r"-[0-9]+(?:[.,][0-9]+)?")


@dataclass(frozen=True)
class Book:
    """A file that is being written. Only one that `has_sheets` takes a second table."""

    start: Callable[[str, Sequence[str], Colours], Append]
    has_sheets: bool = False

    def sheet(self, title: str, headings: Sequence[str], colours: Colours | None = None) -> Append:
        """Starts a table. In a workbook, `colours` tints the cells that hold certain texts."""
        return self.start(title, headings, colours or {})


@contextmanager
def writing(path: Path, delimiter: str = ",") -> Iterator[Book]:
    """Writes a file in the format that its suffix names. It appears only if the block succeeds."""
    suffix = path.suffix.lower()
    if suffix not in SUFFIXES:
        raise refusal(str(path), f"end the name with one of {', '.join(SUFFIXES)}")
    with replacing(path) as draft:
        if suffix == ".xlsx":
            with _workbook(draft) as book:
                yield book
        elif suffix == ".jsonl":
            with draft.open("w", encoding="utf-8", newline="") as stream:
                yield Book(lambda _, headings, __: _write_json(stream, headings))
        else:
            delimiter = "\t" if suffix == ".tsv" else delimiter
            # Without the byte-order mark, Excel reads UTF-8 as Windows-1252.
            with draft.open("w", encoding="utf-8-sig", newline="") as stream:
                yield Book(lambda _, headings, __: write_csv(stream, headings, delimiter))


def write_csv(stream: TextIO, headings: Sequence[str], delimiter: str = ",") -> Append:
    """Starts a table of delimited text. Between semicolons, numbers get a decimal comma."""
    writer = csv.writer(stream, delimiter=delimiter, lineterminator="\n")
    mark = "," if delimiter == ";" else "."

    def text(cell: Cell) -> str:
        if cell is None:
            return ""
        if not isinstance(cell, str):
            return f"{cell:.15g}".replace(".", mark)
        cell = cell.replace(".", mark) if type(cell) is Number else cell
        # Left bare, a carriage return would start a row.
        cell = cell.replace("\r\n", "\n").replace("\r", "\n")
        return f"'{cell}" if FORMULA.match(cell) and not _NEGATIVE.fullmatch(cell) else cell

    def append(cells: Sequence[Cell]) -> None:
        writer.writerow(map(text, cells))

    append(headings)
    return append


def _write_json(stream: TextIO, headings: Sequence[str]) -> Append:
    keys: list[str] = []
    for heading in headings:
        spellings = (f"{heading} ({n})" if n > 1 else heading for n in count(1))
        keys.append(next(key for key in spellings if key not in keys))

    def append(cells: Sequence[Cell]) -> None:
        record = dict(zip(keys, map(_typed, cells), strict=False))
        stream.write(json.dumps(record, ensure_ascii=False) + "\n")

    return append


def _typed(cell: Cell) -> Cell:
    """A Number as a number, unless that would lose zeros or a unit."""
    if type(cell) is Number and re.fullmatch(r"-?[0-9]{1,15}(?:\.[0-9]+)?", cell):
        number = float(cell) if "." in cell else int(cell)
        return number if str(number) == cell else cell
    return cell


@contextmanager
def _workbook(draft: Path) -> Iterator[Book]:
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        options = {"constant_memory": True, "tmpdir": scratch, "nan_inf_to_errors": True}
        workbook = Workbook(str(draft), options | {"use_zip64": True})
        tabs: list[_Tab] = []

        def start(title: str, headings: Sequence[str], colours: Colours) -> Append:
            tabs.append(_Tab(workbook, title, headings, colours))
            return tabs[-1].append

        try:
            yield Book(start, has_sheets=True)
            for tab in tabs:
                tab.finish()
        finally:
            try:
                workbook.close()
            except FileCreateError as error:
                raise error.args[0] from error


class _Tab:
    """A table in a workbook. Past a sheet's last row, it goes on in another."""

    def __init__(
        self, workbook: Any, title: str, headings: Sequence[str], colours: Colours
    ) -> None:
        self._workbook, self._headings = workbook, headings
        self._title = re.sub(r"[][:*?/\\']", " ", title)[:26].strip() or "Table"
        self._plain = workbook.add_format({"valign": "top"})
        self._wrapped = workbook.add_format({"valign": "top", "text_wrap": True})
        self._tinted = {
            text: workbook.add_format({"valign": "top", "bg_color": _TINTS[colour]})
            for text, colour in colours.items()
        }
        self._start()

    def _start(self) -> None:
        taken = {sheet.name.lower() for sheet in self._workbook.worksheets()}
        titles = (f"{self._title} {n}" if n > 1 else self._title for n in count(1))
        title = next(title for title in titles if title.lower() not in taken)
        self._sheet, self._row = self._workbook.add_worksheet(title), 0
        self._widths: dict[int, int] = {}
        self._write(self._headings, self._workbook.add_format({"bold": True}))

    def append(self, cells: Sequence[Cell]) -> None:
        if self._row == MAX_ROWS:
            self.finish()
            self._start()
        self._write(cells, self._plain)

    def finish(self) -> None:
        self._sheet.freeze_panes(1, 0)
        self._sheet.autofilter(0, 0, self._row - 1, max(len(self._headings) - 1, 0))
        for index, width in self._widths.items():
            self._sheet.set_column(index, index, min(max(width, 6), _WIDEST) + 4)

    def _write(self, cells: Sequence[Cell], usual: Any) -> None:
        for index, cell in enumerate(map(_typed, cells)):
            if isinstance(cell, str) and cell:
                self._widths[index] = max(self._widths.get(index, 0), len(cell))
                look = self._wrapped if len(cell) > _WIDEST else self._tinted.get(cell, usual)
                if cell.startswith("<r>") and cell.endswith("</r>"):
                    # XlsxWriter would copy such a text into the file as markup.
                    self._sheet.write_rich_string(self._row, index, *cell[:2], cell[2:], look)
                else:
                    self._sheet.write_string(self._row, index, cell, look)
            elif cell not in (None, ""):
                self._sheet.write_number(self._row, index, cell, usual)
        self._row += 1


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A draft that takes a file's place. A failure to write is refused like a bad table."""
    try:
        with replaced_file(path) as draft:
            yield draft
    except BrokenPipeError:
        raise
    except OSError as error:
        raise refusal(str(path), f"cannot write it: {error.strerror}") from error
