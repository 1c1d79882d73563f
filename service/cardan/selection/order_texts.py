"""Writes what a buyer puts on the order, from the phrases in the rules."""

from collections.abc import Sequence

import numpy as np

from cardan.catalog.item_numbers import PLUS
from cardan.language.columns import Rows, listed
from cardan.language.scope import Scope
from cardan.selection.release import Release
from cardan.selection.texts import write_texts

# Enough for a bore of 7/8 in, which is 22.225 mm.
BORE_DIGITS = 5


def write_order_texts(
    release: Release, scope: Scope, rows: Rows, codes: Sequence[str], *, inch: bool
) -> list[str]:
    """The order text of each candidate, given its order code or an empty one."""
    numbers, arrangements = (
        listed(scope.attribute(name), rows) for name in ("part_number", "arrangement")
    )
    # A pair of two different joints has both their codes, and takes one of each.
    texts = [
        [code if PLUS in code else f"{2 if arrangement == 'pair' else 1} × {code or number}"]
        for code, number, arrangement in zip(codes, numbers, arrangements, strict=True)
    ]
    everyone = np.arange(len(rows))
    uncoded = everyone[[not code for code in codes]]
    for phrase in release.rulebook.order_text:
        positions = uncoded if phrase.specification else everyone
        written = write_texts(phrase.text, scope, rows[positions], inch=inch, digits=BORE_DIGITS)
        for position, words in zip(positions.tolist(), written, strict=True):
            if words:
                texts[position].append(words)
    return ["; ".join(phrases) for phrases in texts]
