"""Reads a table of load cases, as a list of duties with two more columns: a name and a share."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from cardan.batch.columns import Listing, read_listing
from cardan.batch.lines import LineReader
from cardan.batch.vocabulary import LOAD_CASE_HEADINGS, PART
from cardan.errors import BadRequestError, DataError, Problem, quoted
from cardan.selection.case_duties import CASE_INPUTS
from cardan.wire.error_kinds import line_error
from cardan.wire.load_cases import MAX_CASES
from cardan_client.v1.catalog_pb2 import Declaration
from cardan_client.v1.duty_pb2 import Duty, LoadCase
from cardan_client.v1.selection_pb2 import SelectRequest

_NAME = Declaration(name="name", kind="text", aliases=LOAD_CASE_HEADINGS["name"])
_SHARE = Declaration(name="share", kind="quantity", unit="%", aliases=LOAD_CASE_HEADINGS["share"])


def read_cases(
    path: Path, inputs: Sequence[Declaration], title: str | None, overrides: Mapping[str, str]
) -> list[LoadCase]:
    """Raises a DataError with every fault. `title` and `overrides` are as for a list."""
    declared = [_NAME, _SHARE, *(one for one in inputs if one.name not in ("name", "share"))]
    listing = read_listing(path, declared, title, overrides, lambda _: False, has_quantities=False)
    _check_table(listing)
    reader, cases, problems = LineReader(listing, SelectRequest()), [], []
    for line in reader.lines():
        if isinstance(line.request, BadRequestError):
            fault = reader.explain(line.row, line_error(line.request))
            problems.append(Problem(listing.sheet.place(line.row.line), fault))
        else:
            cases.append(_as_case(line.request.duty))
    if problems:
        raise DataError(*problems)
    return cases


def _check_table(listing: Listing) -> None:
    sheet = listing.sheet
    problems = [
        Problem(
            sheet.place(sheet.heading_line, column),
            f"{quoted(column.heading)} cannot differ from case to case; give it once, by its flag",
        )
        for name, column in listing.held.items()
        if name == PART or name in listing.duty_columns.keys() - {"name", "share", *CASE_INPUTS}
    ]
    if "share" not in listing.held:
        lacking = "no column holds each case's share of the running time; head one `share [%]`"
        problems.append(Problem(sheet.place(sheet.heading_line), lacking))
    if sheet.count > MAX_CASES:
        too_many = f"there are {sheet.count} cases, and at most {MAX_CASES} are taken"
        problems.append(Problem(sheet.place(sheet.heading_line), too_many))
    if problems:
        raise DataError(*problems)


def _as_case(duty: Duty) -> LoadCase:
    stated = {name: getattr(duty, name) for name in CASE_INPUTS if duty.HasField(name)}
    share = duty.extra["share"].quantity if "share" in duty.extra else None
    return LoadCase(name=duty.extra["name"].text, share=share, **stated)
