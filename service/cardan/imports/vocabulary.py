"""What makers print that only an import needs to understand.

It is here and not in the catalogue's `attributes.yaml` so that an older catalogue gains it too.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from cardan.names import Field
from cardan.sheets.headings import Names

_FIGURE = r"([-+−]?\d{1,9}(?:[.,]\d{1,9})?)"
_TWO_FIGURES = re.compile(rf"{_FIGURE} ?(?:[-–…/x×]|\.{{2,3}}|to|bis) ?{_FIGURE}([^\d/]*)")

# Further headings of a column.
HEADINGS = {
    "part_number": ("Code", "Ordering code", "Model"),
    "bores": ("Std bore", "Std bores", "Stock bore", "Standardbohrung"),
    "length": ("Compressed length", "Collapsed length", "Retracted length", "Length closed"),
    "length_max": ("Open length", "Length extended", "Length open"),
    "stroke": ("Slip", "Hub max", "Length compensation", "Längenausgleich"),
    "max_angle": ("Max bend", "Max bend angle", "Bend angle", "Max deflection", "Max misalignment"),
    "factor": ("Correction value", "Correction", "Multiplier", "Angle factor", "Korrekturwert"),
}

# The letter before a bore, as in K 11 and in DIN 808-25-K12-56-EG.
BORE_LETTERS = {"B": "round", "K": "keyway", "V": "square"}

# The parts of a designation that say what kind of joint it is.
SUFFIXES = {
    "EG": {"arrangement": "single", "bearing": "plain"},
    "DG": {"arrangement": "double", "bearing": "plain"},
    "EW": {"arrangement": "single", "bearing": "needle"},
    "DW": {"arrangement": "double", "bearing": "needle"},
}

# What a drawing's symbol, such as d2 or l1, may stand for.
SYMBOLS = {"d": ("diameter", "bores"), "s": ("bores",), "l": ("length", "stroke", "length_max")}

# A table of factors, and the table for a maker who prints their reciprocals. A family has one.
RECIPROCAL_TABLES = {"angle_factors": "angle_multipliers"}

# Limits that only one method reads. The `printed` rules hold a part to the others under any method.
LIMITS_OF_ONE_METHOD = ("rated_speed", "rated_angle", "wear_limit", "life_torque")

# Words which show that a column with no unit may hold a limit.
LIMIT_WORDS = {
    "a torque": ("torque", "drehmoment"),
    "a speed": ("speed", "drehzahl"),
    "an angle": ("angle", "bend", "winkel"),
    "a temperature": ("temp",),
}


def two_figures(cell: str) -> tuple[str, str] | None:
    """The figures of a cell such as `150-35` or `18 x 14 mm`, each with the cell's unit."""
    found = _TWO_FIGURES.fullmatch(cell.strip()) if type(cell) is str else None
    return (found[1] + found[3], found[2] + found[3]) if found else None


def with_headings(fields: list[Field], headings: Mapping[str, Sequence[str]]) -> list[Field]:
    """The fields, with those of some more headings that do not name a field already."""
    match = Names(fields).match
    more = {name: [text for text in texts if not match(text)] for name, texts in headings.items()}
    return [replace(f, aliases=(*f.aliases, *more.get(f.name, ()))) for f in fields]
