"""The user's table: which sheet it is, what its columns hold, and in which units."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from math import nan
from pathlib import Path
from typing import NamedTuple

from cardan.catalog.cells import read_cell, read_columns
from cardan.datafiles.problems import Problems
from cardan.errors import BadRequestError, BadValueError, DataError, Violation, quoted, suggestion
from cardan.imports.listings import Record, records_of
from cardan.language.columns import Value
from cardan.language.declarations import Declaration
from cardan.sheets.columns import Column
from cardan.sheets.grids import Grid, Row, column_letters
from cardan.sheets.headings import Names
from cardan.sheets.notation import Notation
from cardan.sheets.reading import Sheet, find_sheets, only, passed_over
from cardan.units import ANGLE, NUMBER, SPEED, Dimension, Unit, parse_unit, unit_of

_STATED_UNIT = re.compile(r"(?:\bin\s+|[\[(])([^\s\[\]();,]{1,20})")


@dataclass(frozen=True)
class Request:
    """What the user asks of an import. `settings` and `columns` are as typed."""

    file: Path
    catalog: Path
    rules: Path | None = None
    family: str = ""
    table: str = ""
    sheet: str | None = None
    settings: Mapping[str, str] = field(default_factory=dict)
    columns: Mapping[str, str] = field(default_factory=dict)
    units: Sequence[Unit] = ()
    merge: bool = False


class Mapped(NamedTuple):
    """How a column was read, as the import's report shows it. `holds` is empty if it was not."""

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
        fields = [each.field for each in declared.values()]
        find = partial(find_sheets, str(request.file), fields=fields, overrides=request.columns)
        # One by one, since a sheet of curves names fewer columns than the sheet of parts beside it.
        wanted: list[Sheet] = []
        for grid in grids if all(grid.title for grid in grids) else ():
            with suppress(DataError):
                wanted += filter(is_wanted, find([grid]))
        self.sheet = only(wanted or find(grids))
        self.other_sheets = passed_over(grids, self.sheet)
        self.declared, self._request = declared, request
        self.problems = Problems()
        self.problems.errors.update(self.sheet.problems)
        self.header = self.sheet.place(self.sheet.heading_line)
        self.titles = [
            " ".join(words) for row in self.sheet.above if (words := " ".join(row.cells).split())
        ]
        self.rows = list(self.sheet.rows(whole=True))
        self.columns = list(self.sheet.columns)
        self.mapping = {
            column.index: Mapped(column_letters(column.index), column.heading, "")
            for column in self.columns
            if column.heading or self.texts(column)
        }
        for column in self.unmatched():
            self._match_by_cells(column)

    @property
    def captions(self) -> list[str]:
        """The titles above the header, the sheet's name and the file's name."""
        return [*self.titles, self.sheet.title, self._request.file.stem.replace("_", " ")]

    @property
    def held(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns if column.name}

    def unmatched(self) -> list[Column]:
        """The columns that hold nothing known, though the user did not leave them out."""
        return [column for column in self.columns if not (column.name or column.left_out)]

    def texts(self, column: Column) -> set[str]:
        return {text for row in self.rows if (text := row.cells[column.index].strip())}

    def drop_remarks(self, is_row: Callable[[str], bool]) -> None:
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
        self.rows = kept[::-1]

    def unit_for(self, dimension: Dimension, texts: Iterable[str] = ()) -> tuple[Unit | None, str]:
        """The unit of numbers whose heading has none, and a remark on where it came from."""
        for unit in self._request.units:
            if unit.dimension == dimension:
                return unit, "unit from --unit"
        stated = set()
        for symbol in _STATED_UNIT.findall("\n".join([*self.titles, *texts])):
            with suppress(BadValueError):
                stated.add(parse_unit(symbol.rstrip(".:"), dimension))
        if len(stated) == 1 and dimension != NUMBER:
            return stated.pop(), "unit from the title"
        return unit_of(dimension) if dimension in (SPEED, ANGLE) and not stated else None, ""

    def take(self, column: Column, name: str, holds: str = "", texts: Iterable[str] = ()) -> Column:
        """Notes what a column holds, and gives it a unit if it needs one."""
        kind, unit, remark = self.declared[name].type, column.unit, ""
        if kind.kind == "number" and unit is None:
            unit, remark = self.unit_for(kind.dimension, texts)
        mapped = self.mapping[column.index]
        holds = f"{name}{f' [{unit.symbol}]' if unit else ''} {holds}".strip()
        self.mapping[column.index] = mapped._replace(holds=holds, remark=remark or mapped.remark)
        return replace(column, unit=unit)

    def read(self, columns: Mapping[str, tuple[Column, Declaration]]) -> list[Record]:
        """The rows, with the values of some columns under the keys given."""
        without_defaults = {column: replace(d, default=nan) for column, d in columns.values()}
        lines, cells = read_columns(self.sheet, self.rows, without_defaults, self.problems)
        by_key = {key: cells[column] for key, (column, _) in columns.items()}
        return records_of([self.sheet.place(line) for line in lines], by_key)

    def _match_by_cells(self, column: Column) -> None:
        """Matches a column such as Type to the one attribute whose choices its cells hold."""
        texts = [text for text in self.texts(column) if text[1:]]
        fits = {
            name: sum(_is_choice(declared, text) for text in texts)
            for name, declared in self.declared.items()
            if declared.type.choices
        }
        # Half will do, so that an odd word is an error and does not hide the whole column.
        enough = max(*fits.values(), len(texts) / 2, 1)
        fitting = [name for name, count in fits.items() if count >= enough]
        if len(fitting) == 1 and fitting[0] not in self.held:
            self.columns[column.index] = replace(column, name=fitting[0])
            self.mapping[column.index] = self.mapping[column.index]._replace(remark="by its cells")


def read_settings(
    typed: Mapping[str, str], declared: Mapping[str, Declaration]
) -> dict[str, Value]:
    """The values of --set, by attribute. One that is left empty is NaN."""
    names = Names(each.field for each in declared.values())
    values, violations = {}, []
    for key, text in typed.items():
        if (match := names.match(key)) is None:
            message = f"{quoted(key)} cannot be set{suggestion(key, declared)}"
            violations.append(Violation("--set", message))
            continue
        target = replace(declared[match.field.name], default=nan)
        try:
            notation = Notation([text], point_is_usual=True)
            values[target.name] = read_cell(target, text, match.unit, notation)
        except BadValueError as error:
            violations.append(Violation(f"--set {key}", str(error)))
    if violations:
        raise BadRequestError(violations)
    return values


def _is_choice(declared: Declaration, text: str) -> bool:
    try:
        declared.parse(text)
    except BadValueError:
        return False
    return True
