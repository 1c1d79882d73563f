"""What a column of no known name measures, as far as its units show."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator

from cardan.sheets.cells import Unreadable
from cardan.sheets.headings import unit_symbols
from cardan.units import NUMBER, Dimension, is_unit, parse_unit

_FIGURE = re.compile(
    r"(?:ca|approx|max|min|bis|up to|x|\+/)?[-+−–±×<>≤≥=~≈Øø⌀.,\s]*[0-9¼½¾][-0-9.,/\s]*(.*)",
    re.DOTALL | re.IGNORECASE,
)


def after_figures(cells: Iterable[str]) -> list[str]:
    """What follows the number, in each cell that starts with one.

    An unreadable cell, such as a formula with no result, counts as a number with nothing after it.
    """
    matches = (_FIGURE.match("0" if type(cell) is Unreadable else cell) for cell in cells)
    return [match[1] for match in matches if match]


def measured(heading: str, cells: Collection[str]) -> Dimension | None:
    """The dimension of a column of figures, by the unit in its heading or in most of its cells."""
    rests = after_figures(cells)
    if not rests:
        return None
    in_heading = next(_dimensions(unit_symbols(heading[:200])), None)
    if in_heading:
        return in_heading
    counts = Counter(_dimensions(rests))
    return counts.most_common(1)[0][0] if 2 * counts.total() >= len(cells) else None


def _dimensions(symbols: Iterable[str]) -> Iterator[Dimension]:
    found = (parse_unit(symbol).dimension for symbol in symbols if is_unit(symbol))
    return (dimension for dimension in found if dimension != NUMBER)
