"""Turns each row of a list into a request, or into what is wrong with it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from cardan.batch.columns import FILTERS, Listing
from cardan.batch.vocabulary import ARRANGEMENT, PART, REFERENCE
from cardan.errors import BadRequestError, BadValueError, Violation, bad_field, quoted, suggestion
from cardan.sheets.cells import is_blank, text_of
from cardan.sheets.grids import Row
from cardan.wire.enums import ARRANGEMENTS
from cardan.wire.typed_duty import BORE_ENDS, BOTH_BORES, read_duty
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.selection_pb2 import CheckRequest, LineError, SelectRequest

# Longer than any field may be, and far shorter than a request that would end the stream.
_LONGEST_CELL = 1000
_FILTER_COLUMNS = {f"filter.{field}": name for name, field in FILTERS.items()}


@dataclass(frozen=True)
class Line:
    """A row of the list, with its request or the reason why it has none."""

    row: Row
    request: SelectRequest | CheckRequest | BadRequestError


class LineReader:
    """Makes requests of a list's rows.

    `template` has what all lines share: the release, the units, and a selection's filter.
    Its reference, if it has one, is the order's.
    """

    def __init__(
        self, listing: Listing, template: SelectRequest, *, request_review: bool = False
    ) -> None:
        self._listing, self.is_drive = listing, listing.is_drive
        self._request_review = request_review
        self._sheet, self._template = listing.sheet, template
        self._held, self._duty_columns = listing.held, listing.duty_columns
        self._units = {name: c.unit for name, c in self._duty_columns.items() if c.unit}
        self._inputs, self._quantities = listing.inputs, listing.quantities
        self._figures = {column.name for column in listing.figure_columns}

    def lines(self) -> Iterator[Line]:
        for row in self._sheet.rows():
            try:
                yield Line(row, self._request(row))
            except BadRequestError as error:
                yield Line(row, error)

    def explain(self, row: Row, error: LineError) -> str:
        """An error in the table's own terms: each bad field is named by its cell and heading."""
        places: dict[str, dict[str, None]] = {}
        for violation in error.violations:
            places.setdefault(violation.description, {})[self._cell(row, violation.field)] = None
        if error.reason == "PART_NOT_FOUND":
            places[error.message] = {self._cell(row, PART): None}
        texts = [f"{', '.join(cells)}: {text}".lstrip(": ") for text, cells in places.items()]
        return "; ".join(texts) or error.message

    def is_other_item(self, row: Row, error: LineError) -> bool:
        """Whether a bad line is plainly no joint: it has no duty, and nothing like a known part."""
        if row.fault or self.is_drive(row):
            return False
        if not self._listing.part_of(row):
            # With no part, even a temperature alone asks for a selection.
            return all(is_blank(row.cells[c.index]) for c in self._duty_columns.values())
        return error.reason == "PART_NOT_FOUND" and not error.nearest

    def position(self, row: Row) -> str:
        """The line's place in its order. Without one of its own, the line's number stands in."""
        own, prefix = self._own_reference(row), f"{self._template.reference}/"
        if self._template.reference and own[: len(prefix)].casefold() == prefix.casefold():
            own = own[len(prefix) :]
        if own:
            return own
        return f"line {row.line}" if REFERENCE in self._held else str(row.line)

    def positions(self) -> Iterator[str]:
        return map(self.position, self._sheet.rows())

    def quantity(self, row: Row) -> int | None:
        """How many drives the line is for, in all. None if that is unclear."""
        return self._quantities.of(row)

    def why_quantity_is_unclear(self, row: Row) -> str:
        unit = self._quantities.other_unit(row)
        if unit:
            return (
                f"its unit is {quoted(unit)}, so it is unclear how many drives this is for; "
                "write the number of drives, with the unit pcs"
            )
        if self._quantities.listed(row) is None:
            return (
                "it is unclear how many drives this is for; write a whole number, such as 2 or 1200"
            )
        return (
            "it is unclear how many there are of this line's assembly; mend the assembly's line, "
            "or give --quantities-as-listed if no quantity is to be multiplied"
        )

    def _reference(self, row: Row) -> str:
        """The line's own, or ORDER/POS."""
        order = self._template.reference
        return f"{order}/{self.position(row)}" if order else self._own_reference(row)

    def _own_reference(self, row: Row) -> str:
        """The line's cell of that name, with a space where it was wrapped."""
        own = self._listing.cell(row, REFERENCE)[:_LONGEST_CELL]
        return re.sub(r" ?[\t\n\v\r]\s*", " ", own)

    def _cell(self, row: Row, field: str) -> str:
        name = field.removeprefix("duty.").removeprefix("extra.")
        name = _FILTER_COLUMNS.get(name.partition("[")[0], name)
        column = self._held.get(name)
        if name in BORE_ENDS and (column is None or is_blank(row.cells[column.index])):
            column = self._held.get(BOTH_BORES, column)
        if column is None:
            return name
        return f"{column.heading or name} ({self._sheet.address(row.line, column)})"

    def _request(self, row: Row) -> SelectRequest | CheckRequest:
        if row.fault:
            raise bad_field("", row.fault)
        violations: list[Violation] = []
        part, word = (self._text(row, name, violations) for name in (PART, ARRANGEMENT))
        arrangement = ARRANGEMENTS.get(word.casefold().removeprefix("arrangement_"))
        if word and not arrangement:
            unknown = f"{quoted(word)} is not known{suggestion(word, ARRANGEMENTS)}"
            violations.append(Violation(ARRANGEMENT, unknown))
        duty = self._duty(row, violations)
        # A part number settles these, so on its line they only describe.
        narrowed = {} if part else {n: self._text(row, n, violations) for n in FILTERS}
        if violations:
            raise BadRequestError(violations)
        if not part and not duty.ListFields():
            raise bad_field("", "the line has no duty and no part number")
        if part:
            return CheckRequest(
                part_number=part,
                arrangement=arrangement,
                duty=duty,
                units=self._template.units,
                view=self._template.view,
                release_id=self._template.release_id,
                reference=self._reference(row),
                request_review=self._request_review,
            )
        request = SelectRequest(duty=duty)
        request.MergeFrom(self._template)
        request.reference = self._reference(row)
        if arrangement:
            request.filter.arrangements[:] = [arrangement]
        for name, text in narrowed.items():
            if text:
                getattr(request.filter, FILTERS[name])[:] = text.split("|")
        return request

    def _text(self, row: Row, name: str, violations: list[Violation]) -> str:
        column = self._held.get(name)
        if column is None or is_blank(row.cells[column.index]):
            return ""
        try:
            return " ".join(text_of(row.cells[column.index])[:_LONGEST_CELL].split())
        except BadValueError as error:
            violations.append(Violation(name, str(error)))
            return ""

    def _duty(self, row: Row, violations: list[Violation]) -> Duty:
        typed, marks = {}, {}
        for name, column in self._duty_columns.items():
            cell = row.cells[column.index]
            if name not in self._figures:
                typed[name] = self._text(row, name, violations)
            elif not is_blank(cell):
                try:
                    marks[name] = self._sheet.decimal_mark(cell, column)
                    typed[name] = cell
                except BadValueError as error:
                    violations.append(Violation(name, str(error)))
        try:
            return read_duty(typed, self._inputs, marks=marks, bare=self._units)
        except BadRequestError as error:
            violations += error.violations
            return Duty()
