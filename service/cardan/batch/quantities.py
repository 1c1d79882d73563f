"""How many drives each line of a list is for.

In an indented list a line's quantity is for one of the assembly above it. Five stations that
have two joints each take ten.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from functools import cached_property

from cardan.batch.vocabulary import (
    LEVEL_HEADINGS,
    LEVEL_PREFIXES,
    PACK_WORDS,
    PIECE_WORDS,
    UNIT_HEADINGS,
    VAGUE_UNIT_HEADINGS,
)
from cardan.names import name_key
from cardan.sheets.cells import Number, Unreadable, is_blank
from cardan.sheets.columns import Column
from cardan.sheets.grids import Row
from cardan.sheets.measures import after_figures
from cardan.sheets.reading import Sheet

# 2, 2.0 or 2 pcs. In a text, 1.000 could be a thousand.
_WHOLE_NUMBER = re.compile(r"([0-9]{1,6})(?:[.,]00?)? ?([^\W\d]*)\.?")
_TYPED_WHOLE_NUMBER = re.compile(r"([0-9]{1,6})(?:\.0+)? ?([^\W\d]*)\.?")
_PIECE_KEYS = {"", *map(name_key, PIECE_WORDS)}
# 2, 2. or 2.0, or ..2 as ERP systems indent it.
_LEVEL = re.compile(r"[.*_…+> ]*([0-9]{1,2})(?:\.|[.,]0+)?")
_WORD_AND_NUMBER = re.compile(r"([^0-9]+)([0-9].*)")
_LEVEL_PREFIX_KEYS = set(map(name_key, LEVEL_PREFIXES))
# 3.1.2, perhaps with a last point. A spreadsheet that writes decimal commas saves 3.1 as 3,1.
_OUTLINE_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)+\.?")
_LEADING_ZEROS = re.compile(r"^0+(?=[0-9])")
_MOST_DRIVES = 999_999

# A line's number, and how many of its assembly there are. None if that is unclear.
Assemblies = Iterator[tuple[int, int | None]]


def unit_column(sheet: Sheet, columns: Sequence[Column], quantity: Column) -> Column | None:
    """Which of the `columns` gives the quantities' unit. Of two, it is the one nearer to them."""
    found = [column for column in columns if _holds_units(sheet, column)]
    # A unit follows its figure, so the column on the right wins a tie.
    return min(reversed(found), key=lambda c: abs(c.index - quantity.index), default=None)


def _holds_units(sheet: Sheet, column: Column) -> bool:
    heading = name_key(column.heading)
    if heading in map(name_key, UNIT_HEADINGS):
        return True
    if heading not in map(name_key, VAGUE_UNIT_HEADINGS):
        return False
    cells = {_cell(row, column) for row in sheet.rows()}
    # "100 pcs" and "box of 10" are units, but "Unit 3" is a part of the plant.
    counted = set(map(name_key, [*cells, *after_figures(cells)])) - {"", "1"}
    words = {name_key(word) for cell in cells for word in cell.split()}
    return bool(counted & _PIECE_KEYS or words & set(map(name_key, PACK_WORDS)))


