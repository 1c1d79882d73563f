"""Finds the table in a file: its sheet, its header and its rows."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, lru_cache
from itertools import chain, islice, pairwise
from pathlib import Path

from cardan.errors import DataError, Place, Problem, quoted, suggestion
from cardan.names import Field, name_key
from cardan.sheets.columns import Column, columns_meant, match_columns
from cardan.sheets.files import read_grids
from cardan.sheets.grids import Grid, Row, column_letters
from cardan.sheets.headings import Names, split_unit
from cardan.sheets.limits import MAX_COLUMNS, MAX_TITLE_ROWS, refusal, too_many
from cardan.sheets.notation import Notation
from cardan.sheets.spaced_text import spaced_grid
from cardan.sheets.unit_rows import are_units, has_figures, with_units

_TOTAL = re.compile(r"\s*(?:(?:grand )?totals?|sum|summe|gesamt(?:summe)?)[\s:]*", re.IGNORECASE)
_END = Row(0, [])
# A catalogue has many files with the same fields.
_names = lru_cache(maxsize=8)(Names)


class Sheet:
    """A table under its header. `problems` are the faults of the header."""

    def __init__(self, file: str, grid: Grid, names: Names, overrides: Mapping[str, str]) -> None:
        self.file, self.title, self.delimiter = file, grid.title, grid.delimiter
        self._grid, self._names, self._overrides = grid, names, overrides
        # The last row, if `rows` has found it to be a total and left it out.
        self.total_line = 0
        top = self._top()
        at = self._find_header(top)
        self.score = self._score(top[at].cells) if top else 0
        self.above = top[:at]
        self._header = top[at : at + 1]
        self.heading_line = top[at].line if top else 0
        headings = top[at].cells if top else []
        if not grid.keyed and top[at + 1 :] and are_units(top[at + 1].cells, headings):
            self._header.append(top[at + 1])
            headings = with_units(headings, top[at + 1].cells)
        unmatched = [Column(i, " ".join(h.split())) for i, h in enumerate(headings[:MAX_COLUMNS])]
        meant = {heading: columns_meant(heading, unmatched) for heading in overrides}
        self.used_overrides = {heading for heading, found in meant.items() if found}
        # What the user says that each column holds, by its index.
        self.keys = {c.index: overrides[h].strip() for h, found in meant.items() for c in found}
        self.columns, faults = match_columns(unmatched, names, self.keys)
        self.problems = [Problem(self.place(self.heading_line, c), text) for c, text in faults]
        # Why the headings cannot be used, unless the user has said what every column holds.
        self.fault = grid.fault if len(self.keys) < len(self.columns) else ""
        if self.fault:
            self.problems.append(Problem(self.place(self.heading_line), self.fault))
        # Some programs end every row but the header with a delimiter.
        body = top[at + len(self._header) :]
        self._usual_width = min((len(row.cells) for row in body), default=0)
        self._notation = self.notation_of(self._figures())

    def rows(self, *, whole: bool = False) -> Iterator[Row]:
        """The rows below the header. With `whole`, one that stops short has a fault."""
        width = len(self.columns)
        header = [row.cells for row in self._header]
        for upper, lower in pairwise(self.above):
            if self._is_header(upper.cells) and has_figures(lower.cells):
                raise self._second_table(self.heading_line)
        body = islice(self._grid.rows(), len(self.above) + len(header), None)
        for row, following in pairwise(chain(body, [_END])):
            line, cells, fault = row
            if following is _END and _TOTAL.fullmatch(next(filter(None, cells), "")):
                self.total_line = line
                return
            if cells in header:
                continue
            if self._is_header(cells):
                raise self._second_table(line)
            if len(cells) != width:
                fault = fault or self._misfit(cells, whole=whole)
                row = Row(line, cells[:width] + [""] * (width - len(cells)), fault)
            yield row

    @cached_property
    def count(self) -> int:
        return sum(1 for _ in self.rows())

    def place(self, line: int, column: Column | None = None) -> Place:
        file = f"{self.file}[{self.title}]" if self.title else self.file
        return Place(file, line, column.index + 1 if column and not self._grid.keyed else 0)

    def address(self, line: int, column: Column) -> str:
        """A cell as a spreadsheet names it."""
        return f"line {line}" if self._grid.keyed else f"{column_letters(column.index)}{line}"

    def decimal_mark(self, cell: str, column: Column) -> str | None:
        """The mark with which to read a figure. Raises BadValueError if it has two readings."""
        dimension = self._names.fields[column.name or ""].dimension
        return self._notation.mark(_with_inches(cell, column), dimension)

    def notation_of(self, figures: Iterable[str]) -> Notation:
        """The notation that some of the table's cells show."""
        usual = self.delimiter == "," or self._grid.keyed
        return Notation(figures, point_is_usual=usual)

    def _find_header(self, top: list[Row]) -> int:
        """The index of the row that names the most fields."""
        if self._grid.header_line:
            return [row.line for row in top].index(self._grid.header_line)
        scores = []
        for row in top[: MAX_TITLE_ROWS + 1]:
            scores.append(self._score(row.cells))
            if scores[-1] == len(row.cells) > 2:  # Nothing but names: no row below can do better.
                break
        # A title may name a field too, but it fills fewer cells.
        best = [index for index, score in enumerate(scores) if score == max(scores)]
        return max(best, key=lambda index: sum(map(bool, top[index].cells)), default=0)

    def _misfit(self, cells: list[str], *, whole: bool) -> str:
        """The fault of a row that is not as wide as the header, if it has one."""
        width = len(self.columns)
        fault = f"the row has {len(cells)} cells under {width} headings"
        if len(cells) < width:
            return fault if whole and any(c.heading for c in self.columns[len(cells) :]) else ""
        is_split = self.delimiter == "," and any(
            left[-1:].isdigit() and right[:1].isdigit() for left, right in pairwise(cells)
        )
        is_filled = "".join(cells[width:]).strip()
        if is_split and (is_filled or len(cells) > self._usual_width):
            return f"{fault}; a number with a comma in it needs quotation marks"
        return fault if is_filled else ""

    def _is_header(self, cells: list[str]) -> bool:
        if self._grid.keyed or has_figures(cells):
            return False
        return self._score(cells) > 1 or (len(self._header) > 1 and are_units(cells, []))

    def _second_table(self, line: int) -> DataError:
        message = "a second table starts here, with other headings; give each its own sheet or file"
        return DataError(Problem(self.place(line), message))

    def _figures(self) -> Iterator[str]:
        fields = self._names.fields
        columns = [c for c in self.columns if c.name and fields[c.name].dimension is not None]
        for row in self.rows():
            if not row.fault:
                yield from (_with_inches(row.cells[column.index], column) for column in columns)

    def _top(self) -> list[Row]:
        top: list[Row] = []
        self.unreadable: DataError | None = None
        try:
            for row in islice(self._grid.rows(), 1 if self._grid.keyed else MAX_TITLE_ROWS + 2):
                top.append(row)
        except DataError as error:  # perhaps only with this delimiter; `rows` raises it again
            self.unreadable = error
        if any(len(row.cells) > MAX_COLUMNS and any(row.cells[MAX_COLUMNS:]) for row in top):
            raise too_many(self.file, MAX_COLUMNS, "columns")
        return top

    def _score(self, cells: list[str]) -> int:
        """How many fields a row names."""
        named_by_user = {name_key(split_unit(heading)[0]) for heading in self._overrides} - {""}
        texts = {cell for cell in cells if cell.strip("0123456789.,|")}
        named = {match.field.name for match in map(self._names.match, texts) if match}
        if named_by_user:
            named |= named_by_user & {name_key(split_unit(text.strip())[0]) for text in texts}
        return len(named)


