"""The parts that somebody may have meant by a text that names none."""

import re

import numpy as np

from cardan.catalog.parts import Parts, bare_key
from cardan.language.columns import Array, Value
from cardan.language.members import Members
from cardan.selection.release import Release
from cardan.units import LENGTH, parse_unit

HINTS = 3
# A designation names one of these, and then gives sizes in millimetres.
_NAMED = ("standard", "maker")
_SIZE = re.compile(r"[0-9]+(?:[.,][0-9]+)?")
_MOST_SIZES = 8
_MILLIMETRE = parse_unit("mm")


def nearest_parts(release: Release, text: str) -> list[str]:
    """The parts whose number is like a text, or that have the sizes it names. Often none."""
    parts = release.catalog.parts
    alike = parts.nearest(text, HINTS)
    scores = _scores(release, text)
    # One size in common may be chance, and says less than a like number.
    to_beat = max((max(scores[parts.with_number(number)], 3) for number in alike), default=0)
    highest = scores.max()
    if highest <= to_beat:
        return alike
    return [parts.numbers[part] for part in np.flatnonzero(scores == highest)[:HINTS].tolist()]


def _scores(release: Release, text: str) -> Array:
    """1 for a part of the standard or maker that a text names, and 1 more for each size it has.

    A large size counts a little more, since fewer parts have it by chance.
    """
    parts, key = release.catalog.parts, bare_key(text)

    def is_in_text(value: Value) -> bool:
        return isinstance(value, str) and bool(bare_key(value)) and bare_key(value) in key

    is_named = np.zeros(parts.count, bool)
    for name in parts.cells.keys() & _NAMED:
        is_named |= parts.cells[name].where(is_in_text)
    scores = is_named.astype(float)
    if not is_named.any():
        return scores
    declared = release.catalog.schema.attributes.values()
    lengths = [d.name for d in declared if d.type.kind == "number" and d.type.dimension == LENGTH]
    for size in list(dict.fromkeys(_SIZE.findall(text)))[:_MOST_SIZES]:
        millimetres = float(size.replace(",", "."))
        scores[is_named & _having(parts, lengths, millimetres)] += 1 + millimetres / 1e6
    return scores


def _having(parts: Parts, lengths: list[str], millimetres: float) -> Array:
    """A mask of the parts that have this figure as any of their lengths."""

    def has(value: Value) -> bool:
        sizes = [low for low, _ in value.ranges] if type(value) is Members else [value]
        return any(abs(_MILLIMETRE.from_base(size) - millimetres) < 0.01 for size in sizes)

    found = np.zeros(parts.count, bool)
    for name in lengths:
        found |= parts.cells[name].where(has)
    return found
