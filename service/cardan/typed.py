"""Numbers and quantities as people type them: `0,5 Nm`, `1 450 rpm`, `1-1/4"`, `12°30'`.

Text with two readings is refused, never guessed.
"""

import math
import re
import unicodedata

from cardan.errors import BadValueError, quoted
from cardan.units import (
    ANGLE,
    LENGTH,
    SPEED,
    Dimension,
    Unit,
    parse_unit,
    takes,
    without_tolerance_class,
)

MAX_LENGTH = 80
FLAGS = dict.fromkeys(("true", "yes", "y", "x", "1", "ja", "j", "wahr", "oui", "vrai"), True)
FLAGS |= dict.fromkeys(("false", "no", "n", "0", "nein", "falsch", "non", "faux"), False)

# Not NFKC, which would turn 1¼ into 11/4 and 10³ into 103.
_PLAIN_CHARACTERS = str.maketrans(
    {"−": "-", "–": "-", "‐": "-", "‑": "-", "⁄": "/", "∕": "/", "º": "°", "˚": "°"}
    | {"’": "'", "′": "'", "″": '"', "”": '"', "\u200b": "", "\ufeff": ""}
    | {
        fraction: " " + unicodedata.normalize("NFKC", fraction).replace("⁄", "/")
        for fraction in "¼½¾⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
    }
)
_DIAMETER_SIGNS = "Øø⌀∅Φφ"
_FLOAT = re.compile(r"-?[0-9]{1,20}(?:\.[0-9]{1,20})?")
_NUMBER = re.compile(
    r"""(?P<sign>[+-]?)\ ?(?:
        (?:(?P<whole>\d+)(?:\ ?-\ ?|\ ))?(?P<numerator>\d+)\ ?/\ ?(?P<denominator>\d+)
      | (?P<digits>[1-9]\d{0,2}(?:[\ ']\d{3}(?!\d))+(?:[.,]\d+)? | \d+(?:[.,]\d+)* | [.,]\d+)
        (?:\.?(?P<exponent>[eE][+-]?\d+))?
    )""",
    re.VERBOSE | re.ASCII,
)
_MINUTES = re.compile(
    r"""(-?)(\d+) ?° ?([0-5]?\d(?:[.,]\d+)?) ?'(?: ?([0-5]?\d(?:[.,]\d+)?) ?(?:"|''))?""", re.ASCII
)
_REST_OF_RANGE = re.compile(r"(?:-|\.{2,3}|…|to|bis) ?[-+]?\d")
# Elsewhere 16/20 or 1450/2900 is more likely to be two figures than their quotient.
_SOLD_IN_FRACTIONS = ("in", "hp")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*")


def parse_number(text: str, decimal_mark: str | None = None) -> float:
    """A number without a unit. `decimal_mark`, "," or ".", settles `1,450` and `1.450`."""
    if decimal_mark != "," and _FLOAT.fullmatch(text):
        return float(text)
    split = _split(_tidy(text), decimal_mark)
    if split is None or split[1] not in ("", "."):
        raise BadValueError(f"{quoted(text)} is not a plain number")
    return split[0]


