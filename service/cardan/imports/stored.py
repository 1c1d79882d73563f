"""One family as the catalogue has it now."""

from dataclasses import dataclass

from cardan.catalog import item_numbers
from cardan.catalog.families import Family
from cardan.catalog.loading import (
    files_named,
    is_bundled_family,
    open_family,
    part_columns,
    read_batch,
    read_items,
    read_layout,
    read_table_rows,
)
from cardan.catalog.schema import Schema
from cardan.datafiles.folders import Files
from cardan.datafiles.layers import flatten
from cardan.datafiles.problems import Problems
from cardan.errors import (
    DataError,
    Place,
    bad_field,
    quoted,
    suggestion,
)
from cardan.imports.value_tables import Record, ValueTable, records_of


@dataclass(frozen=True)
class StoredFamily:
    """`family` is None if there is none yet. Each record of `parts` has the family's values too.

    `tables` has those in which a value is looked up: the curves. `items` are the item numbers of
    order codes.
    """

    id: str
    schema: Schema
    names: dict[str, str]
    family: Family | None
    parts: ValueTable
    tables: dict[str, ValueTable]
    items: ValueTable

    def file(self, usual_name: str) -> str:
        """The name in the release of one of its files, spelt as it is if it exists.

        Of a bundled family, it is the plant's own file, which adds rows to Cardan's.
        """
        if is_bundled_family(self.names) and usual_name in ("parts.csv", "family.yaml"):
            advice = "import under another name, or alter its parts in catalog/changes.yaml"
            raise bad_field("--family", f"{self.id} is Cardan's own; {advice}")
        return self.names.get(usual_name.lower(), f"catalog/{self.id}/{usual_name}")

    def check_table(self, name: str) -> None:
        """Refuses a --table that names neither the parts nor one of the family's tables."""
        known = ["parts", *self.tables, item_numbers.TABLE]
        if name not in known:
            message = f"there is no table {quoted(name)}{suggestion(name, known)}"
            raise bad_field("--table", message)


def read_stored(files: Files, family_id: str, *, must_exist: bool) -> StoredFamily:
    problems = Problems()
    with problems.caught():
        stored = _read(flatten(files), family_id, must_exist, problems)
    if problems.errors:
        raise DataError(*map(files.locate, sorted(problems.errors)))
    return stored


def _read(files: Files, family_id: str, must_exist: bool, problems: Problems) -> StoredFamily:
    schema, folders = read_layout(files, problems)
    # On Windows and macOS, two names that differ in letter case are one folder.
    if family_id not in folders:
        family_id = next((f for f in folders if f.lower() == family_id.lower()), family_id)
    names, declared = folders.get(family_id, {}), part_columns(schema)
    del declared["family"]
    family = open_family(family_id, names, files, schema, problems) if names else None
    tables = {}
    for name, table in schema.tables.items():
        columns = {column.name: column for column in table.columns[1:]}
        if not table.lookup or len(columns) < 2:
            continue
        found = names.get(f"{name.lower()}.csv")
        rows = read_table_rows(table, family_id, files, found, problems) if found else []
        records = [Record(row.place, dict(row.cells)) for row in rows]
        tables[name] = ValueTable(columns, dict.fromkeys(columns), records)
    numbered = [
        Record(item.place, {"order_code": item.order_code, "item_number": item.item_number})
        for item in read_items(family_id, names, files, schema, problems)
    ]
    items = ValueTable(item_numbers.COLUMNS, dict.fromkeys(item_numbers.COLUMNS), numbered)
    if family is None:
        if must_exist:
            hint = suggestion(family_id, folders)
            message = f"there is no family {quoted(family_id)}{hint}"
            raise bad_field("--family", message if family_id else f"name one{hint}")
        return StoredFamily(
            family_id, schema, names, None, ValueTable(declared, {}, []), tables, items
        )
    batches = [
        read_batch(family, files, name, schema, problems)
        for name in files_named(names, "parts.csv")
    ]
    records = [
        record
        for batch in batches
        for record in records_of([Place(batch.file, line) for line in batch.lines], batch.cells)
    ]
    for record in records:
        record.values.update(family.attributes)
    return StoredFamily(
        family_id,
        schema,
        names,
        family,
        ValueTable(declared, batches[0].units, records),
        tables,
        items,
    )
