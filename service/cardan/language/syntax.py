"""Parses an expression into a Lark tree, within limits."""

import re
from functools import cache, lru_cache
from pathlib import Path

from lark import Lark, Token, Tree, UnexpectedInput, UnexpectedToken

from cardan.errors import CardanError, quoted

MAX_LENGTH = 2000
MAX_DEPTH = 32

Syntax = Tree[Token]

_HINTS = {
    "=": "write == to compare",
    "&": "write `and`",
    "|": "write `or`",
    "!": "write `not`, or != to compare",
    "≤": "write <=",
    "≥": "write >=",
    ",": "write numbers with a decimal point and no thousands separator",
    "“": 'write text in straight quotes: "…"',
    '"': "text needs a closing quote; for inches write `in`",
    "<": "compare two values at a time, and join comparisons with `and`",
    ">": "compare two values at a time, and join comparisons with `and`",
}


class ExpressionError(CardanError):
    """A fault at a character of an expression."""

    def __init__(self, message: str, offset: int) -> None:
        super().__init__(message)
        self.offset = offset


@cache
def _parser() -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", propagate_positions=True)


@lru_cache(maxsize=4096)
def parse(text: str) -> Syntax:
    """The tree of an expression."""
    if len(text) > MAX_LENGTH:
        message = f"the expression is longer than {MAX_LENGTH:,} characters; split it into formulas"
        raise ExpressionError(message, 0)
    try:
        tree = _parser().parse(text)
    except UnexpectedInput as error:
        raise _explain(error, text) from error
    level = [tree]
    for _ in range(MAX_DEPTH + 1):
        level = [child for parent in level for child in parent.children if isinstance(child, Tree)]
    if level:
        message = f"the expression nests more than {MAX_DEPTH} deep; split it into formulas"
        raise ExpressionError(message, level[0].meta.start_pos)
    return tree


def _explain(error: UnexpectedInput, text: str) -> ExpressionError:
    if isinstance(error, UnexpectedToken) and error.token.type == "$END":
        wanted = "a closing bracket" if error.accepts & {"RPAR", "RSQB"} else "a value"
        return ExpressionError(f"the expression ends too soon; expected {wanted}", len(text))
    offset = error.pos_in_stream or 0
    found = re.split(r"(?<=\w)\b|\s", text[offset:], maxsplit=1)[0]
    hint = _HINTS.get(found[:1], "an operator, a value or a bracket is missing or out of place")
    if re.search(r"\d\s*in\s+$", text[:offset]):
        hint = "`in` after a number means inches; put the number in brackets"
    return ExpressionError(f"unexpected {quoted(found)}; {hint}", offset)
