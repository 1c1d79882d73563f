"""Reads the catalogue's folder."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from cardan.catalog import item_numbers
from cardan.catalog.cells import Cells, read_columns
from cardan.catalog.changes import changed_rows, with_changes
from cardan.catalog.checks import Sign
from cardan.catalog.families import Family, read_family, undeclared
from cardan.catalog.item_numbers import Item, ItemNumbers, gather_items
from cardan.catalog.lint import lint
from cardan.catalog.parts import Batch, Parts
from cardan.catalog.schema import ARRANGEMENTS, Schema, read_schema
from cardan.datafiles.definitions import BUNDLED
from cardan.datafiles.entries import Entry
from cardan.datafiles.folders import YAML_SUFFIXES, Files, check_size
from cardan.datafiles.layers import is_plants
from cardan.datafiles.problems import Problems
from cardan.datafiles.yaml_file import read_document
from cardan.errors import DataError, Place, Problem, quoted, suggestion
from cardan.language.columns import Array
from cardan.language.declarations import Declaration
from cardan.language.tables import Contents, Row, Table, read_rows
from cardan.sheets.headings import split_unit
from cardan.sheets.reading import Sheet, read_sheet

FAMILY_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]{0,99}")
_BUNDLED = f"{BUNDLED}/"


@dataclass(frozen=True)
class Catalog:
    """The families, their parts, and the rows that they bring to each family table."""

    schema: Schema
    families: dict[str, Family]
    parts: Parts
    tables: dict[str, Contents]
    item_numbers: ItemNumbers


def parse_rule_files(files: Files) -> dict[str, Entry]:
    """The files of rules that are sound YAML. Reading the rulebook reports the others."""
    parsed = {}
    for name in files.under("rules"):
        with suppress(DataError):
            if name.lower().endswith(YAML_SUFFIXES):
                parsed[name] = read_document(files, name)
    return parsed


def read_layout(
    files: Files, problems: Problems, rule_files: Mapping[str, Entry] | None = None
) -> tuple[Schema, dict[str, dict[str, str]]]:
    """The declarations, those of the rules too, and each family's files by their usual names.

    In a layered catalogue, a family's bundled files go by "bundled/parts.csv" and so on.
    """
    documents = []
    folders: dict[str, dict[str, str]] = defaultdict(dict)
    for name in files.under("catalog"):
        is_bundled = "catalog" in files.layer.halves and name.startswith(f"catalog/{_BUNDLED}")
        prefix = _BUNDLED if is_bundled else ""
        path = name.removeprefix(f"catalog/{prefix}")
        folder, _, inner = path.partition("/")
        if inner:
            folders[folder][prefix + inner.lower().replace(".yml", ".yaml")] = name
        elif name.lower().endswith(YAML_SUFFIXES):
            with problems.caught():
                documents.append(read_document(files, name))
        else:
            problems.error(Place(name), "this file belongs in a family's folder")
    if problems.errors:
        raise DataError
    if not documents:
        raise DataError(Problem(Place("catalog"), "no attributes.yaml here; is this a catalogue?"))
    of_rules = parse_rule_files(files) if rule_files is None else rule_files
    return read_schema(documents, of_rules.values(), problems), dict(
        sorted(folders.items(), key=_by_path)
    )


def _by_path(folder: tuple[str, object]) -> str:
    """Families come in the order of their folders, whether or not they are bundled."""
    return f"{folder[0]}/"


def files_named(names: Mapping[str, str], usual_name: str) -> list[str]:
    """A family's files of one kind: Cardan's, and then the plant's that adds to it."""
    return [names[key] for key in (_BUNDLED + usual_name, usual_name) if key in names]


def is_bundled_family(names: Mapping[str, str]) -> bool:
    """Whether a layered catalogue has it under `bundled/`, where nothing may be written."""
    return f"{_BUNDLED}family.yaml" in names


