"""Cells. Each is text; these kinds say what a spreadsheet has already done to it."""

import re
from datetime import datetime, timedelta
from functools import lru_cache

from cardan.errors import BadValueError, quoted
from cardan.units import is_unit

# How a text starts if a spreadsheet would run it, or would once it had lost its apostrophes.
FORMULA = re.compile(r"'*(?:[\t\r]|\s*[-=+@])")
_ERROR = re.compile(r"#(?:[A-ZÜ/0]{2,9}[!?]|N/[AD]|NV)")
_NUMERAL = re.compile(r"([0-9]+)(?:[.,]([0-9]+))?")
_BLANKS = frozenset(("", "-", "--", "–", "—", "n/a", "n.a.", "k.a.", "k. a."))
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[(?![hms]+\])[^\]]*\]')
_TRAILING_LITERALS = re.compile(r'(?:"[^"]*"|\\.|[ °])+$')


class Number(str):
    """A number that the file has typed as one, so that its point is a decimal point."""

    __slots__ = ()


class LostValue(str):
    """A date or an error: what was typed into the cell is lost."""

    __slots__ = ()


DATE = LostValue("a date")


def text_of(cell: str) -> str:
    """The text of a cell that must not be a date or an error."""
    if _ERROR.fullmatch(cell) or (type(cell) is LostValue and cell.startswith("#")):
        raise BadValueError(f"the cell holds the error {quoted(cell)}; mend its formula")
    if type(cell) is LostValue and cell.startswith("="):
        raise BadValueError("the formula has no saved result; open the workbook and save it again")
    if type(cell) is LostValue:
        raise BadValueError(
            f"the spreadsheet made a date or a time of it ({cell}); "
            "format the cell as text and type it again"
        )
    return cell.strip()


def is_blank(cell: str) -> bool:
    """Whether a cell is empty, or says that it is."""
    return cell.strip().lower() in _BLANKS


def as_number(text: str) -> str | None:
    """What a spreadsheet leaves of text that looks like a number: 105.2 of 105.20, 42 of 0042."""
    if not (match := _NUMERAL.fullmatch(text)):
        return None
    return f"{match[1].lstrip('0') or 0}.{match[2] or ''}".rstrip("0").rstrip(".")


def formatted(value: float, code: str) -> str:
    """A number with all its digits, and what its format adds: zeros, a percent sign, a unit."""
    is_date, is_percent, whole, decimals, unit = _read_format(code)
    if is_date:
        return _date(value)
    if is_percent:
        return Number(f"{value * 100:.15g}%")
    text = f"{value:.15g}"
    if whole > 1 or decimals:
        padded = f"{value:0{whole + decimals + bool(decimals)}.{decimals}f}"
        text = padded if float(padded) == float(text) else text
    return Number(text + unit)


@lru_cache(maxsize=1024)
def _read_format(code: str) -> tuple[bool, bool, int, int, str]:
    code = code[:255].partition(";")[0]
    bare = _LITERAL.sub("", code).strip(" °")
    zeros = re.fullmatch(r"(0{1,20})(?:\.(0{1,20}))?", bare)
    whole, decimals = map(len, zeros.groups("")) if zeros else (0, 0)
    suffix = _TRAILING_LITERALS.search(code)
    unit = re.sub(r'["\\]', "", suffix[0].replace('\\"', "″")).strip() if suffix else ""
    # A comma at the end shows thousands, and then the unit is not the number's own.
    if bare.endswith(",") or not is_unit(unit):
        unit = ""
    is_date = (
        re.search("[dmyhs]", bare, re.IGNORECASE) is not None and "standard" not in bare.lower()
    )
    return is_date, "%" in bare, whole, decimals, unit and f" {unit}"


def _date(days: float) -> LostValue:
    if not 0 <= days < 2_900_000:
        return DATE
    moment = datetime(1899, 12, 30) + timedelta(seconds=round(days * 86_400))
    return LostValue(moment.time() if days < 1 else str(moment).removesuffix(" 00:00:00"))
