"""What each column of a list holds: an input, a field of the line, an old answer, or the user's."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from cardan.batch.doubtful_columns import (
    misplaced_parts,
    misread_columns,
    unread_duties,
    unread_quantities,
)
from cardan.batch.quantities import Quantities, unit_column
from cardan.batch.vocabulary import (
    ARRANGEMENT,
    LINE_HEADINGS,
    PART,
    QUANTITY,
    QUANTITY_UNIT,
    REFERENCE,
    SURROUNDINGS,
)
from cardan.batch.worded_columns import worded_columns
from cardan.errors import DataError, Problem, quoted
from cardan.names import Field, name_key
from cardan.sheets.cells import is_blank
from cardan.sheets.columns import Column
from cardan.sheets.files import read_grids
from cardan.sheets.grids import Row
from cardan.sheets.reading import Sheet, chosen, find_sheets, only, passed_over
from cardan.units import NUMBER, parse_unit
from cardan.wire.typed_duty import BORE_ENDS, BOTH_BORES
from cardan_client.v1.catalog_pb2 import Declaration

# The columns that narrow a selection, and the field of Filter that each sets.
FILTERS = {"family": "families", "maker": "makers", "material": "materials"}
_DECISION_HEADINGS = (
    *("verdict", "order_code", "governing_rule", "reason", "decision_id"),
    *("joint", "joint_item_number", "used_as", "pieces", "utilisation", "remedy"),
    *("accepted_total", "needs_review_total", "rejected_total", "assumptions", "release_id"),
)
_ORDER_HEADINGS = (
    *("order_text", "total_pieces", "standing", "order_line_id", "recommendation", "read_as"),
)
ANSWER_HEADINGS = _DECISION_HEADINGS + _ORDER_HEADINGS

# Sets an answer's heading apart from a user's column of the same name.
_PREFIX = "cardan_"


@dataclass(frozen=True)
class Listing:
    """A list that has been opened. `kept` are its columns, less the answers of an earlier run."""

    sheet: Sheet
    inputs: Sequence[Declaration]
    kept: Sequence[Column]
    other_sheets: Sequence[str]
    is_part: Callable[[str], bool]
    quantities_as_listed: bool = False

    @cached_property
    def held(self) -> dict[str, Column]:
        """The column that holds each field, by the field's name."""
        return {column.name: column for column in self.kept if column.name}

    @cached_property
    def duty_columns(self) -> dict[str, Column]:
        of_the_line = {*LINE_HEADINGS, QUANTITY_UNIT}
        return {name: column for name, column in self.held.items() if name not in of_the_line}

    def is_drive(self, row: Row) -> bool:
        """Whether a line states more of a duty than its surroundings, such as a temperature."""
        columns = (c for name, c in self.duty_columns.items() if name not in SURROUNDINGS)
        return any(not is_blank(row.cells[column.index]) for column in columns)

    def cell(self, row: Row, name: str) -> str:
        """What a line has for a field. It is empty if no column holds that field."""
        column = self.held.get(name)
        return row.cells[column.index].strip() if column else ""

    def part_of(self, row: Row) -> str:
        """What a line has for a part number. It is empty if the line has none."""
        part = self.cell(row, PART)
        return "" if is_blank(part) else part

    def names_unknown_part(self, row: Row) -> bool:
        part = self.part_of(row)
        return bool(part) and not self.is_part(part)

    @cached_property
    def quantities(self) -> Quantities:
        return Quantities(
            self.sheet,
            self.held.get(QUANTITY),
            self.held.get(QUANTITY_UNIT),
            self.held.get(REFERENCE),
            is_drive=self.is_drive,
            names_unknown_part=self.names_unknown_part,
            as_listed=self.quantities_as_listed,
        )

    @cached_property
    def figure_columns(self) -> list[Column]:
        texts = {declared.name for declared in self.inputs if declared.kind in ("text", "flag")}
        return [column for name, column in self.duty_columns.items() if name not in texts]

    @cached_property
    def headings(self) -> list[str]:
        """The headings of the table of answers."""
        taken = {name_key(column.heading) for column in self.kept}
        ours = [_PREFIX + name if name_key(name) in taken else name for name in ANSWER_HEADINGS]
        return [*(column.heading for column in self.kept), *ours]


