"""Reads a cell together with its number format: 0.1 in the format `0.0 "kNm"` is 0.1 kNm.

The codes are those of ECMA-376, part 1, 18.8.31. A number keeps all its digits, however few its
format shows. Words of the format that are no unit stay in the text, so that a column of figures
refuses the cell instead of reading a part of it.
"""

import operator
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from cardan.errors import quoted
from cardan.sheets.cells import Number, Unreadable, date_of_serial
from cardan.sheets.grids import Span
from cardan.units import is_unit

_LONGEST_CODE = 255
_TOKEN = re.compile(
    r"""(?P<separator>;)
      | "(?P<quoted>[^"]*)"? | \\(?P<escaped>.) | \[\$(?P<currency>[^\]-]*)[^\]]*\]
      | (?P<condition>\[[<>=]{1,2}\ *-?[0-9]+(?:\.[0-9]+)?\])
      | (?P<digits>general|standard|@|[.,]*[0#?][0#?.,]*(?:e[-+]?0+|/[0-9#?]+)?)
      | (?P<date>\[[hms]+\]|[dmyhs])
      | (?P<padding>[_*].|\[[^\]]*\])
      | (?P<percent>%)
      | (?P<other>.)""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    ">": operator.gt,
    ">=": operator.ge,
    "<>": operator.ne,
}
# What a format that divides by 1,000 once or twice writes to say so: 2.5k, 2.5 Mio.
_MULTIPLES = {
    1: re.compile(r"(?:k|K|Tsd\.?|thousand)(?: |$)"),
    2: re.compile(r"(?:M|Mio\.?|million)(?: |$)"),
}
# The x of a factor, as in 1.5x, and the usual currencies.
_IDLE_WORDS = frozenset(("x", "×", "EUR", "USD", "GBP", "CHF", "SEK", "PLN", "CZK", "JPY", "CNY"))
_FIGURE = re.compile(r"-?[0-9.]+(?:e[-+][0-9]+)?")


class RangeFormat(NamedTuple):
    """A format that a range of cells may have, as from conditional formatting."""

    span: Span
    code: str


@dataclass(frozen=True)
class _Section:
    """One of a format's parts between semicolons. `texts` stand around its runs of `digits`."""

    digits: tuple[str, ...]
    texts: tuple[str, ...]
    condition: str
    is_date: bool
    is_percent: bool

    def applies_to(self, value: float) -> bool:
        limit = self.condition.lstrip("<>=")
        compare = _COMPARISONS.get(self.condition.removesuffix(limit), operator.eq)
        return not self.condition or compare(value, float(limit))


def formatted(value: float, code: str) -> str:
    """A number with all its digits, and what its format adds: zeros, a percent sign, a unit."""
    section = _section_for(value, _sections(code))
    if section.is_date:
        return date_of_serial(value)
    if not section.digits:
        return Number(f"{value:.15g}")
    if section.digits[1:] and not any("/" in digits for digits in section.digits):
        return _spread(value, section)
    before, after = _meaningful(section.texts[0]), _meaningful(section.texts[-1])
    if value <= 0:
        before, after = before.strip("-−– "), after.rstrip("-−– ")
    if is_unit(before) and not after:
        before, after = "", before
    if section.is_percent:
        return Number(f"{before}{value * 100:.15g}% {after}".strip())
    digits = section.digits[-1]
    # A comma with no digit after it divides by 1,000.
    divisions = len(re.findall(r",(?=,*(?:\.|$))", digits))
    if divisions:
        multiple = _MULTIPLES.get(divisions)
        if multiple and multiple.match(after):
            after = multiple.sub("", after, count=1)
        elif after:
            value /= 1000**divisions
        else:
            return _two_readings(f"{value:.15g}", f"{value / 1000**divisions:.15g}", "its format")
    gap = " " if is_unit(after) or section.texts[-1].startswith(" ") else ""
    return Number(f"{before}{_padded(value, digits)}{gap}{after}".strip())


def formatted_text(text: str, code: str) -> str:
    """A text with what its format adds, as `@ "kNm"` does."""
    if "@" not in code or not text.strip():
        return text
    section = _sections(code)[-1]
    return text.join(section.texts) if section.digits == ("@",) else text


def codes_within(formats: Iterable[RangeFormat], lines: range, column: int) -> list[str]:
    """The codes that a cell may have on any of some lines."""
    return [
        code
        for (top, bottom, left, right), code in formats
        if top < lines.stop and lines.start <= bottom and left <= column <= right
    ]


def unless_shown_otherwise(cell: str, value: float | str, codes: Iterable[str], source: str) -> str:
    """The cell of a number or a text, or a refusal if one of the `codes` gives it another unit.

    These are formats that may or may not be in force, such as conditional ones.
    """
    for code in codes:
        other = formatted_text(value, code) if isinstance(value, str) else formatted(value, code)
        if other != value and _FIGURE.sub("", other) not in ("", _FIGURE.sub("", cell)):
            return _two_readings(cell, other, source)
    return cell


def _two_readings(one: str, other: str, source: str) -> Unreadable:
    return Unreadable(
        f"{one} or {other}",
        f"the cell holds {quoted(one)}, but {source} shows {quoted(other)}; "
        "type the figure with its unit, or take that format away",
    )


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[_Section]:
    sections: list[list[tuple[str, str]]] = [[]]
    for token in _TOKEN.finditer(code[:_LONGEST_CODE]):
        if token["separator"]:
            sections.append([])
        elif token.lastgroup:
            sections[-1].append((token.lastgroup, token[token.lastgroup]))
    return list(map(_section, sections))


def _section(tokens: list[tuple[str, str]]) -> _Section:
    digits, texts = [], [""]
    shown = (token for token in tokens if token[0] not in ("condition", "padding", "percent"))
    for are_digits, run in groupby(shown, lambda token: token[0] == "digits"):
        text = "".join(text for _, text in run)
        if are_digits:
            digits.append(text)
            texts.append("")
        else:
            texts[-1] = text
    kinds = dict(tokens)
    condition = kinds.get("condition", "").strip("[]")
    return _Section(tuple(digits), tuple(texts), condition, "date" in kinds, "percent" in kinds)


def _section_for(value: float, sections: list[_Section]) -> _Section:
    """Without conditions, the sections are for positive numbers, negative ones, zero and text."""
    numeric = [section for section in sections[:3] if section.digits != ("@",)] or sections
    if any(section.condition for section in numeric):
        fitting = [section for section in numeric if section.applies_to(value)]
        # A second section of three that states no condition is still for negative numbers.
        if numeric[2:] and not numeric[1].condition and value >= 0:
            fitting = [section for section in fitting if section is not numeric[1]]
        return fitting[0] if fitting else _sections("")[0]
    index = 0 if value > 0 else 1 if value < 0 else 2
    return numeric[index if index < len(numeric) else 0]


@lru_cache(maxsize=1024)
def _meaningful(text: str) -> str:
    """A format's text, less currencies and the signs that do not change a figure."""
    text = "".join(c for c in text if unicodedata.category(c) != "Sc")
    text = " ".join(text.split()).strip(" ()[]+±~≈≤<")
    return "" if text in _IDLE_WORDS else text


def _padded(value: float, digits: str) -> str:
    """The number with the zeros of a format such as 0.00 or 0000, which a part number needs."""
    text = f"{value:.15g}"
    zeros = re.fullmatch(r"(0{1,20})(?:\.(0{1,20}))?", digits)
    if not zeros:
        return text
    padded = f"{value:0{len(digits)}.{len(zeros[2] or '')}f}"
    return padded if float(padded) == float(text) else text


def _spread(value: float, section: _Section) -> str:
    """A number with text between its digits, as `000"."00` shows 105.20 for 10520."""
    pattern = "".join(section.digits)
    if not any(text.strip(" '\u2019\xa0\u202f") for text in section.texts[1:-1]):
        # Only the thousands are set apart, as in `# ##0 "Nm"`.
        before, after = ("".join(f"\\{c}" for c in section.texts[end]) for end in (0, -1))
        percent = "%" if section.is_percent else ""
        return formatted(value, before + pattern + percent + after)
    if value < 0 or value % 1 or pattern.strip("0#?"):
        return Unreadable(f"{value:.15g}?", "its format puts text between the digits; take it away")
    rest, shown = f"{value:0{pattern.count('0')}.0f}", section.texts[-1]
    for digits, text in zip(section.digits[:0:-1], section.texts[-2:0:-1], strict=True):
        rest, shown = rest[: -len(digits)], text + rest[-len(digits) :] + shown
    return section.texts[0] + rest + shown
