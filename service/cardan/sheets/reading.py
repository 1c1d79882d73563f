"""Finds the table in a file: its sheet, its header, and which column holds what."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain, islice, pairwise, zip_longest
from pathlib import Path

from cardan.errors import DataError, Place, Problem, quoted, suggestion
from cardan.names import Field, name_key
from cardan.sheets.files import read_grids
from cardan.sheets.grids import Grid, Row, column_letters
from cardan.sheets.headings import (
    Match,
    Names,
    split_unit,
    with_own_unit,
    with_unit,
)
from cardan.sheets.limits import MAX_COLUMNS, refusal, too_many
from cardan.sheets.notation import Notation
from cardan.units import NUMBER, Unit, is_unit

# How many filled rows may stand above the header.
MAX_TITLE_ROWS = 30
_TOTAL = re.compile(r"\s*(?:(?:grand )?totals?|sum|summe|gesamt(?:summe)?)[\s:]*", re.IGNORECASE)
_FIGURE = re.compile(r"(?!1/[ms])[-.,\s]*[0-9]")
_END = Row(0, [])
# A catalogue has many files with the same fields.
_names = lru_cache(maxsize=8)(Names)


@dataclass(frozen=True)
class Column:
    """A table's column. `name` is the field that it holds, if any.

    `left_out` is true if the user has said, with `--column HEADING=`, that it is not to be read.
    """

    index: int
    heading: str
    name: str | None = None
    unit: Unit | None = None
    left_out: bool = False


class Sheet:
    """A table under its header. `problems` are the faults of the header."""

    def __init__(self, file: str, grid: Grid, names: Names, overrides: Mapping[str, str]) -> None:
        self.file, self.title, self.delimiter = file, grid.title, grid.delimiter
        self._grid, self._names, self._overrides = grid, names, overrides
        self.problems: list[Problem] = []
        self.used_overrides: set[str] = set()
        # The last row, if `rows` has found it to be a total and left it out.
        self.total_line = 0
        top = self._top()
        scores = []
        for row in top[: MAX_TITLE_ROWS + 1]:
            scores.append(self._score(row.cells))
            if scores[-1] == len(row.cells) > 2:  # Nothing but names: no row below can do better.
                break
        self.score = max(scores, default=0)
        # A title may name a field too, but it fills fewer cells.
        best = [index for index, score in enumerate(scores) if score == self.score]
        at = max(best, key=lambda index: sum(map(bool, top[index].cells)), default=0)
        self.above = top[:at]
        self._header = top[at : at + 1]
        self.heading_line = top[at].line if top else 0
        headings = top[at].cells if top else []
        if not grid.keyed and top[at + 1 :] and _are_units(top[at + 1].cells, headings):
            self._header.append(top[at + 1])
            headings = _with_units(headings, top[at + 1].cells)
        self.columns = self._columns(headings)
        # Some programs end every row but the header with a delimiter.
        body = top[at + len(self._header) :]
        self._usual_width = min((len(row.cells) for row in body), default=0)
        self._notation = self.notation_of(self._figures())

    def rows(self, *, whole: bool = False) -> Iterator[Row]:
        """The rows below the header. With `whole`, one that stops short has a fault."""
        width = len(self.columns)
        header = [row.cells for row in self._header]
        for upper, lower in pairwise(self.above):
            if self._is_header(upper.cells) and _has_figures(lower.cells):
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
        if self._grid.keyed or _has_figures(cells):
            return False
        return self._score(cells) > 1 or (len(self._header) > 1 and _are_units(cells, []))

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

    def _columns(self, headings: list[str]) -> list[Column]:
        columns = [
            Column(i, " ".join(text.split())) for i, text in enumerate(headings[:MAX_COLUMNS])
        ]
        overrides = {}
        for heading, target in self._overrides.items():
            for column in _meant(heading, columns):
                overrides[column.index] = target.strip()
                self.used_overrides.add(heading)
        matches = {}
        for column in columns:
            override = overrides.get(column.index)
            if override == "":
                columns[column.index] = Column(column.index, column.heading, left_out=True)
            elif (
                match := self._overridden(column, override)
                if override
                else self._names.match(column.heading)
            ):
                matches[column] = match
        holders: dict[str, Column] = {}
        for column, match in sorted(matches.items(), key=lambda pair: pair[1].rank):
            name = match.field.name
            first = holders.setdefault(name, column)
            if first is not column:
                # A second column for a text is the user's own. Of two figures, either may be meant.
                rank = matches[first].rank
                if rank == match.rank or (rank >= 0 and match.field.dimension is not None):
                    both = f"{quoted(first.heading)} and {quoted(column.heading)}"
                    remedy = f"delete one, or give --column {column_letters(column.index)}="
                    if match.field.dimension == NUMBER:
                        remedy += ". If they are factors that both apply, give their product"
                    self._fault(column, f"the column {name} appears twice: {both}; {remedy}")
                continue
            if match.fault:
                self._fault(column, f"{name}: {match.fault}")
            columns[column.index] = Column(column.index, column.heading, name, match.unit)
        return columns

    def _overridden(self, column: Column, override: str) -> Match | None:
        name, symbol = split_unit(override)
        fields = self._names.fields
        if name not in fields:
            self._fault(column, f"a column cannot hold {quoted(name)}{suggestion(name, fields)}")
            return None
        match = Match(fields[name], -1)
        if symbol or match.field.dimension is None:
            return with_unit(match, symbol)
        return with_own_unit(match, column.heading)

    def _fault(self, column: Column, message: str) -> None:
        self.problems.append(Problem(self.place(self.heading_line, column), message))


def find_sheets(
    file: str, grids: list[Grid], fields: Iterable[Field], overrides: Mapping[str, str]
) -> list[Sheet]:
    """The tables among a file's grids.

    `overrides` are the user's `--column` flags. Each maps a heading or a column's letter to `name`,
    to `name [unit]`, or to an empty text, which leaves the column out.
    """
    names = _names(tuple(fields))
    found = [Sheet(file, grid, names, overrides) for grid in grids]
    if any(grid.delimiter for grid in grids):
        found = [max(found, key=lambda each: (each.score, len(each.columns)))]
    best = max(found, key=lambda each: (each.score, len(each.columns)), default=None)
    if best and best.unreadable:
        raise best.unreadable
    if best is None or not best.columns:
        raise refusal(file, "the file is empty", 1)
    if not best.score and not best.used_overrides:
        seen = ", ".join(quoted(column.heading) for column in best.columns[:6])
        message = f"no row names a known column, such as {', '.join(list(names.fields)[:4])}"
        raise DataError(Problem(best.place(best.heading_line), f"{message}; this one has {seen}"))
    # A cover sheet may well use one of the words.
    tables = [each for each in found if each.score >= min(best.score, 2) and each.columns]
    tables = [each for each in tables if any(each.rows())] or [best]
    if unused := overrides.keys() - {heading for each in tables for heading in each.used_overrides}:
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
    if named := [g for g in grids if g.title.strip().casefold() == title.strip().casefold()]:
        return named[:1]
    if title in map(str, range(1, len(grids) + 1)):
        return [grids[int(title) - 1]]
    raise refusal(file, f"there is no sheet {quoted(title)}{suggestion(title, titles)}")


def _meant(heading: str, columns: list[Column]) -> list[Column]:
    """The columns that a user names: as spelt, then in any spelling, then by letter."""
    heading = " ".join(heading.split())
    key = name_key(heading) or None
    return (
        [c for c in columns if heading in (c.heading, split_unit(c.heading)[0])]
        or [c for c in columns if key in (name_key(c.heading), name_key(split_unit(c.heading)[0]))]
        or [c for c in columns if heading == column_letters(c.index)]
    )


def _with_inches(cell: str, column: Column) -> str:
    """A bare figure with its heading's unit, if that is inches: `Notation` treats those apart."""
    is_bare = type(cell) is str and cell.rstrip()[-1:].isdigit()
    return f"{cell} in" if is_bare and column.unit and column.unit.symbol == "in" else cell


def _has_figures(cells: list[str]) -> bool:
    return any(map(_FIGURE.match, cells))


def _are_units(cells: list[str], headings: list[str]) -> bool:
    """Whether a row holds units, and at most as many words, such as EUR.

    A heading that is merged down into the row may recur.
    """
    pairs = zip_longest(cells, headings, fillvalue="")
    symbols = [_symbol(cell) for cell, heading in pairs if cell != heading and _symbol(cell)]
    if _has_figures(symbols):
        return False
    units = sum(map(is_unit, symbols))
    return 0 < units == len(symbols) or units >= max(2, len(symbols) / 2)


def _with_units(headings: list[str], units: list[str]) -> list[str]:
    symbols = map(_symbol, units[: len(headings)])
    return [
        heading if symbol in ("", heading, split_unit(heading)[1]) else f"{heading} [{symbol}]"
        for heading, symbol in zip_longest(headings, symbols, fillvalue="")
    ]


def _symbol(cell: str) -> str:
    symbol = cell.strip().strip("[]()").strip()
    return "" if symbol in ("-", "–") else symbol
