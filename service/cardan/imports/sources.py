"""The user's table: which sheet it is, what its columns hold, and in which units."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import combinations
from math import nan
from typing import NamedTuple

from cardan.catalog.cells import read_columns
from cardan.datafiles.problems import Problems
from cardan.errors import (
    BadValueError,
    DataError,
    Place,
    quoted,
)
from cardan.imports.notes import fault_of_note
from cardan.imports.requests import Request, RowSetting
from cardan.imports.value_tables import Record, records_of
from cardan.imports.vocabulary import two_figures, with_headings, with_makers_headings
from cardan.language.declarations import Declaration
from cardan.sheets.cells import is_blank
from cardan.sheets.columns import Column, match_columns
from cardan.sheets.grids import Grid, Row, column_letters
from cardan.sheets.headings import Match, Names, split_unit
from cardan.sheets.reading import Sheet, find_sheets, only, passed_over
from cardan.units import ANGLE, NUMBER, SPEED, Dimension, Unit, parse_unit, unit_of

# Put before a title, so that it does not pass for a heading.
TITLE_MARK = "Title: "
# A column with more different texts than this is no column of choices.
_MOST_SPELLINGS = 200
_STATED_UNIT = re.compile(r"(?:\bin\s+|[\[(])([^\s\[\]();,]{1,20})")
# Excel saves a number of twelve digits or more to a CSV file as it shows it: 4.71123E+11.
_ROUNDED_NUMBER = re.compile(r"[1-9](?:[.,][0-9]+)?[Ee]\+[0-9]{2}")


class ColumnReading(NamedTuple):
    """How a column was read, as the import's report shows it. `holds` is empty if left out."""

    letter: str
    heading: str
    holds: str
    remark: str = ""