class Quantities:
    """The quantities of a list. With `as_listed`, none is multiplied by another.

    `quantity`, `unit` and `position` are those columns, if the list has them.
    """

    def __init__(
        self,
        sheet: Sheet,
        quantity: Column | None,
        unit: Column | None,
        position: Column | None,
        *,
        is_drive: Callable[[Row], bool],
        names_unknown_part: Callable[[Row], bool],
        as_listed: bool,
    ) -> None:
        self._sheet, self._quantity, self._unit, self._position = sheet, quantity, unit, position
        self._is_drive, self._names_unknown_part = is_drive, names_unknown_part
        self._as_listed = as_listed

    def of(self, row: Row) -> int | None:
        """How many drives a line is for: 1 if the list does not say, and None if it is unclear."""
        return _times(self.listed(row), self.assemblies(row))

    def listed(self, row: Row) -> int | None:
        """The line's own quantity, which is for one of its assembly."""
        if self._quantity is None:
            return 1
        if row.fault or self.other_unit(row):
            return None
        is_typed = type(row.cells[self._quantity.index]) is Number
        pattern = _TYPED_WHOLE_NUMBER if is_typed else _WHOLE_NUMBER
        found = pattern.fullmatch(_cell(row, self._quantity) or "1")
        if found and name_key(found[2]) in _PIECE_KEYS:
            return int(found[1])
        return None

    def other_unit(self, row: Row) -> str:
        """The line's unit, such as pair or kg. It is empty if the line counts pieces."""
        unit = _cell(row, self._unit) if self._unit else ""
        return "" if is_blank(unit) or name_key(unit) in _PIECE_KEYS else unit

    def assemblies(self, row: Row) -> int | None:
        """How many there are of the assembly that a line belongs to: 1 if it belongs to none."""
        return self._assemblies.get(row.line, 1)

    @cached_property
    def level(self) -> Column | None:
        """The column of levels by which the quantities are multiplied, if there is one."""
        if self._quantity is None or self._as_listed:
            return None
        headings = set(map(name_key, LEVEL_HEADINGS))
        for column in self._sheet.columns:
            if name_key(column.heading) in headings and not (column.name or column.left_out):
                cells = (_level_cell(row, column) for row in self._sheet.rows())
                if any(_LEVEL.fullmatch(cell) or _OUTLINE_NUMBER.fullmatch(cell) for cell in cells):
                    return column
        return None

    @cached_property
    def _assemblies(self) -> dict[int, int | None]:
        return {line: count for line, count in self._all_assemblies() if count != 1}

    def _all_assemblies(self) -> Assemblies:
        if self.level:
            cells = {_level_cell(row, self.level) for row in self._sheet.rows()}
            if any(_OUTLINE_NUMBER.fullmatch(c) and not _LEVEL.fullmatch(c) for c in cells):
                return self._by_outline(self.level, is_assembly=lambda _: True)
            return self._by_level(self.level)
        if self._quantity and self._position and not self._as_listed:
            # Position 3.1 after a drive at position 3 is a line that was put in later.
            return self._by_outline(self._position, is_assembly=self._has_no_duty)
        return iter(())

    def _by_level(self, column: Column) -> Assemblies:
        """A line belongs to the nearest line above it that is one level higher."""
        levels = {row.line: _level(_level_cell(row, column)) for row in self._sheet.rows()}
        top = min((level for level in levels.values() if level is not None), default=0)
        totals: dict[int, int | None] = {}
        for row in self._sheet.rows():
            level = levels[row.line]
            if level is None:
                if _is_lost(row, column) or self._counts_something(row):
                    # It may be the assembly of the lines below it, as far as the next at the top.
                    totals = {top: None}
                yield row.line, None
                continue
            totals = {higher: total for higher, total in totals.items() if higher < level}
            # Where a level is skipped, the list does not say how many there are of it.
            assemblies = totals.get(level - 1) if totals else 1
            if self._has_no_duty(row) or self.listed(row) == 1:
                totals[level] = _times(self.listed(row), assemblies)
            else:
                # A drive is seldom an assembly. Its "level" may be a floor, or a gearbox's stage.
                totals[level] = None
            yield row.line, assemblies

    def _by_outline(self, column: Column, is_assembly: Callable[[Row], bool]) -> Assemblies:
        """Line 3.1.2 belongs to line 3.1, wherever that stands, or else to line 3."""
        cell = _level_cell if column == self.level else _cell
        assemblies: dict[tuple[str, ...], int | None] = {}
        # How many there are of an assembly that has no line.
        unlisted: int | None = 1
        with_lines_below: set[tuple[str, ...]] = set()
        for row in self._sheet.rows():
            number = _outline(cell(row, column))
            with_lines_below.update(number[:depth] for depth in range(1, len(number)))
            if row.fault or is_assembly(row):
                quantity = self.listed(row)
                # Of two lines with one number, either may be the assembly.
                is_agreed = assemblies.get(number, quantity) == quantity
                assemblies[number] = quantity if is_agreed else None
                if _is_lost(row, column):
                    unlisted = None
        if with_lines_below and column == self._position:
            assemblies |= dict.fromkeys(self._doubtful_assemblies(column, with_lines_below))
        if all(quantity == 1 for quantity in assemblies.values()):
            return
        for row in self._sheet.rows():
            number = _outline(cell(row, column))
            count = None if _is_lost(row, column) else 1
            for depth in range(1, len(number)):
                count = _times(count, _how_many(number[:depth], assemblies, unlisted))
            yield row.line, count

    def _doubtful_assemblies(
        self, position: Column, among: Set[tuple[str, ...]]
    ) -> Iterator[tuple[str, ...]]:
        """Each may be an assembly that states its speed, or a joint from an unknown maker."""
        for row in self._sheet.rows():
            number = _outline(_cell(row, position))
            if number not in among or self._has_no_duty(row):
                continue
            if self.listed(row) != 1 and self._names_unknown_part(row):
                yield number

    def _counts_something(self, row: Row) -> bool:
        """Whether a line has a quantity but no duty, as an assembly has and a remark has not."""
        if self._quantity is None or is_blank(row.cells[self._quantity.index]):
            return False
        return self._has_no_duty(row)

    def _has_no_duty(self, row: Row) -> bool:
        return not self._is_drive(row)


def _cell(row: Row, column: Column) -> str:
    return row.cells[column.index].strip()


def _level_cell(row: Row, column: Column) -> str:
    """A cell of the column of levels, less a word such as the L of L2."""
    cell = _cell(row, column)
    found = _WORD_AND_NUMBER.fullmatch(cell)
    return found[2] if found and name_key(found[1]) in _LEVEL_PREFIX_KEYS else cell


def _is_lost(row: Row, column: Column) -> bool:
    """Whether a line's level or number cannot be read, as when a spreadsheet made a date of 3.1."""
    cell = row.cells[column.index]
    return type(cell) is Unreadable or (bool(row.fault) and is_blank(cell))


def _level(cell: str) -> int | None:
    found = _LEVEL.fullmatch(cell)
    return int(found[1]) if found else None


def _outline(number: str) -> tuple[str, ...]:
    """The parts of an outline number. 3.0 is the assembly of 3.1, as 3 and 03 are."""
    number = _LEADING_ZEROS.sub("", number[:100]).removesuffix(".")
    if not _OUTLINE_NUMBER.fullmatch(number):
        return (number,)
    return tuple(re.split("[.,]", re.sub("[.,]0+$", "", number)))


def _how_many(
    number: tuple[str, ...], assemblies: Mapping[tuple[str, ...], int | None], unlisted: int | None
) -> int | None:
    """The quantity of the assembly with this number. It is `unlisted` if that has no line."""
    if number in assemblies:
        return assemblies[number]
    # A spreadsheet makes 3.1 of 3.10, and leaves the 3.10.1 below it as it is.
    if len(number) == 2 and assemblies.get((number[0], number[1].rstrip("0")), 1) != 1:
        return None
    return unlisted


def _times(first: int | None, second: int | None) -> int | None:
    if first is None or second is None or first * second > _MOST_DRIVES:
        return None
    return first * second