def read_catalog(
    files: Files, problems: Problems, rule_files: Mapping[str, Entry] | None = None
) -> Catalog:
    """The catalogue, as far as it is sound. Pass `rule_files` if they are already parsed."""
    schema, folders = read_layout(files, problems, rule_files)
    families, batches, items = {}, [], []
    rows: dict[str, list[Row]] = {name: [] for name in schema.tables}
    for folder, names in folders.items():
        with problems.caught():
            family = families[folder] = open_family(folder, names, files, schema, problems)
            for table in schema.tables.values():
                with problems.caught():
                    rows[table.name] += _family_rows(table, folder, names, files, problems)
            with problems.caught():
                items += read_items(folder, names, files, schema, problems)
            for name in files_named(names, "parts.csv"):
                batches.append(read_batch(family, files, name, schema, problems))
    batches = with_changes(batches, files.layer, schema, problems)
    parts = Parts(schema.attributes, batches)
    for sign in schema.signs:
        parts.mark(sign.flag, _showing(sign, parts, batches))
    if not parts.count and not problems.errors:
        problems.error(Place("catalog"), "the catalogue has no parts")
    tables = {name: Contents(schema.tables[name], rows[name], problems) for name in rows}
    numbers = gather_items(items, parts, problems)
    lint(schema, parts, tables, problems)
    return Catalog(schema, families, parts, tables, numbers)


def _family_rows(
    table: Table, family: str, names: Mapping[str, str], files: Files, problems: Problems
) -> list[Row]:
    found, rows = files_named(names, f"{table.name.lower()}.csv"), []
    entries = changed_rows(files.layer, family, table.name)
    if entries is not None:
        rows = read_rows(table, entries, problems, [family])
        found = [name for name in found if is_plants(name, files.layer.halves)]
    for name in found:
        rows += read_table_rows(table, family, files, name, problems)
    return rows


def _showing(sign: Sign, parts: Parts, batches: list[Batch]) -> Array:
    """A mask of the parts that show a sign."""
    if sign.words is None:
        has = [sign.of in batch.cells or sign.of in batch.shared for batch in batches]
        return np.repeat(np.array(has, bool), np.array([len(b.lines) for b in batches], int))
    return parts.cells[sign.of].where(lambda text: sign.is_shown_by({sign.of: text}))


def open_family(
    folder: str, names: dict[str, str], files: Files, schema: Schema, problems: Problems
) -> Family:
    """Checks a family's folder, and reads its own file."""
    place = Place(f"catalog/{folder}")
    tables = [
        f"{name.lower()}.csv" for name in (*schema.tables, *schema.broken, item_numbers.TABLE)
    ]
    expected = ["family.yaml", "parts.csv", *tables]
    for inner in names.keys() - {*expected, *(_BUNDLED + name for name in expected)}:
        problems.error(
            Place(names[inner]), f"a family has no such file{suggestion(inner, expected)}"
        )
    if not FAMILY_ID.fullmatch(folder):
        problems.error(place, "name a family's folder with letters, digits, '.', '-' and '_'")
    absent = [name for name in expected[:2] if not files_named(names, name)]
    if absent:
        raise DataError(Problem(place, f"the family has no {' and no '.join(absent)}"))
    document = read_document(files, files_named(names, "family.yaml")[0])
    return read_family(folder, document, schema, problems)


def part_columns(schema: Schema) -> dict[str, Declaration]:
    """What a column of parts may hold."""
    arrangement = schema.attributes["arrangement"]
    # A pair is made from a single joint; no part is one.
    own = replace(arrangement.type, choices=tuple(a for a in ARRANGEMENTS if a != "pair"))
    words = {word: text for word, text in (arrangement.words or {}).items() if text != "pair"}
    return schema.attributes | {"arrangement": replace(arrangement, type=own, words=words)}


def _open_sheet(files: Files, name: str, declared: Mapping[str, Declaration]) -> Sheet:
    """One of the catalogue's own tables."""
    check_size(name, files.contents[name])
    return read_sheet(name, [d.field for d in declared.values()], content=files.contents[name])


