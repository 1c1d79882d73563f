"""Shares out the words above a table among its columns, where only spaces part them.

`l3 stroke l4` may be `l3 stroke` and `l4`, or `l3` and `stroke l4`. A heading over the wrong column
would give a part another's figure, so words are joined only where there is one way to do it.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import cache

from cardan.names import name_key
from cardan.sheets.headings import Names, split_unit
from cardan.sheets.vocabulary import vocabulary
from cardan.units import is_unit

_ENDINGS = {word.casefold() for word in vocabulary("cardan.sheets")["endings"]}
_QUALIFIERS = {word.casefold() for word in vocabulary("cardan.sheets")["qualifiers"]}
_LONGEST_HEADING_WORDS = 6
_MOST_WORDS = 200


def pieces_of(lines: Sequence[list[str]], names: Names, named: Collection[str]) -> list[str]:
    """The words of some lines, joined where they surely are one heading.

    `named` are the headings that the user has named, whose words therefore belong together.
    """
    pieces: list[str] = []
    for words in lines:
        units = [word for word in words if _is_symbol(word)]
        is_continuation = all(
            word.casefold() in _ENDINGS | _QUALIFIERS for word in words if word not in units
        )
        if is_continuation and len(units) > 1:  # They stand under several headings.
            pieces += words
            continue
        for word in words:
            is_qualifier = is_continuation and word.casefold() in _QUALIFIERS
            if pieces and (is_qualifier or _belongs_to(pieces[-1], word, names)):
                pieces[-1] += f" {word}"
            else:
                pieces.append(word)
    return list(_with_named_joined(pieces, named))


def headings_of(pieces: Sequence[str], count: int, names: Names) -> list[str] | None:
    """The heading of each of so many columns, or None if the pieces do not settle that."""
    has_loose_word = any(piece.casefold() in _QUALIFIERS | _ENDINGS for piece in pieces)
    if len(pieces) == count and not has_loose_word:
        return list(pieces)
    return known_headings(pieces, count, names)


def known_headings(pieces: Sequence[str], count: int, names: Names) -> list[str] | None:
    """The one way to make so many headings of the pieces that each is a known one, if it exists."""

    @cache
    def ways(start: int, wanted: int) -> list[list[str]]:
        """No more than two, which is enough to know that there is not just one."""
        if start == len(pieces) or not wanted:
            return [[]] if start == len(pieces) and not wanted else []
        found = []
        for end in range(start + 1, min(start + _LONGEST_HEADING_WORDS, len(pieces)) + 1):
            heading = " ".join(pieces[start:end])
            if names.match(heading):
                found += [[heading, *rest] for rest in ways(end, wanted - 1)]
        return found[:2]

    found = ways(0, count) if len(pieces) <= _MOST_WORDS else []
    return found[0] if len(found) == 1 else None


def _belongs_to(heading: str, word: str, names: Names) -> bool:
    if word.casefold() in _ENDINGS or word.startswith(("[", "(", "<sub>")):
        return True
    if not _is_symbol(word):
        return False
    # RPM may be a heading of its own, and a letter may be a drawing's symbol.
    may_stand_alone = len(word) == 1 or names.match(word) is not None
    match = names.match(f"{heading} {word}")
    return not may_stand_alone or bool(match and match.unit)


def _is_symbol(word: str) -> bool:
    """Whether a word is a unit, with or without brackets. The w1 of a drawing is no watt."""
    is_other = word.casefold() in _ENDINGS | _QUALIFIERS or re.fullmatch("[A-Za-z][0-9]+", word)
    return not is_other and is_unit(word.strip("[]()"))


def _with_named_joined(pieces: list[str], named: Collection[str]) -> Iterator[str]:
    # A single letter names a column by its place.
    keys = {name_key(split_unit(heading)[0]) for heading in named if " " in heading}
    start = 0
    while start < len(pieces):
        ends = range(min(start + _LONGEST_HEADING_WORDS, len(pieces)), start, -1)
        texts = {end: " ".join(pieces[start:end]) for end in ends}
        end = next((e for e in ends if name_key(split_unit(texts[e])[0]) in keys), start + 1)
        yield texts[end]
        start = end
