"""Whether a table writes decimal points or decimal commas, as its own numbers show."""

import re
from collections.abc import Iterable
from functools import cached_property

from cardan.sheets.cells import Number, text_of
from cardan.typed import ambiguous
from cardan.units import SPEED, Dimension

_DIGITS = re.compile(r"[0-9]*(?:[.,][0-9]+)+")
_TWO_READINGS = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9]|[.,][0-9])")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})+")
_IN_INCHES = re.compile(r"""[0-9]\s*(?:in|inch|inches|zoll|["″”])\s*$""", re.IGNORECASE)
_OTHER = {".": ",", ",": "."}
_LONGEST_FIGURES = 2_000


class Notation:
    """Says how to read a number such as 1.450, which may be 1450 or 1.45.

    `figures` are the table's cells of figures. They are read once, when such a number turns up.
    `point_is_usual` lets 1.450 be a decimal where no number says otherwise, as between commas.
    """

    def __init__(self, figures: Iterable[str], *, point_is_usual: bool) -> None:
        self._figures = figures
        self._point_is_usual = point_is_usual

    def mark(self, cell: str, dimension: Dimension | None) -> str | None:
        """The decimal mark with which to read a cell. Raises BadValueError if it may be either."""
        if type(cell) is Number:
            return "."
        found = _TWO_READINGS.findall(text_of(cell))
        if not found:
            return None
        mark = self.likely_mark(cell)
        digits, is_decimal = found[0], (mark or ".") in "".join(found)
        if dimension == SPEED and is_decimal:
            # Nobody states a speed to a thousandth, whatever the other columns do.
            raise ambiguous(digits, " as a speed")
        # People who write decimal commas still write inches with a point, as in 0.5 in.
        if _IN_INCHES.search(cell):
            if not is_decimal and "." in digits:
                raise ambiguous(digits, " in inches")
        elif mark and all(self._marks[mark]) and not (self._point_is_usual and "." in digits):
            raise ambiguous(digits, ", and a figure in inches does not settle it")
        return mark

    def likely_mark(self, cell: str) -> str | None:
        """The decimal mark that the table's other figures show, whatever the cell measures."""
        if type(cell) is Number:
            return "."
        found = _TWO_READINGS.findall(text_of(cell))
        if not found:
            return None
        if len(self._marks) == 1:
            return next(iter(self._marks))
        if not self._marks and self._point_is_usual and "," not in "".join(found):
            return None
        raise ambiguous(found[0], ", and the file's other numbers do not settle it")

    @property
    def shows_points(self) -> bool:
        return "." in self._marks

    @cached_property
    def _marks(self) -> dict[str, set[bool]]:
        """Each decimal mark that some figures show, and whether those are points in inches."""
        marks: dict[str, set[bool]] = {}
        for cell in self._figures:
            if type(cell) is not Number and ("." in cell or "," in cell):
                start = cell[:_LONGEST_FIGURES]
                for mark in filter(None, map(_decimal_mark, _DIGITS.findall(start))):
                    is_inch_point = mark == "." and _IN_INCHES.search(start) is not None
                    marks.setdefault(mark, set()).add(is_inch_point)
        return marks


def _decimal_mark(digits: str) -> str:
    """The decimal mark that a number shows by itself, if it shows one."""
    thousands = _THOUSANDS.fullmatch(digits)
    if thousands:
        return _OTHER[thousands[1]]
    last = digits.rstrip("0123456789")[-1]
    # 1.2.2024 and 6,8,10 are no numbers, and show nothing.
    return last if digits.count(last) == 1 and not _TWO_READINGS.fullmatch(digits) else ""
