"""Keeps the flags that said how to read a table, so that the maker's next table needs none.

They lie in the family's folder, each on a line after its table's name. No decision reads them.
"""

import shlex
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from cardan.datafiles.text import decode
from cardan.errors import BadRequestError, CardanError
from cardan.imports.requests import Remembered, read_row_settings, read_units
from cardan.imports.sources import Source
from cardan.sheets.columns import columns_meant
from cardan.sheets.headings import read_overrides

FILE = "import-flags.txt"
_FLAGS = ("--column", "--unit", "--set-for")
_HEADER = "# `cardan catalog import` uses these flags again. Delete a line to forget it.\n"


def read_remembered(folder: Path) -> dict[str, Remembered]:
    """The flags for each table of the family in this folder."""
    path = folder / FILE
    found: dict[str, dict[str, list[str]]] = defaultdict(lambda: {flag: [] for flag in _FLAGS})
    try:
        lines = decode(path.read_bytes()).splitlines() if path.is_file() else []
    except (OSError, CardanError) as error:
        raise CardanError(f"cannot read {path}: {error}") from error
    remembered = {}
    for number, line in enumerate(lines, 1):
        try:
            words = shlex.split(line, comments=True)
            if words:
                table, flag, value = words
                found[table][flag].append(value)
                columns, units, set_for = found[table].values()
                remembered[table] = Remembered(
                    read_overrides(columns), read_units(units), read_row_settings(set_for)
                )
        except (ValueError, KeyError, BadRequestError) as error:
            expected = f"a table's name, one of {', '.join(_FLAGS)}, and its value"
            raise CardanError(f"{path}:{number}: expected {expected}; mend or delete it") from error
    return remembered


def flags_to_remember(source: Source, table: str) -> Remembered:
    """The earlier flags, renewed by this import's. A column is kept by heading, not by letter."""
    request, printed = source.request, source.sheet.columns
    headings = [column.heading for column in printed]
    columns = dict(request.remembered.columns)
    for index, key in source.sheet.keys.items():
        heading = headings[index]
        columns.pop(heading, None)
        # What a curve's table said in a column that was left out may differ the next time.
        if heading and headings.count(heading) == 1 and (key or table == "parts"):
            columns[heading] = key
    units = {unit.dimension: unit for unit in (*request.remembered.units, *request.units)}
    set_for = []
    for setting in request.row_settings:
        is_new = setting in request.set_for and "*" not in setting.rows
        meant = columns_meant(setting.rows, printed) if is_new else []
        set_for.append(
            setting._replace(rows=meant[0].heading or setting.rows) if meant else setting
        )
    return Remembered(columns, list(units.values()), set_for)


def as_flags(remembered: Remembered) -> list[str]:
    values = (
        [f"{heading}={key}" for heading, key in remembered.columns.items()],
        [unit.symbol for unit in remembered.units],
        [str(setting) for setting in remembered.set_for],
    )
    return [shlex.join((f, v)) for f, some in zip(_FLAGS, values, strict=True) for v in some]


def as_file(tables: Mapping[str, Remembered]) -> bytes:
    lines = (f"{table} {flag}\n" for table in sorted(tables) for flag in as_flags(tables[table]))
    return (_HEADER + "".join(lines)).encode()
