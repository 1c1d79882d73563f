"""What makers print, as `headings.yaml` beside this file gives it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import product

from cardan.names import Field
from cardan.sheets.headings import Names
from cardan.sheets.vocabulary import vocabulary

_FIGURE = r"([-+−]?\d{1,9}(?:[.,]\d{1,9})?)"
_TWO_FIGURES = re.compile(rf"{_FIGURE} ?(?:[-–…/x×]|\.{{2,3}}|to|bis) ?{_FIGURE}([^\d/]*)")

_WORDS = vocabulary("cardan.imports")

HEADINGS: dict[str, list[str]] = {
    name: [
        *_WORDS["headings"].get(name, ()),
        *map(" ".join, product(_WORDS["limit_words"], _WORDS["limits"].get(name, ()))),
    ]
    for name in (*_WORDS["headings"], *_WORDS["limits"])
}
LIMIT_WORDS: dict[str, list[str]] = _WORDS["signs_of_limits"]
AND_BELOW: list[str] = _WORDS["and_below"]
SCALE_WORDS: list[str] = _WORDS["scale_words"]
SCALES_IN_WORDS: list[str] = _WORDS["scales_in_words"]
BORE_LETTERS: dict[str, str] = _WORDS["bore_letters"]
SUFFIXES: dict[str, dict[str, str]] = _WORDS["suffixes"]
SYMBOLS: dict[str, list[str]] = _WORDS["symbols"]
RECIPROCAL_TABLES: dict[str, str] = _WORDS["reciprocal_tables"]
LIMITS_OF_ONE_METHOD: list[str] = _WORDS["limits_of_one_method"]


def two_figures(cell: str) -> tuple[str, str] | None:
    """The figures of a cell such as `150-35` or `18 x 14 mm`, each with the cell's unit."""
    found = _TWO_FIGURES.fullmatch(cell.strip()) if type(cell) is str else None
    return (found[1] + found[3], found[2] + found[3]) if found else None


# An import reads its file as each table that it might be, and some of them twice.
@lru_cache(maxsize=64)
def with_makers_headings(fields: tuple[Field, ...]) -> tuple[Field, ...]:
    return tuple(with_headings(fields, HEADINGS))


def with_headings(fields: Sequence[Field], headings: Mapping[str, Sequence[str]]) -> list[Field]:
    """The fields, with those of some more headings that do not name a field already."""
    match = Names(fields).match
    more = {name: [text for text in texts if not match(text)] for name, texts in headings.items()}
    return [replace(f, aliases=(*f.aliases, *more.get(f.name, ()))) for f in fields]