def read_batch(
    family: Family, files: Files, name: str, schema: Schema, problems: Problems
) -> Batch:
    def explain_unknown(name: str) -> str:
        return "" if name in schema.broken else undeclared(name, schema)

    declared = part_columns(schema)
    shared = family.attributes | {"family": family.id}
    sheet = _open_sheet(files, name, declared)
    for column in sheet.columns:
        if column.name in shared:
            message = f"{column.name} is already set for the whole family; keep it in one place"
            problems.error(sheet.place(sheet.heading_line, column), message)
    if shared.get("arrangement") == "pair":
        problems.error(Place(name), "no part is a pair: each single joint gives one")
    required = [name for name in ("part_number", "arrangement") if name not in shared]
    lines, cells = _read(sheet, declared, required, required, explain_unknown, problems)
    if not lines:
        problems.warn(Place(name), "the family has no parts")
    return Batch(name, lines, cells, shared, {c.name: c.unit for c in sheet.columns if c.name})


def read_table_rows(
    table: Table, family: str, files: Files, name: str, problems: Problems
) -> list[Row]:
    declared = {column.name: column for column in table.columns[1:]}

    def explain_unknown(name: str) -> str:
        return f"{table.name} has no column {quoted(name)}{suggestion(name, declared)}"

    sheet = _open_sheet(files, name, declared)
    # A printed grid has empty cells, and a lookup must not step over them.
    filled = list(declared)[:-1] if table.lookup == "grid" else list(declared)
    lines, cells = _read(sheet, declared, declared, filled, explain_unknown, problems)
    rows = []
    for index, line in enumerate(lines):
        values = {key: cells[key].values[cells[key].codes[index]] for key in declared}
        if None not in values.values() and all(values[key] == values[key] for key in filled):
            rows.append(Row(table.name, {"family": family} | values, Place(name, line)))
    return rows


def read_items(
    family: str, names: Mapping[str, str], files: Files, schema: Schema, problems: Problems
) -> list[Item]:
    """The rows of a family's item numbers, unless the catalogue has its own table of that name."""
    name, declared = names.get(f"{item_numbers.TABLE}.csv"), item_numbers.COLUMNS
    if name is None or item_numbers.TABLE in map(str.lower, schema.tables):
        return []

    def explain_unknown(name: str) -> str:
        return f"the columns are {' and '.join(declared)}, and not {quoted(name)}"

    sheet = _open_sheet(files, name, declared)
    lines, cells = _read(sheet, declared, declared, declared, explain_unknown, problems)
    codes, numbers = ([cells[key].values[code] for code in cells[key].codes] for key in declared)
    return [
        Item(family, code, number, Place(name, line))
        for code, number, line in zip(codes, numbers, lines, strict=True)
        if isinstance(code, str) and isinstance(number, str)
    ]


def _read(
    sheet: Sheet,
    declared: Mapping[str, Declaration],
    required: Collection[str],
    filled: Collection[str],
    explain_unknown: Callable[[str], str],
    problems: Problems,
) -> tuple[list[int], dict[str, Cells]]:
    """The line of each row, and the columns by name. Those in `filled` have no empty cell."""
    problems.errors.update(sheet.problems)
    faulty = {problem.place for problem in sheet.problems}
    for column in sheet.columns:
        place = sheet.place(sheet.heading_line, column)
        if column.name or place in faulty:
            continue
        is_used = column.heading or any(row.cells[column.index].strip() for row in sheet.rows())
        message = explain_unknown(split_unit(column.heading)[0]) if is_used else ""
        if message:
            problems.error(place, message)
    known = {column: declared[column.name] for column in sheet.columns if column.name}
    lines, by_column = read_columns(sheet, sheet.rows(whole=True), known, problems, is_stored=True)
    cells = {known[column].name: found for column, found in by_column.items()}
    missing = [name for name in required if name not in cells]
    if missing:
        place = sheet.place(sheet.heading_line)
        raise DataError(*(Problem(place, f"the column {name} is missing") for name in missing))
    for name in filled:
        for index in np.flatnonzero(cells[name].where(lambda value: value != value)):
            problems.error(sheet.place(lines[index]), f"{name} is empty")
    return lines, cells
