"""Finds the part that a text names, as catalogues, people, CAD systems and Cardan write it.

Only separators and words that add nothing are passed over. A text that could be two parts, or that
says more than its number does, is not found.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cardan.catalog.item_numbers import PLUS
from cardan.catalog.parts import bare_key, pieces_of
from cardan.errors import NotFoundError
from cardan.selection.order_codes import Identified, codes_like, read_code
from cardan.selection.part_hints import nearest_parts
from cardan.selection.release import Release

MAX_ORDER_TEXT = 1000
MAX_PIECES = 24
_LONGEST_SHOWN = 200
# Digits with no separator are more likely a plant's number for something else, if they are few.
_LEAST_BARE_DIGITS = 8

_COUNT = re.compile(r"([1-9][0-9]{0,3})\s*(?:×|[xX*](?![0-9]))\s*(.+)", re.DOTALL)
_AS_A_PAIR = re.compile(r"(.+?),? (?:as a )?pair", re.IGNORECASE)
# CAD systems number the instances of a part: NAME:1, NAME<1>.
_INSTANCE = re.compile(r"(?::[0-9]{1,3}|<[0-9]{1,3}>)$")
# ERP systems show a product as "[NUMBER] description".
_BRACKETED = re.compile(r"\[([^\]]+)\](.*)", re.DOTALL)
_PIECE = re.compile(r"[^\W_]+")
_IDLE_WORDS = {
    *("universal", "cardan", "joint", "joints", "part", "no", "type", "spare"),
    *("gelenk", "kreuzgelenk", "kardangelenk", "wellengelenk", "art", "nr", "typ"),
    *("ipt", "iam", "sldprt", "sldasm", "step", "stp"),
}


@np.errstate(all="ignore")
def identify(release: Release, text: str) -> Identified:
    """Reads a part number, an item number, an order code or an order text."""
    text = text[:MAX_ORDER_TEXT].strip()
    found = _exactly(release, text)
    if found:
        return found
    found = _order_text(release, text) or _loosely(release, text)
    if found:
        return replace(found, is_interpreted=True)
    within = [found.name for found, _ in _names_within(release, text)]
    hints = list(dict.fromkeys(within)) or nearest_parts(release, text[:_LONGEST_SHOWN])
    raise NotFoundError("part", text[:_LONGEST_SHOWN], hints)


def count_in(text: str) -> int:
    """How many pieces a text such as "4 × A" asks for; 1 if it does not say."""
    counted = _COUNT.fullmatch(text.strip())
    return int(counted[1]) if counted else 1


def _exactly(release: Release, text: str) -> Identified | None:
    """The part that a text names, but for letter case, spaces and zeros lost in a spreadsheet."""
    parts, items = release.catalog.parts, release.catalog.item_numbers
    part = parts.with_number(text)
    if part is not None:
        return Identified.of_part(parts, part)
    item = items.find(text)
    if item:
        return read_code(release, item.order_code)
    shortened = [
        *(Identified.of_part(parts, part) for part in parts.shortened_to("".join(text.split()))),
        *(read_code(release, item.order_code) for item in items.shortened_to(text)),
    ]
    return shortened[0] if len(shortened) == 1 else read_code(release, text)


def _order_text(release: Release, text: str) -> Identified | None:
    """Reads "2 × A", "A + B" or "A as a pair", and keeps the phrases after a semicolon."""
    head, *phrases = (" ".join(phrase.split()) for phrase in text.split(";"))
    counted, paired = _COUNT.fullmatch(head), _AS_A_PAIR.fullmatch(head)
    if not (counted or paired or "+" in head):
        return None
    named = counted[2] if counted else paired[1] if paired else head
    joints = [_exactly(release, one) or _loosely(release, one) for one in named.split("+", 1)]
    first, last = joints[0], joints[-1]
    if not (first and last) or (counted and joints[1:]):
        return None
    pieces = int(counted[1]) if counted else 2
    found = first if first.name == last.name else read_code(release, first.name + PLUS + last.name)
    if found is None:
        return None
    if pieces == 2 and "pair" in release.candidates.of_part(found.part):
        found = replace(found, arrangement="pair")
    elif paired:
        return None
    return replace(found, is_counted=True, phrases=tuple(filter(None, phrases)))


def _loosely(release: Release, text: str) -> Identified | None:
    """The one part that a text names with other separators, or among words that add nothing."""
    text = text.strip()
    bracketed = _BRACKETED.fullmatch(text)
    if bracketed:
        number, description = bracketed[1], bracketed[2]
        found = _exactly(release, number) or _among_idle_words(release, number)
        others = {other.part for other, _ in _names_within(release, description)}
        return found if found and others <= {found.part} else None
    return _among_idle_words(release, text) or _among_idle_words(release, _INSTANCE.sub("", text))


def _among_idle_words(release: Release, text: str) -> Identified | None:
    readings = {
        found.name: found
        for found, rest in _names_within(release, text)
        if _idle_words(release, found.part).issuperset(rest)
    }
    return next(iter(readings.values())) if len(readings) == 1 else None


def _names_within(release: Release, text: str) -> Iterator[tuple[Identified, list[str]]]:
    """Each part or code that some stretch of a text names, longest first, with the other words."""
    matches = list(_PIECE.finditer(text))
    pieces = [bare_key(match[0]) for match in matches]
    count = len(pieces) if len(pieces) <= MAX_PIECES else 0
    parts, items = release.catalog.parts, release.catalog.item_numbers
    for length in range(count, 0, -1):
        for start in range(count - length + 1):
            end = start + length
            stretch, rest = text[matches[start].start() : matches[end - 1].end()], pieces[:start]
            rest += pieces[end:]
            is_number = parts.with_number(stretch) is not None or items.find(stretch)
            # A short item number turns up by chance, as 20 does in "Screw 6 x 20".
            is_meant = is_number and (len(stretch) > 3 or not rest)
            exact = _exactly(release, stretch) if is_meant else None
            if exact:
                yield exact, rest
            else:
                yield from ((found, rest) for found in _separated_otherwise(release, stretch))


def _separated_otherwise(release: Release, text: str) -> list[Identified]:
    """Separators may be changed or left out. They may not move: BP-17.50 is not BP-1.750."""
    key, parts = bare_key(text), release.catalog.parts
    if text.isdigit() and len(text) < _LEAST_BARE_DIGITS:
        return []
    alike = [Identified.of_part(parts, part) for part in parts.with_bare_key(key)]
    alike = alike or codes_like(release, text)
    return [found for found in alike if _breaks(text) <= _breaks(found.name)]


def _breaks(text: str) -> set[int]:
    """After how many letters and digits a text has a separator, or changes between the two."""
    runs = (run for piece in pieces_of(text) for run in re.findall(r"\d+|\D+", piece))
    return set(np.cumsum([len(run) for run in runs]).tolist())


def _idle_words(release: Release, part: int) -> set[str]:
    """Words for any joint, and those that only repeat what the catalogue says of this one."""
    catalog = release.catalog
    own = catalog.parts.value("arrangement", part)
    said = [
        *(catalog.parts.value(name, part) for name in ("maker", "material", "arrangement")),
        *catalog.families[catalog.parts.value("family", part)].attributes.values(),
    ]
    words = {word for text in said if isinstance(text, str) for word in pieces_of(text)}
    synonyms = catalog.schema.attributes["arrangement"].words or {}
    words |= {word for word, meaning in synonyms.items() if meaning == own}
    # A short word may be the suffix of another part.
    return {word for word in words if len(word) > 2} | _IDLE_WORDS
