"""Recognises a second header row that holds the columns' units, and joins it to the first."""

import re
from itertools import zip_longest

from cardan.sheets.headings import split_unit
from cardan.units import is_unit

_FIGURE = re.compile(r"(?!1/[ms])[-.,\s]*[0-9]")


def has_figures(cells: list[str]) -> bool:
    return any(map(_FIGURE.match, cells))


def are_units(cells: list[str], headings: list[str]) -> bool:
    """Whether a row holds units, and at most as many words, such as EUR.

    A heading that is merged down into the row may recur.
    """
    pairs = zip_longest(cells, headings, fillvalue="")
    symbols = [_symbol(cell) for cell, heading in pairs if cell != heading and _symbol(cell)]
    if has_figures(symbols):
        return False
    units = sum(map(is_unit, symbols))
    return 0 < units == len(symbols) or units >= max(2, len(symbols) / 2)


def with_units(headings: list[str], units: list[str]) -> list[str]:
    symbols = map(_symbol, units[: len(headings)])
    return [
        heading if symbol in ("", heading, split_unit(heading)[1]) else f"{heading} [{symbol}]"
        for heading, symbol in zip_longest(headings, symbols, fillvalue="")
    ]


def _symbol(cell: str) -> str:
    symbol = cell.strip().strip("[]()").strip()
    return "" if symbol in ("-", "–") else symbol
