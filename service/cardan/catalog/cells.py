"""Turns the columns of a CSV file into values, reading each distinct text once."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from cardan.datafiles.csv_file import Grid
from cardan.datafiles.problems import Problems
from cardan.errors import BadValueError, Place
from cardan.language.columns import Array, Value
from cardan.language.declarations import Declaration
from cardan.units import PLAIN, Unit, parse_unit

_HEADING = re.compile(r"(.*?)\s*(?:[\[(](.*)[\])])?", re.DOTALL)


class Cells(NamedTuple):
    """A column: row i has `values[codes[i]]`."""

    codes: Array
    values: Sequence[Value]


def read_columns(
    grid: Grid,
    declared: Mapping[str, Declaration],
    explain_unknown: Callable[[str], str],
    problems: Problems,
) -> Iterator[tuple[Declaration, Cells]]:
    """Each sound column. `explain_unknown` gives the message for a heading that is not declared."""
    by_name = {name.casefold(): declaration for name, declaration in declared.items()}
    seen: set[str] = set()
    columns = list(zip(*grid.rows, strict=True)) or [()] * len(grid.headings)
    for number, (heading, texts) in enumerate(zip(grid.headings, columns, strict=True), 1):
        place = Place(grid.name, grid.heading_line, number)
        match = _HEADING.fullmatch(heading.strip())
        name, symbol = match.groups() if match else (heading, None)
        declaration = by_name.get(name.casefold())
        if declaration is None:
            if (name or "".join(texts).strip()) and (message := explain_unknown(name)):
                problems.error(place, message)
        elif declaration.name in seen:
            problems.error(place, f"the column {declaration.name} appears twice")
        else:
            seen.add(declaration.name)
            try:
                unit = _unit(declaration, symbol)
            except BadValueError as error:
                problems.error(place, f"{declaration.name}: {error}")
            else:
                yield declaration, _read(declaration, unit, texts, grid, number, problems)


def _unit(declaration: Declaration, symbol: str | None) -> Unit | None:
    if symbol and declaration.type.unit is PLAIN:
        raise BadValueError(f"{declaration.type.member.noun} has no unit")
    return parse_unit(symbol, declaration.type.dimension) if symbol else None


def _read(
    declaration: Declaration,
    unit: Unit | None,
    texts: Sequence[str],
    grid: Grid,
    number: int,
    problems: Problems,
) -> Cells:
    code_of = {text: code for code, text in enumerate(dict.fromkeys(texts))}
    values, faults = [], {}
    for text in code_of:
        try:
            values.append(declaration.parse(text, unit) if text.strip() else declaration.default)
        except BadValueError as error:
            values.append(None)
            faults[text] = f"{declaration.name}: {error}"
    if faults:
        for text, line in zip(texts, grid.lines, strict=True):
            if text in faults:
                problems.error(Place(grid.name, line, number), faults[text])
    return Cells(np.fromiter(map(code_of.__getitem__, texts), np.int32, len(texts)), values)
