"""Finds the columns that are matched to an input, but whose figures mean something else."""

from collections.abc import Iterator, Mapping, Sequence

from cardan.batch.vocabulary import CLUES
from cardan.errors import Problem, quoted
from cardan.sheets.headings import split_unit
from cardan.sheets.reading import Sheet
from cardan_client.v1.catalog_pb2 import Declaration

_FLUCTUATION = "max_fluctuation"


def misread_columns(
    sheet: Sheet, inputs: Sequence[Declaration], overrides: Mapping[str, str]
) -> Iterator[Problem]:
    """A problem for each such column. `overrides` are the user's `--column` flags."""
    plain_numbers = {declared.name for declared in inputs if declared.kind == "number"}
    is_stated = _FLUCTUATION in {split_unit(key)[0] for key in overrides.values()}
    for column in sheet.columns:
        place, heading = sheet.place(sheet.heading_line, column), column.heading
        if column.name in plain_numbers and column.unit:
            yield Problem(
                place,
                f"the column {quoted(heading)} is in {column.unit.symbol}, but {column.name} is a "
                "plain number; write 1.5 for 150%, and take the unit out of the heading",
            )
        # A user's own rules may still list such a word as a name of the ± figure.
        is_whole_swing = CLUES["whole_swing"].are_in(heading) and "±" not in heading
        if column.name == _FLUCTUATION and is_whole_swing and not is_stated:
            yield Problem(
                place,
                f"the column {quoted(heading)} is the swing from the least speed to the greatest, "
                f"but these rules would read it as {_FLUCTUATION}, the ± figure, and allow twice "
                "as much; use rules that give this name to max_irregularity, or halve the figures "
                f'and give --column "{heading}={_FLUCTUATION}"',
            )
