"""The form's rows for load cases. A field is named as "cases.0.torque"."""

import re
from collections.abc import Iterator, Mapping, Sequence

from cardan.errors import Violation
from cardan.selection.case_duties import CASE_INPUTS
from cardan.wire.load_cases import MAX_CASES
from cardan.wire.typed_duty import BadDutyError, read_duty, read_quantity
from cardan_client.v1.catalog_pb2 import Declaration
from cardan_client.v1.duty_pb2 import LoadCase

COLUMNS = ("name", "share", *CASE_INPUTS)
FIELD = re.compile(rf"cases\.([0-9]{{1,3}})\.({'|'.join(COLUMNS)})")


def rows(typed: Mapping[str, str]) -> list[dict[str, str]]:
    """The text of each row that is not empty, by column."""
    found: dict[int, dict[str, str]] = {}
    for name, text in typed.items():
        match = FIELD.fullmatch(name)
        if match:
            found.setdefault(int(match[1]), {})[match[2]] = text
    return [found[number] for number in sorted(found)]


def renumbered(typed: Mapping[str, str]) -> dict[str, str]:
    """Without gaps between its rows, so that a row's number is that of its case in a request."""
    return {name: text for name, text in typed.items() if not FIELD.fullmatch(name)} | {
        f"cases.{number}.{column}": text
        for number, row in enumerate(rows(typed))
        for column, text in row.items()
    }


def rows_offered(typed: Mapping[str, str]) -> int:
    """How many rows the form has: those in use, and two empty ones."""
    used = len(rows(typed))
    return max(used, min(used + 2, MAX_CASES))


def read(
    typed: Mapping[str, str], inputs: Sequence[Declaration], violations: list[Violation]
) -> Iterator[LoadCase]:
    """The cases that the rows state. What cannot be read is left out."""
    for number, row in enumerate(rows(typed)):
        path = f"duty.cases[{number}]"
        try:
            own = read_duty({name: row.get(name, "") for name in CASE_INPUTS}, inputs)
        except BadDutyError as error:
            own = error.readable
            violations += [
                Violation(path + fault.field.removeprefix("duty"), fault.description)
                for fault in error.violations
            ]
        share = read_quantity(f"{path}.share", row.get("share"), "%", violations, bare=True)
        figures = {field.name: figure for field, figure in own.ListFields()}
        yield LoadCase(name=row.get("name", ""), share=share, **figures)
