"""The kinds of cell. Each is a string, whose class says what the spreadsheet stored."""

import re
from datetime import datetime, timedelta
from typing import Self

from cardan.errors import BadValueError, quoted

# How a text starts if a spreadsheet would run it, or would once it had lost its apostrophes.
FORMULA = re.compile(r"'*(?:[\t\r]|\s*[-=+@])")
_ERROR = re.compile(r"#(?:[A-ZÜ/0]{2,9}[!?]|N/[AD]|NV)")
_NUMERAL = re.compile(r"([0-9]+)(?:[.,]([0-9]+))?")
_BLANKS = frozenset(("", "-", "--", "–", "—", "n/a", "n.a.", "k.a.", "k. a."))


class Number(str):
    """A number that the file has typed as one, so that its point is a decimal point."""

    __slots__ = ()


class Unreadable(str):
    """A cell with no value to trust, such as a date or an error. `reason` tells the user why."""

    reason: str

    def __new__(cls, text: str, reason: str) -> Self:
        cell = super().__new__(cls, text)
        cell.reason = reason
        return cell


def error_cell(error: str) -> Unreadable:
    """A cell that shows an error, such as #DIV/0!."""
    return Unreadable(error, f"the cell holds the error {quoted(error)}; mend its formula")


def date_cell(shown: str) -> Unreadable:
    """A cell that the spreadsheet took for a date or a time, as it does with 1-2 or 12.5."""
    remedy = "format the cell as text and type it again"
    return Unreadable(shown, f"the spreadsheet made a date or a time of it ({shown}); {remedy}")


def date_of_serial(days: float) -> Unreadable:
    """The cell of a date that is stored as a count of days."""
    if not 0 <= days < 2_900_000:
        return date_cell("a date")
    moment = datetime(1899, 12, 30) + timedelta(seconds=round(days * 86_400))
    return date_cell(str(moment.time() if days < 1 else moment).removesuffix(" 00:00:00"))


def uncalculated(formula: str) -> Unreadable:
    """The cell of a formula whose result is missing, or may be a placeholder."""
    return Unreadable(
        f"={formula}",
        "the formula has no saved result that can be trusted; recalculate the workbook "
        "(Ctrl+Shift+F9 in LibreOffice) and save it again, or type the value",
    )


def text_of(cell: str) -> str:
    """The text of a cell. Raises BadValueError for one that is unreadable."""
    if type(cell) is Unreadable:
        raise BadValueError(cell.reason)
    if _ERROR.fullmatch(cell):
        raise BadValueError(error_cell(cell).reason)
    return cell.strip()


def is_blank(cell: str) -> bool:
    """Whether a cell is empty, or says that it is."""
    return cell.strip().lower() in _BLANKS


def as_number(text: str) -> str | None:
    """What a spreadsheet leaves of text that looks like a number: 105.2 of 105.20, 42 of 0042."""
    match = _NUMERAL.fullmatch(text)
    if not match:
        return None
    return f"{match[1].lstrip('0') or 0}.{match[2] or ''}".rstrip("0").rstrip(".")
