"""Finds a title or a footnote that changes what a table's figures mean, such as `Torque x 0.1`.

Cardan does not apply such a note, since it cannot tell which columns the note is for.
"""

import re
from collections.abc import Collection
from contextlib import suppress

from cardan.errors import BadValueError, quoted
from cardan.imports.vocabulary import SCALE_WORDS, SCALES_IN_WORDS
from cardan.units import TORQUE, Unit, parse_unit

# 0.1, 1/10, 10³, 10^-1, 100 or 1,000, but not the start of 105 or 10°.
_POWER_OF_TEN = (
    r"(?:0?[.,]0*1|1/10+|10(?:\^[-−]?[0-9]|⁻?[¹²³⁴⁵⁶])|10*(?:[.,' ]000)+|10+)"
    r"(?![0-9°%]|[.,][0-9])"
)
_SCALE_WORD = "|".join(map(re.escape, SCALE_WORDS))
# A star that starts a note is the footnote's mark.
_SCALE = re.compile(rf"(?:\b(?:{_SCALE_WORD})|[×·÷]|\b ?\*)[ :=]*{_POWER_OF_TEN}", re.IGNORECASE)
# A size such as M6 x 10, or a series such as X100.
_SIZE_OR_SERIES = re.compile(r"(?:[0-9] ?[xX×*] ?|\bX)100?(?![0-9^⁻¹²³⁴⁵⁶]|[.,' ]000)")
_SCALED_UNIT = re.compile(rf"(?:\bin |[\[(:] ?){_POWER_OF_TEN} ?(?P<unit>[^\s\[\]();,]+)")
_WORD = re.compile(r"[^\s\[\]();:,/=]+")


def fault_of_note(note: str, units: Collection[Unit]) -> str:
    """Why figures that are read in these `units` cannot stand under a note, if they cannot."""
    if _has_scale(note):
        return (
            f"{quoted(note)} seems to scale the figures, and Cardan would read them as they stand; "
            "write each figure in full, and then delete the note"
        )
    read = {unit.symbol for unit in units if unit.dimension == TORQUE}
    stated = _torque_units(note)
    if read and stated and not read & stated:
        return (
            f"{quoted(note)} speaks of {min(stated)}, but the torques would be read in "
            f"{' and '.join(sorted(read))}; put the right unit in each heading, and delete the note"
        )
    return ""


def _has_scale(note: str) -> bool:
    if any(words.casefold() in note.casefold() for words in SCALES_IN_WORDS):
        return True
    if any(_torque_unit(found["unit"]) for found in _SCALED_UNIT.finditer(note)):
        return True
    return bool(_SCALE.search(_SIZE_OR_SERIES.sub("", note)))


def _torque_units(note: str) -> set[str]:
    """The units of torque that a note names. The unit of a figure, as in `1 Nm`, does not count."""
    words = _WORD.findall(note)
    found = set()
    for before, word, after in zip(["", *words], words, [*words[1:], ""], strict=False):
        if not before[-1:].isdigit():
            found.add(_torque_unit(word))
            # "N cm" is one unit, but "in lbs" more likely follows "Weight".
            if word.casefold() != "in":
                found.add(_torque_unit(f"{word} {after}"))
    return found - {""}


def _torque_unit(text: str) -> str:
    """The symbol of the unit of torque that a text names, if it names one."""
    with suppress(BadValueError):
        return parse_unit(text.strip(" .*"), TORQUE).symbol
    return ""
