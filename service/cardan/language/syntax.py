"""Parses an expression into a Lark tree, within limits."""

import re
from functools import cache, lru_cache
from pathlib import Path

from lark import Lark, Token, Tree, UnexpectedInput, UnexpectedToken

from cardan.errors import CardanError, quoted

MAX_LENGTH = 2000
MAX_DEPTH = 32

Syntax = Tree[Token]

_DECIMAL_POINT = "write numbers with a decimal point and no thousands separator"
_DECIMAL_COMMA = re.compile(r"""("[^"]*"|'[^']*'|[A-Za-z_^][\w.]*)|[0-9],[0-9]""")
# What comes before the fault and what starts at it, with the likely cause. The first match serves.
_HINTS = (
    (r"\d\s*in\s+", r"duty|joint|row|\[", "`in` after a number means inches; put it in brackets"),
    (r"\d\s+", r"\d+/\d", "write a fraction of an inch as a decimal: 1.5 in"),
    (r"\d\s+", r"1/min", "write rpm"),
    (r"\d\s*", r"[\d_,]", _DECIMAL_POINT),
    (r"[A-Za-z]", r"[23²³]", "write a power with ^, as in mm^2"),
    ("", "=<|≤", "write <="),
    ("", "=>|≥", "write >="),
    ("<", ">", "write !="),
    ("", r"=|is\b", "write == to compare"),
    ("", r"&|(?i:and)\b", "write `and` between two conditions"),
    ("", r"\||(?i:or)\b", "write `or` between two conditions"),
    ("", "!", "write `not`, or != to compare"),
    (r"\*", r"\*", "write a power with ^"),
    ("", r"(to|between)\b", "a range stands in a list: x in [3 mm to 5 mm]"),
    ("", ",", "a list stands in [ ]"),
    ("", "[“”„‘]", 'write text in straight quotes: "…"'),
    ("", '"', "text needs a closing quote; for inches write `in`"),
    ("", "[<>]", "compare two values at a time, and join comparisons with `and`"),
    ("", "", "an operator, a value or a bracket is missing or out of place"),
)


class ExpressionError(CardanError):
    """A fault at a character of an expression."""

    def __init__(self, message: str, offset: int) -> None:
        super().__init__(message)
        self.offset = offset


@cache
def _parser() -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", propagate_positions=True)


# Releases share this cache of 4,096 texts, so that a reload parses only what was edited.
@lru_cache(maxsize=4096)
def parse(text: str) -> Syntax:
    """The tree of an expression."""
    if len(text) > MAX_LENGTH:
        message = f"the expression is longer than {MAX_LENGTH:,} characters; split it into formulas"
        raise ExpressionError(message, 0)
    for match in _DECIMAL_COMMA.finditer(text):
        # In a call or a list, 1,5 would pass for two values.
        if not match[1]:
            message = f"{_DECIMAL_POINT}, and put a space after a comma between two values"
            raise ExpressionError(message, match.start() + 1)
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
    hint = next(
        hint
        for before, start, hint in _HINTS
        if re.match(start, text[offset:]) and re.search(f"{before}$", text[:offset])
    )
    return ExpressionError(f"unexpected {quoted(found)}; {hint}", offset)
