"""Writes tables: whole or not at all, in flat memory, and with text that stays text."""

import csv
import json
import os
import re
import secrets
import shutil
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any, TextIO

from cardan.sheets.cells import Number
from cardan.sheets.limits import MAX_ROWS, refusal

Cell = str | float | None
Append = Callable[[Sequence[Cell]], None]

SUFFIXES = (".csv", ".tsv", ".xlsx", ".jsonl")
_FORMULA = re.compile(r"'*[-=+@\t\r]|\s+[-=+@]")
_NEGATIVE = re.compile(r"-[0-9]+(?:[.,][0-9]+)?")


@dataclass(frozen=True)
class Book:
    """`sheet(title, headings)` starts a table. Only a book that `has_sheets` takes a second."""

    sheet: Callable[[str, Sequence[str]], Append]
    has_sheets: bool = False


@contextmanager
def writing(path: Path, delimiter: str = ",") -> Iterator[Book]:
    """Writes a file in the format that its suffix names. It appears only if the block succeeds."""
    suffix = path.suffix.lower()
    if suffix not in SUFFIXES:
        raise refusal(str(path), f"end the name with one of {', '.join(SUFFIXES)}")
    with _replacing(path) as draft:
        if suffix == ".xlsx":
            with _workbook(draft) as book:
                yield book
        elif suffix == ".jsonl":
            with draft.open("w", encoding="utf-8", newline="") as stream:
                yield Book(lambda _, headings: _write_json(stream, headings))
        else:
            delimiter = "\t" if suffix == ".tsv" else delimiter
            # Without the byte-order mark, Excel reads UTF-8 as Windows-1252.
            with draft.open("w", encoding="utf-8-sig", newline="") as stream:
                yield Book(lambda _, headings: write_csv(stream, headings, delimiter))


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
        return f"'{cell}" if _FORMULA.match(cell) and not _NEGATIVE.fullmatch(cell) else cell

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
        try:
            yield Book(lambda title, headings: _Tab(workbook, title, headings).append, True)
        finally:
            try:
                workbook.close()
            except FileCreateError as error:
                raise error.args[0] from error


class _Tab:
    """A table in a workbook. Past a sheet's last row, it goes on in another."""

    def __init__(self, workbook: Any, title: str, headings: Sequence[str]) -> None:
        self._workbook, self._headings = workbook, headings
        self._title = re.sub(r"[][:*?/\\']", " ", title)[:26].strip() or "Table"
        self._start()

    def _start(self) -> None:
        taken = {sheet.name.lower() for sheet in self._workbook.worksheets()}
        titles = (f"{self._title} {n}" if n > 1 else self._title for n in count(1))
        self._sheet = self._workbook.add_worksheet(
            next(t for t in titles if t.lower() not in taken)
        )
        self._sheet.freeze_panes(1, 0)
        bold = self._workbook.add_format({"bold": True})
        for index, heading in enumerate(self._headings):
            self._sheet.set_column(index, index, min(max(len(heading) + 3, 14), 40))
            self._sheet.write_string(0, index, heading, bold)
        self._row = 1

    def append(self, cells: Sequence[Cell]) -> None:
        if self._row == MAX_ROWS:
            self._start()
        for index, cell in enumerate(map(_typed, cells)):
            if isinstance(cell, str) and cell.startswith("<r>") and cell.endswith("</r>"):
                # XlsxWriter would copy such a text into the file as markup.
                self._sheet.write_rich_string(self._row, index, cell[0], cell[1], cell[2:])
            elif isinstance(cell, str):
                if cell:
                    self._sheet.write_string(self._row, index, cell)
            elif cell is not None:
                self._sheet.write_number(self._row, index, cell)
        self._row += 1


@contextmanager
def _replacing(path: Path) -> Iterator[Path]:
    """A draft beside a file, which takes the file's place if the block succeeds."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{secrets.token_hex(6)}.draft")
    try:
        if target.exists() and not target.is_file():
            raise refusal(str(path), "cannot write it: it is not a file")
        draft.touch(exist_ok=False)
        try:
            if target.exists():
                shutil.copymode(target, draft)
            yield draft
            with draft.open("rb+") as written:
                os.fsync(written.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise refusal(str(path), f"cannot write it: {error.strerror}") from error