class Source:
    """A sheet, with its columns matched as far as they can be.

    `is_wanted` picks among several sheets. `mapping` and `problems` fill up as it is read.
    """

    def __init__(
        self,
        request: Request,
        grids: list[Grid],
        declared: Mapping[str, Declaration],
        is_wanted: Callable[[Sheet], bool],
    ) -> None:
        fields = with_makers_headings(tuple(each.field for each in declared.values()))
        # A remembered heading helps to find the header, as any known one does.
        remembered = defaultdict(list)
        for heading, key in request.remembered.columns.items():
            remembered[split_unit(key)[0]].append(split_unit(heading)[0])
        known = with_headings(fields, remembered)
        find = partial(
            find_sheets,
            str(request.file),
            fields=known,
            overrides=request.columns,
            remembered=request.remembered.columns,
        )
        # One by one, since a sheet of curves names fewer columns than the sheet of parts beside it.
        wanted: list[Sheet] = []
        for grid in grids if all(grid.title for grid in grids) else ():
            with suppress(DataError):
                wanted += filter(is_wanted, find([grid]))
        self.sheet = only(wanted or find(grids))
        self.other_sheets = passed_over(grids, self.sheet)
        self.declared, self.request, self._names = declared, request, Names(fields)
        self.problems = Problems()
        self.header = self.sheet.place(self.sheet.heading_line)
        words_above = (" ".join(row.cells).split() for row in self.sheet.above)
        self.titles = [" ".join(words) for words in words_above if words]
        # The titles and footnotes, which may say what the figures mean.
        self.notes = [(self.sheet.place(r.line), " ".join(r.cells)) for r in self.sheet.above]
        # A row of dashes, as under a header, says nothing. The cells are copied to be rewritten.
        self.rows = [
            row._replace(cells=list(row.cells))
            for row in self.sheet.rows(whole=True)
            if row.fault or any(map(str.isalnum, "".join(row.cells)))
        ]
        self.columns = [Column(column.index, column.heading) for column in self.sheet.columns]
        self.mapping = {
            column.index: ColumnReading(column_letters(column.index), column.heading, "")
            for column in self.columns
            if column.heading or self.texts(column)
        }
        # For the report: what shows an attribute that has no column, and the rows of each flag.
        self.inferred_from: dict[str, str] = {}
        self.set_for_rows: dict[RowSetting, int] = {}
        # The index of the column from which each added one was split.
        self._split_from: dict[int, int] = {}
        self.keys = dict(self.sheet.keys)
        for column in self.columns:
            if column.index not in self.keys and column.heading in request.remembered.columns:
                self.keys[column.index] = request.remembered.columns[column.heading]
                self._remark(column, "remembered")
        self._match_by_headings()
        for column in self.unmatched():
            self._match_by_cells(column)

    @property
    def captions(self) -> list[str]:
        """The titles above the header, the sheet's name and the file's name."""
        return [*self.titles, self.sheet.title, self.request.file.stem.replace("_", " ")]

    @property
    def by_key(self) -> dict[str, Column]:
        """The columns by the attribute that each holds."""
        return {column.name: column for column in self.columns if column.name}

    def match(self, text: str) -> Match | None:
        """The field that a text would name, if it were a heading."""
        return self._names.match(text)

    def unmatched(self) -> list[Column]:
        """The columns that hold nothing known, though the user did not leave them out."""
        return [column for column in self.columns if not (column.name or column.left_out)]

    def texts(self, column: Column) -> set[str]:
        return {row.cells[column.index].strip() for row in self.rows} - {""}

    def filled_rows(self, column: Column) -> set[int]:
        """The indices of the rows that have something in a column."""
        return {i for i, row in enumerate(self.rows) if not is_blank(row.cells[column.index])}

    def assign(self, column: Column, key: str, remark: str) -> None:
        """Says what a column holds, as `--column` would."""
        (matched,), faults = match_columns([Column(0, column.heading)], self._names, {0: key})
        self.columns[column.index] = replace(matched, index=column.index)
        self._remark(column, remark)
        for _, message in faults:
            self.refuse_column(column, message)

    def split(self, column: Column, first: str, second: str, remark: str = "") -> None:
        """Makes two columns of one whose cells hold two figures, such as `150-35`."""
        added = Column(len(self.columns), column.heading)
        self.columns.append(added)
        self._split_from[added.index] = column.index
        self.mapping[added.index] = self.mapping[column.index]
        self.mapping = dict(sorted(self.mapping.items(), key=lambda p: self._printed_index(p[0])))
        for row in self.rows:
            cell = row.cells[column.index]
            row.cells[column.index], other = two_figures(cell) or (cell, "")
            row.cells.append(other)
        symbol = f" [{column.unit.symbol}]" if column.unit else ""
        self.assign(column, first + symbol, remark)
        self.assign(added, second + symbol, remark)

    def refuse_column(self, column: Column, message: str) -> None:
        """Reports a fault of a whole column, whose cells are then not read."""
        self.problems.error(self._as_printed(self.sheet.place(self.header.line, column)), message)
        self.columns[column.index] = Column(column.index, column.heading, left_out=True)

    def check_repeated_columns(self, *, may_alternate: bool = False) -> None:
        """Refuses two columns for one key, unless they `may_alternate` and no row fills both."""
        for first, second in combinations([column for column in self.columns if column.name], 2):
            if first.name == second.name and (
                not may_alternate or self.filled_rows(first) & self.filled_rows(second)
            ):
                self.refuse_column(
                    second,
                    f"the column {first.name} appears twice: {quoted(first.heading)} and "
                    f"{quoted(second.heading)}. Say what each holds, with --column HEADING=KEY. "
                    "Leave one out only if it repeats the other, or is the higher of two limits",
                )

    def drop_footnotes(self, is_row: Callable[[str], bool]) -> None:
        """Takes out each row that has only one cell, unless `is_row` says that it is data.

        At the end of the table it is a footnote. Elsewhere it is an error, since a subheading such
        as "Double joints" changes what the rows below it mean.
        """
        if len(self.mapping) < 2:
            return
        kept: list[Row] = []
        for row in reversed(self.rows):
            text, *others = [cell.strip() for cell in row.cells if cell.strip()] or ["", ""]
            place = self.sheet.place(row.line)
            if others or is_row(text):
                kept.append(row)
            elif kept:
                self.problems.error(
                    place,
                    f"{quoted(text)} stands alone in its row. If it is a subheading, put what it "
                    "says in a column, or split the table there; if not, fill or delete the row",
                )
            else:
                self.problems.warn(place, f"left out as a footnote: {quoted(text)}")
                self.notes.append((place, text))
        self.rows = kept[::-1]

    def unit_for(self, dimension: Dimension, texts: Iterable[str] = ()) -> tuple[Unit | None, str]:
        """The unit of numbers whose heading has none, and a remark on where it came from."""
        for unit in self.request.units:
            if unit.dimension == dimension:
                return unit, "unit from --unit"
        stated = set()
        for symbol in _STATED_UNIT.findall("\n".join([*self.titles, *texts])):
            with suppress(BadValueError):
                stated.add(parse_unit(symbol.rstrip(".:"), dimension))
        if len(stated) == 1 and dimension != NUMBER:
            return stated.pop(), "unit from the title"
        for unit in self.request.remembered.units if not stated else ():
            if unit.dimension == dimension:
                return unit, "unit remembered"
        return unit_of(dimension) if dimension in (SPEED, ANGLE) and not stated else None, ""

    def use(self, column: Column, name: str, holds: str = "", texts: Iterable[str] = ()) -> Column:
        """Notes what a column holds, and gives it a unit if it needs one."""
        kind, unit, remark = self.declared[name].type, column.unit, ""
        if kind.kind == "number" and unit is None:
            unit, remark = self.unit_for(kind.dimension, texts)
        mapped = self.mapping[column.index]
        remark = "; ".join(filter(None, (mapped.remark, remark)))
        holds = f"{name}{f' [{unit.symbol}]' if unit else ''} {holds}".strip()
        self.mapping[column.index] = mapped._replace(holds=holds, remark=remark)
        return replace(column, unit=unit)

    def read(self, columns: Mapping[str, tuple[Column, Declaration]]) -> list[Record]:
        """The rows, with the values of some columns under the keys given."""
        without_defaults = {column: replace(d, default=nan) for column, d in columns.values()}
        found = Problems()
        lines, cells = read_columns(self.sheet, self.rows, without_defaults, found)
        for problem in found.errors:
            hint = ", or give --unit UNIT" if "which unit?" in problem.message else ""
            self.problems.error(self._as_printed(problem.place), problem.message + hint)
        for column, declared in columns.values():
            if declared.type.kind == "text":
                self._refuse_rounded_numbers(column)
        figures = [c for c, declared in columns.values() if declared.type.kind == "number"]
        if figures:
            self._check_notes({column.unit for column in figures if column.unit})
        by_key = {key: cells[column] for key, (column, _) in columns.items()}
        return records_of([self.sheet.place(line) for line in lines], by_key)

    def _check_notes(self, units: set[Unit]) -> None:
        for place, note in self.notes:
            fault = fault_of_note(" ".join(note.removeprefix(TITLE_MARK).split()), units)
            if fault:
                self.problems.error(place, fault)

    def _refuse_rounded_numbers(self, column: Column) -> None:
        for row in self.rows:
            cell = row.cells[column.index].strip()
            if _ROUNDED_NUMBER.fullmatch(cell):
                self.problems.error(
                    self.sheet.place(row.line, column),
                    f"{quoted(cell)} is a long number that a spreadsheet has rounded; "
                    "format the column as text, and enter the number again",
                )

    def _printed_index(self, index: int) -> int:
        return self._split_from.get(index, index)

    def _as_printed(self, place: Place) -> Place:
        """The place in the user's file, which lacks the columns that were split off."""
        return replace(place, column=self._printed_index(place.column - 1) + 1)

    def _remark(self, column: Column, remark: str) -> None:
        if remark:
            self.mapping[column.index] = self.mapping[column.index]._replace(remark=remark)

    def _match_by_headings(self) -> None:
        keys, seconds = dict(self.keys), {}
        for index, key in self.keys.items():
            name, symbol = split_unit(key)
            first, _, second = name.partition("-")
            if second:
                keys[index], seconds[index] = f"{first} [{symbol}]" if symbol else first, second
        self.columns, faults = match_columns(self.columns, self._names, keys, may_repeat=True)
        for column, message in faults:
            self.refuse_column(column, message)
        for index, second in seconds.items():
            name = self.columns[index].name or ""
            if name:
                self.split(self.columns[index], name, second)

    def _match_by_cells(self, column: Column) -> None:
        """Matches a column such as Type to the one attribute whose choices its cells hold."""
        texts = [text for text in self.texts(column) if text[1:]]
        if len(texts) > _MOST_SPELLINGS:
            return
        fits = {
            name: sum(_is_choice(declared, text) for text in texts)
            for name, declared in self.declared.items()
            if declared.type.choices
        }
        # Half will do, so that an odd word is an error and does not hide the whole column.
        enough = max(*fits.values(), len(texts) / 2, 1)
        fitting = [name for name, count in fits.items() if count >= enough]
        if len(fitting) == 1 and fitting[0] not in self.by_key:
            self.columns[column.index] = replace(column, name=fitting[0])
            self._remark(column, "by its cells")


def _is_choice(declared: Declaration, text: str) -> bool:
    try:
        declared.parse(text)
    except BadValueError:
        return False
    return True
