"""Writes what a buyer puts on the order, as a text and as items, from the rules' phrases."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cardan.catalog.item_numbers import PLUS
from cardan.language.columns import Rows, listed
from cardan.language.scope import Scope
from cardan.rulebook.ordering import ENDS, Phrase
from cardan.selection.release import Release
from cardan.selection.texts import write_texts

# Enough for a bore of 7/8 in, which is 22.225 mm.
BORE_DIGITS = 5

# Each phrase that applies to one candidate, with its words.
_Written = list[tuple[Phrase, str]]


class Item(NamedTuple):
    """One thing to buy or to make."""

    pieces: int
    specification: str
    order_code: str = ""
    by_buyer: bool = False


def write_order_texts(
    release: Release, scope: Scope, rows: Rows, codes: Sequence[str], *, inch: bool
) -> list[str]:
    """The order text of each candidate, given its order code or an empty one."""
    numbers = listed(scope.attribute("part_number"), rows)
    phrases = _write_phrases(release, scope, rows, codes, inch)
    texts = []
    for code, number, joints, written in zip(
        codes, numbers, _joint_counts(scope, rows), phrases, strict=True
    ):
        # A pair of two different joints has both their codes, and takes one of each.
        head = code if PLUS in code else f"{joints} × {code or number}"
        texts.append("; ".join([head, *(words for _, words in written)]))
    return texts


def write_items(release: Release, scope: Scope, row: int, code: str, *, inch: bool) -> list[Item]:
    """What one candidate's order text asks for: its joints, and then what the buyer provides."""
    rows = np.array([row])
    (written,) = _write_phrases(release, scope, rows, [code], inch)
    (maker,) = listed(scope.attribute("maker"), rows)
    of_joints = [(phrase, words) for phrase, words in written if not phrase.by_buyer]

    def specification(end: str) -> str:
        # An item has a field of its own for the maker.
        own = (words for phrase, words in of_joints if phrase.joint in ("", end) and words != maker)
        return "; ".join(own)

    if PLUS in code or any(phrase.joint for phrase, _ in of_joints):
        codes = code.split(PLUS) if PLUS in code else [code, code]
        items = [Item(1, specification(end), own) for end, own in zip(ENDS, codes, strict=False)]
    else:
        items = [Item(_joint_counts(scope, rows)[0], specification(""), code)]
    by_buyer: dict[str, _Written] = {}
    for phrase, words in written:
        if phrase.by_buyer:
            by_buyer.setdefault(phrase.by_buyer, []).append((phrase, words))
    for own_phrases in by_buyer.values():
        pieces = max(phrase.pieces for phrase, _ in own_phrases)
        items.append(Item(pieces, "; ".join(words for _, words in own_phrases), by_buyer=True))
    return items


@np.errstate(all="ignore")
def inputs_to_state(release: Release, scope: Scope, row: int) -> list[str]:
    """The inputs that the duty must still state before a supplier could fill the order."""
    return [
        name
        for name, test in sorted(release.rulebook.needed_to_order.items())
        if any(listed(own.value(test), np.array([row]))[0] for own in scope.each_case)
    ]


def _joint_counts(scope: Scope, rows: Rows) -> list[int]:
    return [2 if used == "pair" else 1 for used in listed(scope.attribute("arrangement"), rows)]


def _write_phrases(
    release: Release, scope: Scope, rows: Rows, codes: Sequence[str], inch: bool
) -> list[_Written]:
    """A phrase that differs between the load cases is written for each."""
    written: list[_Written] = [[] for _ in codes]
    uncoded = [position for position, code in enumerate(codes) if not code]
    of_everyone, of_uncoded = (written, rows), ([written[p] for p in uncoded], rows[uncoded])
    scopes = scope.each_case
    for phrase in release.rulebook.order_text:
        lists, own_rows = of_uncoded if phrase.specification else of_everyone
        for own in scopes:
            texts = write_texts(phrase.text, own, own_rows, inch=inch, digits=BORE_DIGITS)
            for so_far, words in zip(lists, texts, strict=True):
                if words and (phrase, words) not in so_far:
                    so_far.append((phrase, words))
    return written
