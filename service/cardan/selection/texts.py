"""Fills in a text with cases, such as an order code, for many candidates at once."""

from collections.abc import Sequence

import numpy as np

from cardan.language.columns import Array, Column, Numbers, Rows, equals, listed
from cardan.language.nodes import Node
from cardan.language.scope import Scope
from cardan.rulebook.templates import TextCases


def write_texts(
    text: TextCases, scope: Scope, rows: Rows, *, inch: bool = False, digits: int = 12
) -> Array:
    """The text of each candidate. It is empty where no case holds, or a figure is unknown."""
    texts, pending = np.full(len(rows), "", object), np.arange(len(rows))
    if text.when and len(rows):
        pending = pending[_having(scope.value(text.when), 1, rows)]
    for test, template in text.cases:
        taken = pending
        if not len(taken):
            break
        if test:
            flags = scope.value(test)
            taken, pending = (pending[_having(flags, flag, rows[pending])] for flag in (1, 0))
        if len(taken):
            holes = [_words(hole, scope, rows[taken], inch, digits) for hole in template.holes]
            filled = ["" if None in row else template.fill(row) for row in zip(*holes, strict=True)]
            texts[taken] = filled if holes else template.fill(())
    return texts


def _having(flags: Numbers, wanted: float, rows: Rows) -> Array | slice:
    """Picks out the rows that have this flag."""
    mask = equals(flags, wanted)
    return mask.take(rows) if type(mask) is Column else slice(None if mask else 0)


def _words(hole: Node, scope: Scope, rows: Rows, inch: bool, digits: int) -> Sequence[str | None]:
    values = listed(scope.value(hole), rows)
    if hole.type.kind == "text" and not hole.type.is_list:
        return values
    written = {v: hole.type.write(v, inch=inch, digits=digits) for v in set(values) - {None}}
    return list(map(written.get, values))
