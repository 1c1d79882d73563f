"""Reads the expressions in braces within a text."""

import re
from collections.abc import Mapping, Sequence
from typing import Protocol

from cardan.datafiles.entries import Entry
from cardan.datafiles.problems import Problems
from cardan.language.nodes import Expression, Node, fixed
from cardan.language.tables import Table

_PIECE = re.compile(r"\{\{|\}\}|\{([^{}]*)\}|[{}]")


class Reader(Protocol):
    """The part of the namespace that reading a formula or a text needs."""

    problems: Problems
    tables: Mapping[str, Table | None]

    def expression(
        self, entry: Entry, over: Table | None = None, span: tuple[int, int] | None = None
    ) -> Expression: ...

    def test(self, entry: Entry, over: Table | None = None) -> Node: ...


def read_braces(
    entry: Entry, reader: Reader, named: Sequence[str] = ()
) -> tuple[str, tuple[Node, ...]]:
    """The text as a format string, and the expressions that it holds.

    `named` are the words in braces that the caller will fill in itself. The fields are numbered:
    first those words, and then the expressions.
    """
    holes: list[Node] = []

    def field(match: re.Match[str]) -> str:
        if match[0] in ("{{", "}}"):
            return match[0]
        if match[1] is None:
            message = f"this brace has no partner; write {match[0] * 2} for the character itself"
            raise entry.error(message, match.start())
        if match[1].strip() in named:
            return f"{{{named.index(match[1].strip())}}}"
        holes.append(fixed(reader.expression(entry, span=match.span(1)).node))
        return f"{{{len(named) + len(holes) - 1}}}"

    pattern = " ".join(_PIECE.sub(field, entry.text()).split())
    return pattern, tuple(holes)
