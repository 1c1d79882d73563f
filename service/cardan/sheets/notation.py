"""Whether a table writes decimal points or decimal commas, as its own numbers show."""

import re
from collections.abc import Iterable
from functools import cached_property

from cardan.sheets.cells import Number, text_of
from cardan.typed import ambiguous

_DIGITS = re.compile(r"[0-9]*(?:[.,][0-9]+)+")
_TWO_READINGS = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9]|[.,][0-9])")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})+")
_OTHER = {".": ",", ",": "."}
_LONGEST_FIGURES = 2_000


class Notation:
    """`figures` are the table's cells of figures, gone through once, and only if need be.

    `point_is_usual` lets 1.450 be a decimal where no number says otherwise: between commas, it is.
    """

    def __init__(self, figures: Iterable[str], *, point_is_usual: bool) -> None:
        self._figures = figures
        self._point_is_usual = point_is_usual

    def mark(self, cell: str) -> str | None:
        """The decimal mark with which to read a cell of figures."""
        if type(cell) is Number:
            return "."
        if not (doubtful := _TWO_READINGS.findall(text_of(cell))):
            return None
        if len(self._marks) == 1:
            return next(iter(self._marks))
        if not self._marks and self._point_is_usual and "," not in "".join(doubtful):
            return None
        raise ambiguous(doubtful[0], ", and the file's other numbers do not settle it")

    @property
    def shows_points(self) -> bool:
        return "." in self._marks

    @cached_property
    def _marks(self) -> set[str]:
        marks = set()
        for cell in self._figures:
            if type(cell) is not Number and ("." in cell or "," in cell):
                for digits in _DIGITS.findall(cell[:_LONGEST_FIGURES]):
                    if thousands := _THOUSANDS.fullmatch(digits):
                        marks.add(_OTHER[thousands[1]])
                    elif not _TWO_READINGS.fullmatch(digits):
                        last = digits.rstrip("0123456789")[-1]
                        # 1.2.2024 and 6,8,10 are no numbers, and show nothing.
                        marks.update(last if digits.count(last) == 1 else ())
        return marks