def find_sheets(
    file: str,
    grids: list[Grid],
    fields: Iterable[Field],
    overrides: Mapping[str, str],
    remembered: Iterable[str] = (),
) -> list[Sheet]:
    """The tables among a file's grids.

    `overrides` are the user's `--column` flags. Each maps a heading or a column's letter to `name`,
    to `name [unit]`, or to an empty text, which leaves the column out. `remembered` are the
    headings of earlier such flags.
    """
    names = _names(tuple(fields))
    found = [Sheet(file, grid, names, overrides) for grid in grids]
    if any(grid.delimiter for grid in grids):
        found = [max(found, key=lambda each: (each.score, len(each.columns)))]
        # One known heading may be a line of prose, or of a header that runs over several lines.
        if found[0].score < 2:
            spaced = spaced_grid(grids[0].text, names, [*overrides, *remembered])
            if spaced:
                found = [Sheet(file, spaced, names, overrides)]
    best = max(found, key=lambda each: (each.score, len(each.columns)), default=None)
    if best and best.unreadable:
        raise best.unreadable
    if best is None or not best.columns:
        raise refusal(file, "the file is empty", 1)
    if best.fault:
        return [best]
    if not best.score and not best.used_overrides:
        seen = ", ".join(quoted(column.heading) for column in best.columns[:6])
        message = f"no row names a known column, such as {', '.join(list(names.fields)[:4])}"
        raise DataError(Problem(best.place(best.heading_line), f"{message}; this one has {seen}"))
    # A cover sheet may well use one of the words.
    tables = [each for each in found if each.score >= min(best.score, 2) and each.columns]
    tables = [each for each in tables if any(each.rows())] or [best]
    unused = overrides.keys() - {heading for each in tables for heading in each.used_overrides}
    if unused:
        hint = suggestion(min(unused), [c.heading for c in best.columns if c.heading])
        raise refusal(file, f"no column is headed {quoted(min(unused))}{hint}", best.heading_line)
    return tables


