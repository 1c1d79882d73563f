"""Numbers and quantities as people type them: `0,5 Nm`, `1 450 rpm`, `1-1/4"`, `12°30'`.

Text with two readings is refused, never guessed.
"""

import math
import re
import unicodedata

from cardan.errors import BadValueError, quoted
from cardan.units import ANGLE, LENGTH, Dimension, Unit, parse_unit, takes

MAX_LENGTH = 80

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
    if bare and decimal_mark != "," and _FLOAT.fullmatch(text):
        return float(text), bare
    tidy = _tidy(text)
    if dimension == LENGTH:
        tidy = tidy.lstrip(_DIAMETER_SIGNS).strip()
    if dimension == ANGLE and (angle := _MINUTES.fullmatch(tidy)):
        sign, *parts = angle.groups("0")
        degrees = sum(float(part.replace(",", ".")) / 60**i for i, part in enumerate(parts))
        return -degrees if sign else degrees, parse_unit("deg")
    split = _split(tidy, decimal_mark)
    if split is None:
        raise BadValueError(f"{quoted(text)} is not a number; it takes {takes(dimension)}")
    number, unit = split
    return number, bare if bare and not unit else parse_unit(unit, dimension)


def _tidy(text: str) -> str:
    text = text.strip()
    if len(text) > MAX_LENGTH:
        raise BadValueError(f"{quoted(text)} is longer than {MAX_LENGTH} characters")
    return " ".join(text.translate(_PLAIN_CHARACTERS).split())


def _split(text: str, decimal_mark: str | None) -> tuple[float, str] | None:
    """The number that `text` begins with, and the rest."""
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
    return -number if match["sign"] == "-" else number, text[match.end() :].strip()


def _with_point(digits: str, decimal_mark: str | None) -> str:
    """The digits as `float` reads them: a decimal point, and no marks between thousands."""
    marks = re.findall("[.,]", digits)
    if grouped := _GROUPED.fullmatch(digits):
        mark = grouped[1]
        thousands = digits.replace(mark, "")
        if len(marks) > 1 or decimal_mark not in (None, mark):
            return thousands
        if mark == "," and decimal_mark is None:
            decimal = digits.replace(",", ".").rstrip("0").rstrip(".")
            raise BadValueError(
                f"{quoted(digits)} is ambiguous: write {thousands} or {decimal}, whichever you mean"
            )
    if len(marks) <= 1:
        return re.sub("[ ']", "", digits).replace(",", ".")
    whole, _, decimals = digits.rpartition(marks[-1])
    if marks[0] == marks[-1] or not _GROUPED.fullmatch(whole):
        raise BadValueError(f"{quoted(digits)} is not a number: check its commas and points")
    return f"{whole.replace(marks[0], '')}.{decimals}"