def read_listing(
    path: Path,
    inputs: Sequence[Declaration],
    title: str | None,
    overrides: Mapping[str, str],
    is_part: Callable[[str], bool],
    *,
    quantities_as_listed: bool = False,
    has_quantities: bool = True,
) -> Listing:
    """The list in a file. `title` is the user's `--sheet`, and `overrides` their `--column`.

    Without `has_quantities`, as in a table of load cases, no column is suspected of holding them.
    """
    fields = [
        Field(name, tuple(headings), is_count=name == QUANTITY)
        for name, headings in LINE_HEADINGS.items()
    ]
    input_fields = _input_fields(inputs)
    grids = chosen(str(path), read_grids(path, None), title)
    names = {field.name for field in input_fields}

    def find_sheet(keys: Mapping[str, str]) -> Sheet:
        sheets = find_sheets(str(path), grids, input_fields + fields, keys)
        return only([s for s in sheets if names & {c.name for c in s.columns}] or sheets)

    sheet = find_sheet(overrides)
    if sheet.problems:
        raise DataError(*sheet.problems)
    worded, questions = worded_columns(sheet, inputs)
    if worded:
        sheet = find_sheet({**worded, **overrides})
    earlier = _earlier_answers(sheet.columns, overrides)
    kept = _with_unit_named(sheet, [column for column in sheet.columns if column not in earlier])
    listing = Listing(sheet, inputs, kept, passed_over(grids, sheet), is_part, quantities_as_listed)
    part = listing.held.get(PART)
    unread = [column for column in kept if not column.name and not column.left_out]
    wanted = input_fields + [f for f in fields if f.name in {PART, ARRANGEMENT} - {*listing.held}]
    problems = list(unread_duties(sheet, unread, wanted, has_parts=part is not None))
    problems += [*misread_columns(sheet, inputs, overrides), *questions]
    if has_quantities and QUANTITY not in listing.held:
        problems += unread_quantities(sheet, unread)
    if PART not in overrides.values():
        # Item, Id and Material may well head part numbers. Unread, they would leave selections.
        vague = {REFERENCE, "material"} - {*overrides.values()}
        unread += [c for c in kept if c.name in vague and name_key(c.heading) != REFERENCE]
        problems += misplaced_parts(sheet, unread, part, is_part)
    problems = list({problem.place: problem for problem in problems}.values())
    if problems:
        raise DataError(*problems)
    place = sheet.place(sheet.heading_line)
    if not listing.duty_columns and part is None:
        seen = ", ".join(quoted(column.heading) for column in kept[:6])
        hint = "name them with --column HEADING=KEY"
        raise DataError(Problem(place, f"no column holds a duty or a part: {seen}; {hint}"))
    if not sheet.count:
        raise DataError(Problem(place, "there is no line below the headings"))
    return listing


def _with_unit_named(sheet: Sheet, columns: list[Column]) -> list[Column]:
    """The columns, with a name for the one that gives the quantities' unit."""
    quantity = next((column for column in columns if column.name == QUANTITY), None)
    unread = [column for column in columns if not column.name and not column.left_out]
    unit = unit_column(sheet, unread, quantity) if quantity else None
    return [replace(c, name=QUANTITY_UNIT) if c == unit else c for c in columns]


def _input_fields(inputs: Sequence[Declaration]) -> list[Field]:
    """The inputs, and the bore of both ends, which goes by the aliases that the two ends share."""
    fields = {}
    for declared in inputs:
        dimension = parse_unit(declared.unit).dimension if declared.kind == "quantity" else None
        dimension = NUMBER if declared.kind == "number" else dimension
        fields[declared.name] = Field(declared.name, tuple(declared.aliases), dimension)
    if fields.keys() >= set(BORE_ENDS):
        ends = [fields[name] for name in BORE_ENDS]
        shared = tuple(alias for alias in ends[0].aliases if alias in ends[1].aliases)
        fields[BOTH_BORES] = Field(BOTH_BORES, shared, ends[0].dimension)
        for end in ends:
            own = tuple(alias for alias in end.aliases if alias not in shared)
            fields[end.name] = Field(end.name, own, end.dimension)
    return list(fields.values())


def _earlier_answers(columns: Sequence[Column], overrides: Mapping[str, str]) -> list[Column]:
    """The columns that an earlier run added, other than any that the user now wants read."""
    by_key = {name_key(column.heading): column for column in columns}
    found = {}
    for name in ANSWER_HEADINGS:
        column = by_key.get(name_key(_PREFIX + name)) or by_key.get(name_key(name))
        if column:
            found[name] = column
    if not found.keys() >= {"verdict", "governing_rule", "decision_id"}:
        return []
    if "order_line_id" not in found:
        # Cardan 0.1 wrote these answers, so a column called Standing is the user's.
        found = {name: found[name] for name in _DECISION_HEADINGS if name in found}
    named_by_user = {name_key(heading) for heading, key in overrides.items() if key}
    return [column for column in found.values() if name_key(column.heading) not in named_by_user]
