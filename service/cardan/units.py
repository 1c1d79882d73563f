"""A closed table of units, and the dimensions that they measure.

Numbers are held in mm, g, N, deg, rpm and degC, and in their products: a torque is in N.mm.
Speed is a base dimension and power is torque times speed, so no formula needs a 2π.
"""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, Self

from cardan.errors import BadValueError, quoted, suggestion


class Dimension(NamedTuple):
    """The exponents of the base units."""

    force: float = 0
    mass: float = 0
    length: float = 0
    speed: float = 0
    angle: float = 0
    temperature: float = 0

    def times(self, other: Self, exponent: float = 1) -> "Dimension":
        """This dimension, multiplied by a power of another."""
        return Dimension(*(round(a + b * exponent, 9) for a, b in zip(self, other, strict=True)))

    @property
    def noun(self) -> str:
        """The dimension in words: "a torque"."""
        return _NOUNS.get(self) or f"a quantity in {unit_of(self).symbol}"


NUMBER = Dimension()
FORCE = Dimension(force=1)
MASS = Dimension(mass=1)
LENGTH = Dimension(length=1)
SPEED = Dimension(speed=1)
ANGLE = Dimension(angle=1)
TEMPERATURE = Dimension(temperature=1)
TIME = Dimension(speed=-1)
TORQUE = Dimension(force=1, length=1)
POWER = Dimension(force=1, length=1, speed=1)
STRESS = Dimension(force=1, length=-2)
INERTIA = Dimension(mass=1, length=2)

_NOUNS = {
    NUMBER: "a plain number",
    FORCE: "a force",
    MASS: "a mass",
    LENGTH: "a length",
    SPEED: "a speed",
    ANGLE: "an angle",
    TEMPERATURE: "a temperature",
    TIME: "a time",
    TORQUE: "a torque",
    POWER: "a power",
    STRESS: "a stress",
    INERTIA: "a moment of inertia",
}


@dataclass(frozen=True, slots=True)
class Unit:
    """A unit, as its size in the base units."""

    symbol: str
    dimension: Dimension
    scale: float = 1.0
    zero: float = 0.0

    def to_base(self, number: float) -> float:
        """A number of this unit, in base units."""
        return (number - self.zero) * self.scale

    def from_base(self, number: float) -> float:
        """A number of base units, in this unit."""
        return number / self.scale + self.zero


PLAIN = Unit("", NUMBER)

# Exact by definition (NIST Special Publication 811, appendix B).
_INCH_MM = 25.4
_POUND_G = 453.59237
_KGF_N = 9.80665
_LBF_N = _POUND_G / 1000 * _KGF_N
_RAD_PER_S_RPM = 30 / math.pi
_WATT = 1000 * _RAD_PER_S_RPM

