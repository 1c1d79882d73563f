"""A family as one table, which imports back unchanged."""

from dataclasses import replace
from pathlib import Path

from cardan.datafiles.folders import Files
from cardan.imports.stored import read_stored
from cardan.imports.value_tables import ValueTable
from cardan.sheets.writing import writing


def exported_table(files: Files, family: str, table: str) -> ValueTable:
    """What the family sets for all its parts becomes columns, so the table stands alone."""
    stored = read_stored(files, family, must_exist=True)
    stored.check_table(table)
    if table != "parts":
        return stored.tables.get(table, stored.items)
    shared = dict.fromkeys(stored.family.attributes if stored.family else ())
    return replace(stored.parts, columns={**stored.parts.columns, **shared})


def write_table(written_table: ValueTable, path: Path, title: str) -> None:
    with writing(path) as book:
        append = book.sheet(title, written_table.headings())
        for cells in written_table.rows(between_commas=path.suffix.lower() == ".csv"):
            append(cells)
