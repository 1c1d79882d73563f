"""Finds parts by words, or by a bore. Each result is a mask over the catalogue's parts."""

import re
from collections.abc import Sequence
from functools import partial

import numpy as np

from cardan.catalog.loading import Catalog
from cardan.language.columns import Array, Value
from cardan.language.declarations import Declaration
from cardan.language.members import Members

# A size that a maker rounds in a table, such as 4.763 mm for 3/16 in, is still that size.
SIZE_TOLERANCE = 1e-3

_NAMES = ("family", "maker", "material")
# These differ for every part, and have an index of their own.
_NUMBERS = ("part_number", "item_number")


def with_words(catalog: Catalog, words: Sequence[str]) -> Array:
    """The parts that have every word.

    A word may stand anywhere in a part's number, item number, maker, material or family. It may
    also be the name of a flag that is set ("stainless"), or a whole word of any other text ("304").
    """
    cells, found = catalog.parts.cells, np.ones(catalog.parts.count, bool)
    for word in map(str.casefold, words):
        titled = {name for name, each in catalog.families.items() if word in each.title.casefold()}
        has_word = catalog.parts.numbered_with(word) | cells["family"].where(titled.__contains__)
        for name, declared in catalog.schema.attributes.items():
            if name == word or (declared.type.kind == "text" and name not in _NUMBERS):
                has_word |= cells[name].where(partial(_has_word, declared, word))
        found &= has_word
    return found


def with_bore(catalog: Catalog, bore: float) -> Array:
    """The parts whose maker lists this bore, or seems to."""
    found = np.zeros(catalog.parts.count, bool)
    for name in catalog.parts.cells.keys() & {"bores", "unconfirmed_bores"}:
        found |= catalog.parts.cells[name].where(partial(has_bore, bore=bore))
    return found


def has_bore(bores: Value, bore: float) -> bool:
    """Whether a size is among some bores."""
    slack = SIZE_TOLERANCE * bore
    return any(low - slack <= bore <= high + slack for low, high in Members.of([bores]).ranges)


def _has_word(declared: Declaration, word: str, value: Value) -> bool:
    if declared.kind == "flag":
        return bool(value == 1.0)
    texts = [text.casefold() for text, _ in Members.of([value]).ranges if isinstance(text, str)]
    if declared.name in _NAMES:
        return any(word in text for text in texts)
    return any(word in re.split(r"[\s,;/()]+", text) for text in texts)
