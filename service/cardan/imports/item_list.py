"""Turns a list of order codes and the plant's numbers for them into `item_numbers.csv`."""

from collections.abc import Sequence

from cardan.catalog.item_numbers import COLUMNS, TABLE
from cardan.catalog.loading import is_bundled_family
from cardan.catalog.parts import part_key
from cardan.datafiles.folders import Files
from cardan.imports.changes import Draft, compare
from cardan.imports.requests import Request
from cardan.imports.sources import Source
from cardan.imports.stored import StoredFamily
from cardan.imports.value_tables import Record, ValueTable
from cardan.selection.order_codes import read_code
from cardan.sheets.cells import as_number
from cardan.wire.loading import load_release

# A list heads its codes as it would head part numbers.
_COLUMN_OF = {"part_number": "order_code", "item_number": "item_number"}


def lists_order_codes(request: Request, source: Source, stored: StoredFamily) -> bool:
    """Whether a table that was read as parts only gives item numbers, for `item_numbers.csv`.

    They go into `parts.csv` instead if all are for parts, that file is the plant's to write, and
    the family has no `item_numbers.csv` yet.
    """
    if request.settings or source.by_key.keys() != _COLUMN_OF.keys() or not stored.family:
        return False
    if stored.items.records or is_bundled_family(stored.names):
        return True
    parts = {part_key(record.values["part_number"]) for record in stored.parts.records}
    parts |= set(filter(None, map(as_number, parts)))
    listed = {
        part_key(text).replace(",", ".") for text in source.texts(source.by_key["part_number"])
    }
    return bool(stored.family.order_code and listed - parts)


def draft_items(request: Request, source: Source, stored: StoredFamily) -> Draft:
    """The family's file with the list's rows. Only --table without --merge drops its other rows."""
    for name in _COLUMN_OF.keys() - source.by_key.keys():
        message = f"no column holds the {_COLUMN_OF[name]}; name it with --column HEADING={name}"
        source.problems.error(source.header, message)
    if request.settings or not source.rows:
        fault = "--set is for parts and curves" if source.rows else "the table has no rows"
        source.problems.error(source.header, fault)
    if source.problems.errors:
        return Draft(compare("item number", {}, {}, COLUMNS), {}, {})
    columns = {
        key: (source.use(source.by_key[name], name), COLUMNS[key])
        for name, key in _COLUMN_OF.items()
    }
    code = source.by_key["part_number"].index
    source.mapping[code] = source.mapping[code]._replace(holds="order_code")
    old = {part_key(record.values["order_code"]): record for record in stored.items.records}
    records = []
    for record in source.read(columns):
        if "order_code" not in record.values:
            source.problems.error(record.place, "the order code is empty")
        elif record.values["order_code"] and record.values.get("item_number"):
            records.append(_as_spelt_before(record, old.get(part_key(record.values["order_code"]))))
    if request.merge or not request.table:
        listed = {part_key(record.values["order_code"]) for record in records}
        records += [record for key, record in old.items() if key not in listed]
    records.sort(key=lambda record: part_key(record.values["order_code"]))
    changes = compare("item number", _named(stored.items.records), _named(records), COLUMNS)
    # A repeated row changes nothing by name, but the catalogue must be tried with it.
    if not changes and len(records) == len(old):
        return Draft(changes, {}, {})
    file, written_table = (
        stored.file(f"{TABLE}.csv"),
        ValueTable(COLUMNS, stored.items.columns, records),
    )
    return Draft(
        changes, {file: written_table.as_csv()}, {file: [record.place for record in records]}
    )


def stocked_parts(stored: StoredFamily, files: Files) -> set[str]:
    """The `part_key` of each part that the family's file gives an item number, or a code of it."""
    if not stored.items.records:
        return set()
    release = load_release(files)
    parts = release.catalog.parts
    found = set()
    for record in stored.items.records:
        code = record.values["order_code"]
        coded = read_code(release, code)
        part = coded.part if coded else parts.find(code)
        if part is not None:
            found.add(part_key(parts.numbers[part]))
    return found


def _as_spelt_before(record: Record, before: Record | None) -> Record:
    """Restores 0042, where a spreadsheet has shortened it to 42."""
    if before is None:
        return record
    was, now = before.values["item_number"], record.values["item_number"]
    number = was if as_number(was) == now.replace(",", ".") else now
    return Record(record.place, before.values | {"item_number": number})


def _named(records: Sequence[Record]) -> dict[str, dict[str, str]]:
    return {record.values["order_code"]: record.values for record in records}