def parse_quantity(
    text: str, dimension: Dimension, bare: Unit | None = None, decimal_mark: str | None = None
) -> tuple[float, Unit]:
    """The number as typed, and its unit. `bare` is the unit of a number typed without one."""
    # 3.175 is a usual size, but nobody states a speed to a thousandth.
    may_be_thousands = dimension == SPEED and decimal_mark is None and "." in text
    if bare and decimal_mark != "," and not may_be_thousands and _FLOAT.fullmatch(text):
        return float(text), bare
    tidy = _tidy(text)
    if dimension == LENGTH:
        tidy = tidy.lstrip(_DIAMETER_SIGNS).strip()
    angle = _MINUTES.fullmatch(tidy) if dimension == ANGLE else None
    if angle:
        sign, *parts = angle.groups("0")
        degrees = sum(float(part.replace(",", ".")) / 60**i for i, part in enumerate(parts))
        return -degrees if sign else degrees, parse_unit("deg")
    split = _split(tidy, decimal_mark)
    if split is None:
        raise BadValueError(f"{quoted(text)} is not a number; it takes {takes(dimension)}")
    number, symbol, typed = split
    if _REST_OF_RANGE.match(symbol):
        raise BadValueError(f"{quoted(text)} is a range; give one figure")
    has_unit = without_tolerance_class(symbol) if dimension == LENGTH else symbol
    unit = bare if bare and not has_unit else parse_unit(symbol, dimension)
    if may_be_thousands and number < 1000:
        grouped = _GROUPED.fullmatch(typed["digits"] or "")
        if grouped:
            raise ambiguous(grouped[0])
    is_quotient = typed["numerator"] not in (None, "1") and not typed["whole"]
    if is_quotient and (unit.symbol not in _SOLD_IN_FRACTIONS or not _is_reduced(typed)):
        raise BadValueError(
            f"{quoted(typed[0])} is ambiguous: write {number:.6g} if it is a fraction, "
            "or else one of its two figures"
        )
    return number, unit


def ambiguous(digits: str, context: str = "") -> BadValueError:
    """The error for a number such as 1,450, with both of its readings."""
    whole, decimals = re.split("[.,]", digits)
    decimal = f"{whole}.{decimals}".rstrip("0").rstrip(".")
    # A fourth decimal is the only way to write 3.175 that has one reading.
    plain = f"{decimal}0" if _GROUPED.fullmatch(decimal) else decimal
    return BadValueError(
        f"{quoted(digits)} is ambiguous{context}: "
        f"write {whole}{decimals} or {plain}, whichever you mean"
    )


def _is_reduced(fraction: re.Match[str]) -> bool:
    return math.gcd(int(fraction["numerator"]), int(fraction["denominator"])) == 1


def _tidy(text: str) -> str:
    text = text.strip()
    if len(text) > MAX_LENGTH:
        raise BadValueError(f"{quoted(text)} is longer than {MAX_LENGTH} characters")
    return " ".join(text.translate(_PLAIN_CHARACTERS).split())


def _split(text: str, decimal_mark: str | None) -> tuple[float, str, re.Match[str]] | None:
    """The number that `text` begins with, the rest, and how the number was typed."""
    match = _NUMBER.match(text)
    if match is None:
        return None
    if match["digits"]:
        number = float(_with_point(match["digits"], decimal_mark) + (match["exponent"] or ""))
    else:
        numerator, denominator = int(match["numerator"]), int(match["denominator"])
        if denominator == 0 or (match["whole"] and numerator >= denominator):
            raise BadValueError(f"{quoted(match[0])} is not a fraction such as 3/8 or 1-1/4")
        number = int(match["whole"] or 0) + numerator / denominator
    if not math.isfinite(number):
        raise BadValueError(f"{quoted(match[0])} is too large")
    return -number if match["sign"] == "-" else number, text[match.end() :].strip(), match


def _with_point(digits: str, decimal_mark: str | None) -> str:
    """The digits as `float` reads them: a decimal point, and no marks between thousands."""
    marks = re.findall("[.,]", digits)
    grouped = _GROUPED.fullmatch(digits)
    if grouped:
        mark = grouped[1]
        thousands = digits.replace(mark, "")
        if len(marks) > 1 or decimal_mark not in (None, mark):
            return thousands
        if mark == "," and decimal_mark is None:
            raise ambiguous(digits)
    if len(marks) <= 1:
        return re.sub("[ ']", "", digits).replace(",", ".")
    whole, _, decimals = digits.rpartition(marks[-1])
    if marks[0] == marks[-1] or not _GROUPED.fullmatch(whole):
        raise BadValueError(f"{quoted(digits)} is not a number: check its commas and points")
    return f"{whole.replace(marks[0], '')}.{decimals}"