# Symbol, dimension, scale, other spellings, UN/ECE Recommendation 20 code.
_TABLE: tuple[tuple[str, Dimension, float, str, str], ...] = (
    ("%", NUMBER, 0.01, "percent pct", "P1"),
    ("mm", LENGTH, 1, "millimetre millimetres millimeter millimeters", "MMT"),
    ("cm", LENGTH, 10, "", "CMT"),
    ("m", LENGTH, 1000, "metre metres meter meters", "MTR"),
    ("in", LENGTH, _INCH_MM, "inch inches zoll \" ′′ '' ” “", "INH"),
    ("ft", LENGTH, 12 * _INCH_MM, "foot feet", "FOT"),
    ("g", MASS, 1, "gram grams", "GRM"),
    ("kg", MASS, 1000, "kilogram kilograms", "KGM"),
    ("lb", MASS, _POUND_G, "lbs lbm pound pounds", "LBR"),
    ("oz", MASS, _POUND_G / 16, "ounce ounces", "ONZ"),
    ("N", FORCE, 1, "newton newtons", "NEW"),
    ("daN", FORCE, 10, "", ""),
    ("kN", FORCE, 1000, "", "B47"),
    ("lbf", FORCE, _LBF_N, "", "C78"),
    ("kgf", FORCE, _KGF_N, "kp", "B37 B51"),
    ("deg", ANGLE, 1, "° degree degrees degs grad", "DD"),
    ("rad", ANGLE, 180 / math.pi, "radian radians", "C81"),
    ("arcmin", ANGLE, 1 / 60, "arcminute arcminutes winkelminuten", "D61"),
    (
        "rpm",
        SPEED,
        1,
        "r/min rev/min 1/min /min min-1 min^-1 u/min upm tr/min r.p.m.",
        "RPM M46 C94",
    ),
    # Not hertz: a motor's 50 Hz is its supply's frequency, and says little of its speed.
    ("rps", SPEED, 60, "r/s rev/s 1/s", "RPS C97"),
    ("rad/s", SPEED, _RAD_PER_S_RPM, "", "2A"),
    ("s", TIME, 1 / 60, "sec second seconds", "SEC"),
    ("min", TIME, 1, "minute minutes", "MIN"),
    ("h", TIME, 60, "hr hrs hour hours", "HUR"),
    ("Nm", TORQUE, 1000, "newtonmetre newtonmetres newtonmeter newtonmeters", "NU"),
    ("Nmm", TORQUE, 1, "", ""),
    ("mNm", TORQUE, 1, "", "D83"),
    ("Ncm", TORQUE, 10, "cnm", "F88"),
    ("daNm", TORQUE, 1e4, "", ""),
    ("kNm", TORQUE, 1e6, "", "B48"),
    ("kgf.m", TORQUE, _KGF_N * 1000, "kgm kpm mkg mkp", "B38"),
    ("kgf.cm", TORQUE, _KGF_N * 10, "kgcm kpcm", ""),
    (
        "lbf.in",
        TORQUE,
        _LBF_N * _INCH_MM,
        "lbin lbsin inlb inlbs inlbf inchpound inchpounds",
        "F21 IA",
    ),
    (
        "lbf.ft",
        TORQUE,
        _LBF_N * _INCH_MM * 12,
        "lbft lbsft ftlb ftlbs ftlbf footpound footpounds poundfeet",
        "M92",
    ),
    ("ozf.in", TORQUE, _LBF_N * _INCH_MM / 16, "ozin inoz inozf", "L41"),
    ("W", POWER, _WATT, "watt watts", "WTT"),
    ("kW", POWER, _WATT * 1000, "kilowatt kilowatts", "KWT"),
    ("hp", POWER, _WATT * 550 * 0.3048 * _LBF_N, "bhp horsepower", "BHP"),
    ("PS", POWER, _WATT * 75 * _KGF_N, "cv", "HJ A25"),
    # Named, because people run them together: kgm² is not the square of the torque kgm.
    ("kg.m^2", INERTIA, 1e9, "kgm2", "B32"),
    ("kg.cm^2", INERTIA, 1e5, "kgcm2", "F18"),
    ("kg.mm^2", INERTIA, 1e3, "kgmm2", "F19"),
    ("g.cm^2", INERTIA, 100, "gcm2", ""),
    ("lb.ft^2", INERTIA, _POUND_G * (12 * _INCH_MM) ** 2, "lbft2", "K65"),
    ("lb.in^2", INERTIA, _POUND_G * _INCH_MM**2, "lbin2", "F20"),
    ("oz.in^2", INERTIA, _POUND_G / 16 * _INCH_MM**2, "ozin2", ""),
    ("MPa", STRESS, 1, "", "MPA C56"),
    ("GPa", STRESS, 1000, "", "A89"),
    ("bar", STRESS, 0.1, "", "BAR"),
    ("psi", STRESS, _LBF_N / _INCH_MM**2, "", "PS"),
    ("ksi", STRESS, 1000 * _LBF_N / _INCH_MM**2, "", ""),
)
_TEMPERATURES = (
    (Unit("degC", TEMPERATURE), "°c c celsius centigrade", "CEL"),
    (Unit("degF", TEMPERATURE, 5 / 9, 32), "°f f fahrenheit", "FAH"),
    (Unit("K", TEMPERATURE, 1, 273.15), "kelvin", "KEL"),
)
_ROWS = [(Unit(*row[:3]), row[3], row[4]) for row in _TABLE] + list(_TEMPERATURES)
_JOINERS = re.compile(r"[\s.·⋅•*×-]+(?![\d])")


def _spelling(text: str) -> str:
    return _JOINERS.sub("", text).casefold()


_BY_SPELLING = {
    _spelling(name): unit for unit, names, _ in _ROWS for name in (unit.symbol, *names.split())
}
# These go by their code alone, as "mN", "MN" or "t" would be misread in people's text.
_CODED_ONLY = (
    Unit("4H", LENGTH, 0.001),  # micrometre
    Unit("DMT", LENGTH, 100),  # decimetre
    Unit("TNE", MASS, 1e6),  # tonne
    Unit("C20", FORCE, 0.001),  # millinewton
    Unit("B73", FORCE, 1e6),  # meganewton
    Unit("D62", ANGLE, 1 / 3600),  # second of angle
    Unit("C25", ANGLE, 0.18 / math.pi),  # milliradian
    Unit("B74", TORQUE, 1e9),  # meganewton metre
    Unit("C31", POWER, _WATT / 1000),  # milliwatt
    Unit("PAL", STRESS, 1e-6),  # pascal
    Unit("KPA", STRESS, 0.001),  # kilopascal
)
_BY_CODE = {code: unit for unit, _, codes in _ROWS for code in codes.split()}
_BY_CODE |= {unit.symbol: unit for unit in _CODED_ONLY}
# People write a pound or kilogram of force without its f.
_AS_FORCE = {"lb": "lbf", "kg": "kgf"}
_FACTOR = re.compile(r"([./]?)([^./^\d-]+)(?:\^?(-?\d))?")


# A class of ISO 286: capitals for a hole, small letters for a shaft, and then a grade. Only a
# hole's may touch the unit, or "mm6" would be metres.
_HOLE = r"(?:JS|Js|[A-HJKMNPR-VX-Z])(?:1[0-8]|[4-9])"
_SHAFT = r"(?:js|[a-hjkmnpr-vx-z])(?:1[0-8]|[4-9])"
_TOLERANCE_CLASS = re.compile(
    rf"(?:(?<![A-Z]){_HOLE}(?: ?/ ?{_SHAFT})?|(?<![A-Za-z]){_SHAFT})(?![\w/])"
)


