"""Finds the columns that are not read, but seem to state a requirement or to name a part.

To decide without such a column could accept a joint that it rules out, so the user is asked.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from difflib import get_close_matches

from cardan.errors import Problem, quoted
from cardan.sheets.cells import Spoilt, is_blank
from cardan.sheets.grids import column_letters
from cardan.sheets.headings import Field, name_key, split_unit, unit_symbols
from cardan.sheets.reading import Column, Sheet
from cardan.units import NUMBER, Dimension, is_unit, parse_unit
from cardan.wire.typed_duty import FLAGS

_SAMPLE = 50
_PARTS_TRIED = 3
_LEAST_WORD = 4
_FIGURE = re.compile(r"[-+−–<>≤≥=~Øø⌀.,\s]*[0-9¼½¾][-0-9.,/\s]*(.*)", re.DOTALL)


def doubts(
    sheet: Sheet,
    columns: Sequence[Column],
    fields: Sequence[Field],
    is_part: Callable[[str], bool] | None,
) -> Iterator[Problem]:
    """`is_part` is given if no column holds parts. It is all that is asked of a named column."""
    names = {name_key(name): field for field in fields for name in (field.name, *field.aliases)}
    for column, cells in _samples(sheet, columns).items():
        # What follows the number, in each cell that starts with one.
        rests = [m[1] for cell in cells if type(cell) is not Spoilt and (m := _FIGURE.match(cell))]
        key = "KEY"
        if is_part and any(map(is_part, cells[:_PARTS_TRIED])):
            why, key = "holds part numbers", "part_number"
        elif column.name:
            continue
        elif field := _lookalike(column.heading, names, cells, has_figures=bool(rests)):
            why, key = f"looks like {field.name}", field.name
        elif rests and (dimension := _dimension(column.heading, rests, len(cells))):
            why = f"holds {dimension.noun}"
        elif rests and column.index and not column.heading:
            why = "holds figures under no heading"
        else:
            continue
        name = column.heading or column_letters(column.index)
        yield Problem(
            sheet.place(sheet.heading_line, column),
            f"the column {quoted(name)} {why}, but would not be judged; "
            f'give --column "{name}={key}" to use it, or --column "{name}=" if it is your own',
        )


def _samples(sheet: Sheet, columns: Sequence[Column]) -> dict[Column, list[str]]:
    """The first filled cells of each column that has any."""
    samples: dict[Column, list[str]] = {column: [] for column in columns}
    for row in sheet.rows() if columns else ():
        for column, cells in samples.items():
            if len(cells) < _SAMPLE and not row.fault and not is_blank(row.cells[column.index]):
                cells.append(row.cells[column.index])
    return {column: cells for column, cells in samples.items() if cells}


def _lookalike(
    heading: str, names: dict[str, Field], cells: Sequence[str], *, has_figures: bool
) -> Field | None:
    """The field whose name a heading misspells; or shares a word with, if the cells suit it."""
    key = name_key(split_unit(heading[:200])[0])
    if close := get_close_matches(key, names, 1, 0.8):
        return names[close[0]]
    has_flags = all(cell.strip().casefold() in FLAGS for cell in cells)
    for name in sorted(names, key=len, reverse=True):
        shares = name.startswith(key) or name.endswith(key) or name in key
        suits = has_flags if names[name].dimension is None else has_figures
        if shares and suits and min(len(name), len(key)) >= _LEAST_WORD:
            return names[name]
    return None


def _dimension(heading: str, rests: Sequence[str], filled: int) -> Dimension | None:
    """What a column measures, by the unit in its heading or in most of its cells."""
    if in_heading := next(_dimensions(unit_symbols(heading[:200])), None):
        return in_heading
    counts = Counter(_dimensions(rests))
    return counts.most_common(1)[0][0] if 2 * counts.total() >= filled else None


def _dimensions(symbols: Sequence[str]) -> Iterator[Dimension]:
    found = (parse_unit(symbol).dimension for symbol in symbols if is_unit(symbol))
    return (dimension for dimension in found if dimension != NUMBER)
