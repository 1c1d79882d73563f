"""Sizes as a drawing names them: "25 mm" and "5/8 in", and never "0.98425 in"."""

from fractions import Fraction

from cardan.units import format_quantity, parse_unit

_INCH = parse_unit("in")
_FINEST_FRACTION = 64
# Catalogues print an inch size in millimetres with three decimals: 3/16 in is 4.763 mm.
_TOLERANCE_MM = 0.001
_DIGITS = 6


def nominal_size(size_mm: float) -> str:
    """A length in the system that it belongs to, which is the one where it is a round figure."""
    inches = _INCH.from_base(size_mm)
    fraction = Fraction(round(inches * _FINEST_FRACTION), _FINEST_FRACTION)
    is_fraction = abs(_INCH.to_base(float(fraction)) - size_mm) <= _TOLERANCE_MM
    if is_fraction and not _has_decimals_at_most(size_mm, 0):
        return f"{_mixed_number(fraction)} in"
    if _has_decimals_at_most(inches, 3) and not _has_decimals_at_most(size_mm, 2):
        return format_quantity(inches, "in", _DIGITS)
    return format_quantity(size_mm, "mm", _DIGITS)


def _has_decimals_at_most(number: float, decimals: int) -> bool:
    return abs(number - round(number, decimals)) < 1e-9


def _mixed_number(fraction: Fraction) -> str:
    """Such as "2", "5/8" or "1-1/4"."""
    whole, rest = divmod(fraction, 1)
    return "-".join(str(part) for part in (whole, rest) if part) or "0"