@lru_cache(maxsize=1024)
def parse_unit(text: str, expected: Dimension | None = None) -> Unit:
    """The unit that `text` names. `expected` settles a double meaning, and is enforced."""
    if expected == LENGTH:
        text = without_tolerance_class(text)
    readings = _readings(text)
    for unit in readings:
        if expected in (None, unit.dimension):
            return unit
    if expected is None:
        symbols = [unit.symbol for unit, _, _ in _ROWS]
        raise BadValueError(f"unknown unit {quoted(text)}{suggestion(text, symbols)}")
    if not text.strip():
        raise BadValueError(f"which unit? It takes {takes(expected)}")
    found = f"is {readings[0].dimension.noun}" if readings else "is not a known unit"
    raise BadValueError(f"{quoted(text)} {found}; it takes {takes(expected)}")


def without_tolerance_class(text: str) -> str:
    """What follows the number of a size, less a class such as H7 or H7/g6: "mm" for "mm H7"."""
    return _TOLERANCE_CLASS.sub("", text, count=1).strip() if len(text) <= 40 else text


def is_unit(text: str) -> bool:
    """Whether `text` names a unit of any kind."""
    return bool(_readings(text))


def takes(dimension: Dimension) -> str:
    """What a field of this dimension takes: "an angle (deg, rad)"."""
    symbols = [unit.symbol for unit, _, _ in _ROWS if unit.dimension == dimension]
    if dimension == NUMBER:
        return "a percentage (%)"
    return f"{dimension.noun} ({', '.join(symbols)})" if symbols else dimension.noun


def _readings(text: str) -> list[Unit]:
    if len(text) > 40:
        return []
    text = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°"))
    text = text.replace("−", "-").strip()
    if _JOINERS.sub("", text).startswith("MN"):  # mega, which would fold into milli
        return []
    named = _BY_SPELLING.get(_spelling(text))
    force = (
        _BY_SPELLING[_AS_FORCE[named.symbol].casefold()]
        if named and named.symbol in _AS_FORCE
        else None
    )
    return [unit for unit in (named, _BY_CODE.get(text), force, _compound(text)) if unit]


def _compound(text: str) -> Unit | None:
    text = re.sub(r"\s*[·⋅*]\s*|\s+", ".", re.sub(r"\s*/\s*", "/", text))
    factors = _FACTOR.findall(text)
    if not factors or _FACTOR.sub("", text) or factors[0][0]:
        return None
    dimension, scale = NUMBER, 1.0
    for joiner, name, power in factors:
        unit = _BY_SPELLING.get(_spelling(name))
        if unit is None or unit.dimension == TEMPERATURE:
            return None
        exponent = int(power or 1) * (-1 if joiner == "/" else 1)
        dimension = dimension.times(unit.dimension, exponent)
        scale *= unit.scale**exponent
    return Unit(text, dimension, scale)


def _by_dimension(symbols: str) -> dict[Dimension, Unit]:
    return {unit.dimension: unit for unit in map(parse_unit, symbols.split())}


_METRIC = _by_dimension("Nm rpm deg mm N g degC kW MPa")
_INCH = _by_dimension("lbf.in in lbf lb degF hp psi lb.in^2 lbf.in/rad deg/lbf/in")


def unit_of(dimension: Dimension) -> Unit:
    """The metric unit that answers use for a dimension."""
    if dimension in _METRIC:
        return _METRIC[dimension]
    names = ("N", "g", "mm", "rpm", "deg", "degC")
    powers = [n if e == 1 else f"{n}^{e:g}" for n, e in zip(names, dimension, strict=True) if e]
    return Unit(".".join(powers), dimension)


def answer_unit(declared: Unit, *, inch: bool) -> Unit:
    """The unit in which to answer a value that its file declares in another."""
    dimension = declared.dimension
    return (_INCH.get(dimension) if inch else None) or _METRIC.get(dimension, declared)


def format_number(number: float, digits: int = 4) -> str:
    """A number for people: a few significant digits, never cutting into its whole part."""
    text = f"{number + 0.0:.{digits}g}"
    return f"{number:.0f}" if "e+" in text and abs(number) < 1e12 else text


def format_quantity(number: float, symbol: str, digits: int = 4) -> str:
    """A number and its unit for people: "12.5°", "0.5 Nm", "300 rad/s²", "8000 rpm·°"."""
    return format_number(number, digits) + _suffix(symbol)


@lru_cache(256)
def _suffix(symbol: str) -> str:
    raised = re.sub(r"\^([2-4])\b", lambda power: "²³⁴"[int(power[1]) - 2], symbol)
    product = re.sub(r"\.deg\b", "·°", raised).replace("°.", "°·")
    return _SUFFIXES.get(symbol, f" {product}")


_SUFFIXES = {"": "", "deg": "°", "%": "%", "degC": " °C", "degF": " °F"}
