"""Fills in a text with cases, such as an order code, for many candidates at once."""

from collections.abc import Sequence

from cardan.language.columns import Column, Rows, listed
from cardan.language.nodes import Node
from cardan.language.scope import Scope
from cardan.rulebook.templates import TextCases


def write_texts(
    text: TextCases, scope: Scope, rows: Rows, *, inch: bool = False, digits: int = 12
) -> list[str]:
    """The text of each candidate. It is empty where no case holds, or a figure is unknown."""
    texts = [""] * len(rows)
    pending, _ = _split(text.when, scope, rows, range(len(rows)))
    for test, template in text.cases:
        if not pending:
            break
        taken, pending = _split(test, scope, rows, pending)
        if not taken:
            continue
        own_rows = rows if len(taken) == len(rows) else rows[taken]
        holes = [_words(hole, scope, own_rows, inch, digits) for hole in template.holes]
        for position, *words in zip(taken, *holes, strict=True):
            if None not in words:
                texts[position] = template.fill(words)
    return texts


def _split(
    test: Node | None, scope: Scope, rows: Rows, positions: Sequence[int]
) -> tuple[Sequence[int], Sequence[int]]:
    """Of some positions in `rows`: those where a test is true, and those where it is false."""
    flags = scope.value(test) if test and positions else 1
    if type(flags) is not Column:
        return positions if flags == 1 else (), positions if flags == 0 else ()
    own = flags.take(rows).tolist()
    return [p for p in positions if own[p] == 1], [p for p in positions if own[p] == 0]


def _words(hole: Node, scope: Scope, rows: Rows, inch: bool, digits: int) -> Sequence[str | None]:
    values = listed(scope.value(hole), rows)
    if hole.type.kind == "text" and not hole.type.is_list:
        return values
    written = {v: hole.type.write(v, inch=inch, digits=digits) for v in set(values) - {None}}
    return list(map(written.get, values))
