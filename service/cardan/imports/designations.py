"""Reads what a part number in the manner of DIN 808 says of its part."""

import re
from typing import NamedTuple

from cardan.imports.vocabulary import BORE_LETTERS, SUFFIXES

_SIZES = re.compile(
    rf"(?<![^- ])(\d+)[- ]([{''.join(BORE_LETTERS)}]) ?(\d+)[- ](\d+)(?:-(\d+))?(?![^- ])"
)


class Designation(NamedTuple):
    """`figures` are in millimetres, by attribute. Both are empty if the number gives no sizes."""

    figures: dict[str, int]
    bore_letter: str


def read_sizes(part_number: str) -> Designation:
    """`25-K12-160-30` is a diameter, a keyed bore, a length, and a stroke or an open length."""
    found = _SIZES.search(part_number[:200].upper())
    if not found:
        return Designation({}, "")
    diameter, bore, length, last = (int(found[group] or 0) for group in (1, 3, 4, 5))
    if not bore < diameter < length:
        return Designation({}, "")
    figures = {"diameter": diameter, "bores": bore, "length": length}
    if last > length:
        figures["length_max"] = last
    elif 0 < last <= length - 2 * diameter:  # the joints at its ends do not slide
        figures["stroke"] = last
    return Designation(figures, found[2])


def read_suffix(part_number: str) -> dict[str, str]:
    """The attributes that a suffix such as `-DG` gives, as a cell would spell them."""
    _, *words = re.split(r"[- ]+", part_number.upper())
    return next((SUFFIXES[word] for word in reversed(words) if word in SUFFIXES), {})
