"""Reads the catalogue's folder."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from cardan.catalog.cells import Cells, read_columns
from cardan.catalog.families import Family, read_family, undeclared
from cardan.catalog.parts import Batch, Parts
from cardan.catalog.schema import ARRANGEMENT, ARRANGEMENTS, Schema, read_schema
from cardan.datafiles.csv_file import Grid, read_csv
from cardan.datafiles.folders import YAML_SUFFIXES, Files
from cardan.datafiles.problems import Problems
from cardan.datafiles.yaml_file import read_yaml
from cardan.errors import DataError, Place, Problem, quoted, suggestion
from cardan.language.tables import Contents, Row, Table
from cardan.language.types import TEXT

FAMILY_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]{0,99}")

# A pair is made from a single joint; no part is one.
_OWN_ARRANGEMENT = replace(
    ARRANGEMENT, type=replace(TEXT, choices=tuple(a for a in ARRANGEMENTS if a != "pair"))
)


@dataclass(frozen=True)
class Catalog:
    """The families, their parts, and the rows that they bring to each family table."""

    schema: Schema
    families: dict[str, Family]
    parts: Parts
    tables: dict[str, Contents]


def read_catalog(files: Files, problems: Problems) -> Catalog:
    """The catalogue, as far as it is sound."""
    documents = []
    folders: dict[str, dict[str, str]] = defaultdict(dict)
    for name, content in files.under("catalog").items():
        folder, _, inner = name.removeprefix("catalog/").partition("/")
        if inner:
            folders[folder][inner.lower().replace(".yml", ".yaml")] = name
        elif name.lower().endswith(YAML_SUFFIXES):
            with problems.caught():
                documents.append(read_yaml(name, content))
        else:
            problems.error(Place(name), "this file belongs in a family's folder")
    if problems.errors:
        raise DataError
    if not documents:
        raise DataError(Problem(Place("catalog"), "no attributes.yaml here; is this a catalogue?"))
    schema = read_schema(documents, problems)
    families, batches = {}, []
    rows: dict[str, list[Row]] = {name: [] for name in schema.tables}
    for folder, names in folders.items():
        with problems.caught():
            _check_folder(folder, names, schema, problems)
            document = read_yaml(names["family.yaml"], files.contents[names["family.yaml"]])
            family = families[folder] = read_family(folder, document, schema, problems)
            for table in schema.tables.values():
                if found := names.get(f"{table.name.lower()}.csv"):
                    with problems.caught():
                        grid = read_csv(found, files.contents[found])
                        rows[table.name] += _table_rows(table, folder, grid, problems)
            grid = read_csv(names["parts.csv"], files.contents[names["parts.csv"]])
            batches.append(_batch(family, grid, schema, problems))
    parts = Parts(schema.attributes, batches)
    if not parts.count and not problems.errors:
        problems.error(Place("catalog"), "the catalogue has no parts")
    for part, first in parts.repeats():
        if isinstance(number := parts.value("part_number", part), str):
            problems.error(parts.place(part), f"part {number} is already at {parts.place(first)}")
    tables = {name: Contents(schema.tables[name], rows[name], problems) for name in rows}
    return Catalog(schema, families, parts, tables)


def _check_folder(folder: str, names: dict[str, str], schema: Schema, problems: Problems) -> None:
    place = Place(f"catalog/{folder}")
    tables = [f"{name.lower()}.csv" for name in (*schema.tables, *schema.broken)]
    expected = ["family.yaml", "parts.csv", *tables]
    for inner in names.keys() - expected:
        problems.error(
            Place(names[inner]), f"a family has no such file{suggestion(inner, expected)}"
        )
    if not FAMILY_ID.fullmatch(folder):
        problems.error(place, "name a family's folder with letters, digits, '.', '-' and '_'")
    if absent := [name for name in expected[:2] if name not in names]:
        raise DataError(Problem(place, f"the family has no {' and no '.join(absent)}"))


def _batch(family: Family, grid: Grid, schema: Schema, problems: Problems) -> Batch:
    def explain_unknown(name: str) -> str:
        if name in family.attributes or name == "family":
            return f"{name} is already set for the whole family; keep it in one place"
        return "" if name in schema.broken else undeclared(name, schema)

    declared = schema.attributes | {"arrangement": _OWN_ARRANGEMENT}
    shared = family.attributes | {"family": family.id}
    free = {name: declared[name] for name in declared if name not in shared}
    cells = {d.name: c for d, c in read_columns(grid, free, explain_unknown, problems)}
    if shared.get("arrangement") == "pair":
        problems.error(Place(grid.name), "no part is a pair: each single joint gives one")
    for name in ("part_number", "arrangement"):
        if name not in shared:
            _require(name, cells, grid, problems)
    return Batch(grid.name, grid.lines, cells, shared)


def _table_rows(table: Table, family: str, grid: Grid, problems: Problems) -> list[Row]:
    declared = {column.name: column for column in table.columns[1:]}

    def explain_unknown(name: str) -> str:
        return f"{table.name} has no column {quoted(name)}{suggestion(name, declared)}"

    cells = {d.name: c for d, c in read_columns(grid, declared, explain_unknown, problems)}
    for name in declared:
        _require(name, cells, grid, problems)
    rows = []
    for index, line in enumerate(grid.lines):
        values = {name: cells[name].values[cells[name].codes[index]] for name in declared}
        if all(value is not None and value == value for value in values.values()):
            rows.append(Row(table.name, {"family": family} | values, Place(grid.name, line)))
    return rows


def _require(name: str, cells: dict[str, Cells], grid: Grid, problems: Problems) -> None:
    if name not in cells:
        raise DataError(
            Problem(Place(grid.name, grid.heading_line), f"the column {name} is missing")
        )
    codes, values = cells[name]
    for index in np.flatnonzero(np.array([value != value for value in values], bool)[codes]):
        problems.error(Place(grid.name, grid.lines[index]), f"{name} is empty")
