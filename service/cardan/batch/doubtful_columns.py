"""Finds the columns that would be misread, or are not read but seem to state a duty or a part.

To decide in spite of one could accept a joint that it rules out, so the user is asked.
A column that only describes the item, as its weight or its lead time does, is carried over.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from difflib import get_close_matches

from cardan.batch.vocabulary import CLUES, QUANTITY
from cardan.errors import Problem, quoted
from cardan.names import Field, name_key
from cardan.sheets.cells import is_blank
from cardan.sheets.columns import Column
from cardan.sheets.grids import column_letters
from cardan.sheets.headings import Match, split_unit, with_own_unit
from cardan.sheets.measures import after_figures, measured
from cardan.sheets.reading import Sheet
from cardan.typed import FLAGS
from cardan.units import ANGLE, NUMBER, SPEED, Dimension
from cardan_client.v1.catalog_pb2 import Declaration

_FLUCTUATION = "max_fluctuation"
_SAMPLE = 50
_PARTS_TRIED = 10
# A name no longer than this turns up by chance in other words, as span does in Spannung.
_SHORT_NAME = 4


def misplaced_parts(
    sheet: Sheet, columns: Sequence[Column], held: Column | None, is_part: Callable[[str], bool]
) -> Iterator[Problem]:
    """The columns that hold known part numbers, if `held`, the column of parts, has none."""
    filled = samples(sheet, [held, *columns] if held else columns, _PARTS_TRIED)
    if held and any(map(is_part, filled.pop(held, ()))):
        return
    for column, cells in filled.items():
        if any(map(is_part, dict.fromkeys(cells))):
            yield question(sheet, column, "holds part numbers", "part_number")


def unread_quantities(sheet: Sheet, columns: Sequence[Column]) -> Iterator[Problem]:
    """The columns that seem to hold the quantities. Without one, every line is for one drive."""
    for column, cells in samples(sheet, columns, _SAMPLE).items():
        heading = column.heading[:200]
        if CLUES["counts_something_else"].are_in(heading) or not after_figures(cells):
            continue
        if CLUES["quantity"].are_in(split_unit(heading)[0]):
            yield question(sheet, column, "may hold the quantities", QUANTITY)


def unread_duties(
    sheet: Sheet, columns: Sequence[Column], fields: Sequence[Field], *, has_parts: bool
) -> Iterator[Problem]:
    """The columns that seem to hold one of the `fields`, or some other demand on the joint."""
    names = {name_key(name): field for field in fields for name in (field.name, *field.aliases)}
    for column, cells in samples(sheet, columns, _SAMPLE).items():
        name, dimension = split_unit(column.heading)[0][:200], measured(column.heading, cells)
        suspicion = _suspicion(name, cells, dimension)
        if suspicion:
            why, meant = suspicion
            suited = [field for field in fields if field.name == meant]
            yield question(sheet, column, why, _key(suited[0], column, cells) if suited else "KEY")
            continue
        if _only_describes(column.heading, dimension, names, has_parts=has_parts):
            continue
        field = _lookalike(name, names, cells)
        if field:
            yield question(sheet, column, f"looks like {field.name}", _key(field, column, cells))
        elif dimension:
            yield question(sheet, column, f"holds {dimension.noun}")
        elif column.index and not column.heading and after_figures(cells):
            yield question(sheet, column, "holds figures under no heading")


def misread_columns(
    sheet: Sheet, inputs: Sequence[Declaration], overrides: Mapping[str, str]
) -> Iterator[Problem]:
    """A problem for each column that is matched to an input, but means something else.

    `overrides` are the user's `--column` flags.
    """
    plain_numbers = {declared.name for declared in inputs if declared.kind == "number"}
    is_stated = _FLUCTUATION in {split_unit(key)[0] for key in overrides.values()}
    for column in sheet.columns:
        place, heading = sheet.place(sheet.heading_line, column), column.heading
        if column.name in plain_numbers and column.unit:
            yield Problem(
                place,
                f"the column {quoted(heading)} is in {column.unit.symbol}, but {column.name} is a "
                "plain number; write 1.5 for 150%, and take the unit out of the heading",
            )
        # A user's own rules may still list such a word as a name of the ± figure.
        is_whole_swing = CLUES["whole_swing"].are_in(heading) and "±" not in heading
        if column.name == _FLUCTUATION and is_whole_swing and not is_stated:
            yield Problem(
                place,
                f"the column {quoted(heading)} is the swing from the least speed to the greatest, "
                f"but these rules would read it as {_FLUCTUATION}, the ± figure, and allow twice "
                "as much; use rules that give this name to max_irregularity, or halve the figures "
                f'and give --column "{heading}={_FLUCTUATION}"',
            )


def _suspicion(
    heading: str, cells: Sequence[str], dimension: Dimension | None
) -> tuple[str, str] | None:
    """What a column with no unit to show it may state, and the input that would take it."""
    if dimension or CLUES["commercial"].are_in(heading):
        return None
    has_figures = bool(after_figures(cells))
    has_decimals = any(re.fullmatch(r"\s*[0-9][.,][0-9]+\s*", cell) for cell in cells)
    if (
        CLUES["load_factor"].are_in(heading)
        or (has_figures and CLUES["load_factor_if_figures"].are_in(heading))
        or (has_decimals and CLUES["load_factor_if_decimals"].are_in(heading))
    ):
        why, key = "may be a factor on the load", "service_factor"
    elif has_figures and CLUES["swing"].are_in(heading):
        why, key = "may limit the swing of the speed", "KEY"
    elif has_figures and CLUES["running_time"].are_in(heading):
        why, key = "may say that the duty is continuous", "KEY"
    elif has_figures and CLUES["shaft_size"].are_in(heading):
        why, key = "may be the diameter of a shaft", "bore"
    else:
        return None
    return why, key


def _key(field: Field, column: Column, cells: Sequence[str]) -> str:
    """What to give `--column` for a field. It asks for a unit if the column shows none."""
    if field.dimension is None:
        return field.name
    match = with_own_unit(Match(field, 0), column.heading)
    is_bare = not match.unit and "" in after_figures(cells)
    if match.fault and field.dimension == NUMBER:
        return f"{field.name} [-]"
    if match.fault or (is_bare and field.dimension not in (NUMBER, SPEED, ANGLE)):
        return f"{field.name} [UNIT]"
    return field.name


def question(sheet: Sheet, column: Column, why: str, key: str = "KEY") -> Problem:
    """Asks the user to say what a column holds."""
    name = column.heading or column_letters(column.index)
    # A shell would change such a heading, and a repeated one would name both columns.
    is_repeated = [each.heading for each in sheet.columns].count(column.heading) > 1
    typed = column_letters(column.index) if is_repeated or re.search(r'["$`!\\]', name) else name
    return Problem(
        sheet.place(sheet.heading_line, column),
        f"the column {quoted(name)} {why}, but would not be judged; "
        f'give --column "{typed}={key}" to use it, or --column "{typed}=" if it is your own',
    )


def samples(sheet: Sheet, columns: Sequence[Column], most: int) -> dict[Column, list[str]]:
    """The first filled cells of each column that has any."""
    filled: dict[Column, list[str]] = {column: [] for column in columns}
    for row in sheet.rows() if columns else ():
        wanting = [(column, cells) for column, cells in filled.items() if len(cells) < most]
        if not wanting:
            break
        for column, cells in wanting:
            if not row.fault and not is_blank(row.cells[column.index]):
                cells.append(row.cells[column.index])
    return {column: cells for column, cells in filled.items() if cells}


def _only_describes(
    heading: str, dimension: Dimension | None, names: Mapping[str, Field], *, has_parts: bool
) -> bool:
    """Whether a column says what the item is like, and not what it must do or fit into."""
    title = split_unit(heading)[0]
    if CLUES["unrelated"].are_in(title):
        return True
    is_load = dimension and (
        dimension.force or dimension.angle or dimension.temperature or dimension.speed > 0
    )
    if is_load or CLUES["demands"].are_in(heading):
        return False
    key = name_key(title)
    if any(name in key and len(name) > _SHORT_NAME for name in names):
        return False
    return CLUES["describes"].are_in(title) or (
        has_parts and CLUES["describes_a_part"].are_in(title)
    )


def _lookalike(heading: str, names: Mapping[str, Field], cells: Sequence[str]) -> Field | None:
    """The field whose name a heading misspells, or resembles while its cells suit that field."""
    key, words = name_key(heading), {name_key(word) for word in re.split(r"[\W\d_]", heading)}
    close = get_close_matches(key, names, 1, 0.9)
    if close:
        return names[close[0]]
    has_flags = all(cell.strip().casefold() in FLAGS for cell in cells)
    has_figures = bool(after_figures(cells))
    suited = [n for n, f in names.items() if (has_flags if f.dimension is None else has_figures)]
    suited.sort(key=len)
    held = [name for name in suited if (name in key if len(name) > _SHORT_NAME else name in words)]
    # A heading may also be a part of a name, as Welle is of Wellendurchmesser.
    whole = [name for name in suited if name.startswith(key) or name.endswith(key)]
    is_telling = len(key) >= _SHORT_NAME and not CLUES["part_of_a_name"].are_in(heading)
    near = held[::-1] or (whole if is_telling else []) or get_close_matches(key, suited, 1, 0.8)
    return names[near[0]] if near else None