def read_sheet(
    path: Path | str,
    fields: Iterable[Field],
    *,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    content: bytes | None = None,
) -> Sheet:
    """The one table of a file. `content` stands in for the file's."""
    grids = chosen(str(path), read_grids(path, content), sheet)
    return only(find_sheets(str(path), grids, fields, columns or {}))


def passed_over(grids: Iterable[Grid], sheet: Sheet) -> list[str]:
    """The titles of a workbook's other sheets that are not empty."""
    return [grid.title for grid in grids if grid.title != sheet.title and any(grid.rows())]


def only(sheets: list[Sheet]) -> Sheet:
    """The one sheet of a list."""
    if sheets[1:]:
        titles = ", ".join(quoted(each.title) for each in sheets)
        message = f"several sheets hold a table: {titles}; take one at a time, with --sheet NAME"
        raise refusal(sheets[0].file, message)
    return sheets[0]


def chosen(file: str, grids: list[Grid], title: str | None) -> list[Grid]:
    """The sheet with a title or a number; without one, all that are visible."""
    if title is None:
        return [grid for grid in grids if not grid.hidden]
    titles = [grid.title for grid in grids if grid.title]
    if not titles:
        raise refusal(file, "only a workbook has sheets to choose from")
    named = [g for g in grids if g.title.strip().casefold() == title.strip().casefold()]
    if named:
        return named[:1]
    if title in map(str, range(1, len(grids) + 1)):
        return [grids[int(title) - 1]]
    raise refusal(file, f"there is no sheet {quoted(title)}{suggestion(title, titles)}")


def _with_inches(cell: str, column: Column) -> str:
    """A bare figure with its heading's unit, if that is inches: `Notation` treats those apart."""
    is_bare = type(cell) is str and cell.rstrip()[-1:].isdigit()
    return f"{cell} in" if is_bare and column.unit and column.unit.symbol == "in" else cell
