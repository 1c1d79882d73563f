"""Recognises the columns of a table of parts whose headings alone do not say what they hold."""

import re
from collections.abc import Sequence

from cardan.errors import quoted
from cardan.imports.designations import Designation, read_sizes
from cardan.imports.sources import Source
from cardan.imports.vocabulary import BORE_LETTERS, SYMBOLS, two_figures
from cardan.sheets.columns import Column
from cardan.sheets.headings import split_unit
from cardan.units import ANGLE, TORQUE

_SYMBOL = re.compile(r"Ø? ?([a-z]) ?\d?(?:[-–/ ]{1,3}l\d)?(?: H\d\d?)?", re.IGNORECASE)
_LETTERED = re.compile(rf"([{''.join(BORE_LETTERS)}]) ?(\d.*)")
_PLUS_MINUS = re.compile(r"\s*(?:±|\+ ?/? ?[-−–])")
_END_OF_JOINT = re.compile(r"\b[A-Za-z]?([12])\b|\b([AB])\b")
_BY_NUMBERS = "by the part numbers"


def recognise_columns(source: Source) -> dict[int, str]:
    """Settles the source's columns, and leaves plain figures in their cells.

    Returns the bore form that a letter gives each row, by the row's line.
    """
    numbers = source.by_key.get("part_number")
    sizes = [read_sizes(row.cells[numbers.index] if numbers else "") for row in source.rows]
    _match_by_designations(source, sizes)
    _split_lengths(source, sizes)
    _match_two_bores(source)
    _drop_plus_minus(source)
    return _take_bore_letters(source, sizes)


def _match_by_designations(source: Source, sizes: Sequence[Designation]) -> None:
    """Makers differ on what d1 or l2 is, but a column that repeats the part numbers shows it."""
    symbols = {
        column.index: SYMBOLS.get(_symbol(column), ())
        for column in source.columns
        if column.index not in source.keys and _symbol(column)
    }
    settled = [column for column in source.columns if column.index not in symbols]
    for index, keys in symbols.items():
        column = source.columns[index]
        filled = source.filled_rows(column)
        for key in keys if filled else ():
            cells = [(source.rows[row].cells[index], sizes[row]) for row in filled]
            is_taken = any(c.name == key and filled & source.filled_rows(c) for c in settled)
            if not is_taken and all(_repeats(cell, key, size) for cell, size in cells):
                source.assign(column, key, _BY_NUMBERS)
                settled.append(source.columns[index])
                break


def _symbol(column: Column) -> str:
    """The letter of a heading that is only a drawing's symbol: the d of `d2 H7`."""
    found = _SYMBOL.fullmatch(split_unit(column.heading)[0])
    return found[1].lower() if found else ""


def _repeats(cell: str, key: str, size: Designation) -> bool:
    """Whether a cell has the figure that its row's part number gives an attribute."""
    if key == "length" and _second_length(cell, size):
        return True
    figure = cell.strip().removeprefix(size.bore_letter if key == "bores" else "").strip()
    try:
        return float(figure.removesuffix("mm").replace(",", ".")) == size.figures.get(key)
    except ValueError:
        return False


def _second_length(cell: str, size: Designation) -> str:
    """What the 35 of a cell such as `150-35` is, if the part number has both figures."""
    both = two_figures(cell)
    for key in ("stroke", "length_max"):
        if both and _repeats(both[0], "length", size) and _repeats(both[1], key, size):
            return key
    return ""


def _split_lengths(source: Source, sizes: Sequence[Designation]) -> None:
    """`150-185` is a closed and an open length. `150-35` may be a stroke, or the open one first."""
    for column in [column for column in source.columns if column.name == "length"]:
        seconds = set()
        for row in source.filled_rows(column):
            cell = source.rows[row].cells[column.index]
            # 15/16 is a fraction of an inch.
            both = two_figures(cell)
            if both and not re.match(r"\s*\d\d?/", cell):
                first, second = (int(re.sub(r"\D.*", "", text) or 0) for text in both)
                seconds.add("length_max" if first < second else _second_length(cell, sizes[row]))
        if seconds in ({"stroke"}, {"length_max"}):
            source.split(column, "length", seconds.pop(), "two figures in a cell")
        elif seconds:
            source.refuse_column(
                column,
                f"{quoted(column.heading)} has two lengths in a cell. Say what the maker's drawing "
                f"makes them, in their order: --column {quoted(column.heading + '=KEY-KEY')}, "
                "where each KEY is length (closed), length_max (open) or stroke",
            )


def _match_two_bores(source: Source) -> None:
    """Headings such as `Bore B1` and `Bore B2` are the two ends of one joint."""
    bores = [column for column in source.columns if column.name == "bores"]
    keys = ("first_bore", "second_bore")
    # d1 and d2 alone are more often a diameter and a bore.
    ends = sorted(_end_named(c) if c.index in source.keys or not _symbol(c) else "" for c in bores)
    if ends in (["1", "2"], ["A", "B"]) and source.declared.keys() >= set(keys):
        for column, key in zip(sorted(bores, key=_end_named), keys, strict=True):
            source.assign(column, key, "one end of the joint")


def _end_named(column: Column) -> str:
    found = _END_OF_JOINT.search(split_unit(column.heading)[0])
    return found[1] or found[2] if found else ""


def _drop_plus_minus(source: Source) -> None:
    """A limit of ±20° is 20° either way."""
    for column in source.columns:
        if column.name and source.declared[column.name].field.dimension in (ANGLE, TORQUE):
            for row in source.rows:
                found = _PLUS_MINUS.match(row.cells[column.index])
                if found:
                    row.cells[column.index] = row.cells[column.index][found.end() :]


def _take_bore_letters(source: Source, sizes: Sequence[Designation]) -> dict[int, str]:
    forms = {}
    for column in source.columns:
        if column.name in ("bores", "unconfirmed_bores"):
            for row, size in zip(source.rows, sizes, strict=True):
                found = _LETTERED.fullmatch(row.cells[column.index].strip())
                if found:
                    forms[row.line], row.cells[column.index] = BORE_LETTERS[found[1]], found[2]
                elif _repeats(row.cells[column.index], "bores", size):
                    forms[row.line] = BORE_LETTERS[size.bore_letter]
    return forms
