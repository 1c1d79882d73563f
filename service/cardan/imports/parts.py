"""Turns a table of parts into a family's files."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from cardan.catalog.methods import RATING_METHOD
from cardan.catalog.parts import part_key
from cardan.datafiles.folders import Files
from cardan.imports.changes import Draft, compare, in_words
from cardan.imports.family_files import family_file
from cardan.imports.item_list import stocked_parts
from cardan.imports.part_checks import (
    check_arrangement,
    check_columns,
    check_curves,
    check_left_out,
    check_lengths,
    check_settings,
    check_unread_limits,
)
from cardan.imports.part_rows import PartRow, read_part_rows, with_derived
from cardan.imports.rating_methods import method_implied
from cardan.imports.requests import Request, read_settings
from cardan.imports.sources import Source
from cardan.imports.stored import StoredFamily
from cardan.imports.value_tables import Record, ValueTable, is_known, same
from cardan.language.columns import Value
from cardan.sheets.cells import as_number

_TEXTS = ("title", "source")
_REQUIRED = ("part_number", "arrangement")
_LONGEST_TITLE = 120


def draft_parts(request: Request, source: Source, stored: StoredFamily, files: Files) -> Draft:
    """The family with the table's parts. What is wrong is added to the source's problems."""
    declared = stored.parts.declared
    typed = dict(request.settings)
    texts = {key: " ".join(typed.pop(key, "").split()) for key in _TEXTS}
    texts = {key: text for key, text in texts.items() if text}
    settings = read_settings(typed, {n: d for n, d in declared.items() if n != "part_number"})
    old = {part_key(record.values["part_number"]): record for record in stored.parts.records}
    source.drop_footnotes(lambda text: part_key(text) in old)
    rows, columns = read_part_rows(source)
    if RATING_METHOD not in columns:
        settings |= method_implied(stored, settings)
    inherited = stored.family.attributes if stored.family else {}
    given = {*columns, *settings, *(name for row in rows for name in (*row.cells, *row.inferred))}
    check_columns(source, stored, given)
    check_settings(source, rows, settings)
    check_left_out(source, stored, {*given, *inherited, *stored.parts.columns})
    _restore_spellings(rows, old)
    base = {name: value for name, value in inherited.items() if name not in columns}
    kept = declared.keys() if request.merge else stored.schema.kept | _set_row_by_row(request)
    records, of_no_kind = [], []
    for row in rows:
        place, cells = row.place, row.cells
        before = old.get(part_key(cells.get("part_number") or ""), Record(place, {})).values
        carried = {name: before[name] for name in before if name in kept}
        if "bores" in cells and not same(cells["bores"], before.get("bores")):
            # The two fixed ends that the part had would overrule its new bores.
            carried.pop("first_bore", None)
            carried.pop("second_bore", None)
        layers = base | row.inferred | carried | settings | cells
        values = with_derived({k: v for k, v in layers.items() if is_known(v)}, cells)
        check_lengths(source, row, carried, values, settings)
        is_unchanged = before.get("arrangement", "") == values.get("arrangement")
        if not is_unchanged and "arrangement" not in {*columns, *cells, *row.inferred}:
            of_no_kind.append(row)
        for name in _REQUIRED:
            if name not in values and (name in columns or name in settings):
                source.problems.error(place, f"{name} is empty")
        if all(values.get(name) for name in _REQUIRED):
            records.append(Record(place, values))
    kind = (base | settings).get("arrangement")
    if is_known(kind):
        check_arrangement(source, of_no_kind, kind)
    if not records or any(error.place == source.header for error in source.problems.errors):
        return Draft(compare("part", {}, {}, declared), {}, {})
    records = _with_absent_parts(request, source, stored, records, old, files)
    check_curves(source, stored, records)
    check_unread_limits(source, stored, records)
    units = dict(stored.parts.columns) | columns
    shared, written_table = _split_shared(ValueTable(declared, units, records), inherited, settings)
    changes = compare("part", _named(stored.parts.records), _named(records), declared)
    written, origins = {}, {}
    if (
        changes
        or len(records) != len(old)
        or written_table.columns.keys() != stored.parts.columns.keys()
    ):
        written[stored.file("parts.csv")] = written_table.as_csv()
        origins[stored.file("parts.csv")] = [record.place for record in records]
    if stored.family is None:
        title = source.titles[0][:_LONGEST_TITLE] if source.titles else stored.id
        texts = {"title": title, "source": request.file.name} | texts
    content = family_file(stored, files, texts, shared, "first_bore" in units)
    if content:
        written[stored.file("family.yaml")] = content
    return Draft(changes, written, origins, [in_words(declared[n], v) for n, v in shared.items()])


def _set_row_by_row(request: Request) -> set[str]:
    """The keys of remembered `--set-for` flags, for which the other rows keep their value."""
    return {setting.key for setting in request.row_settings if setting not in request.set_for}


def _split_shared(
    whole: ValueTable, inherited: Mapping[str, Value], settings: Mapping[str, Value]
) -> tuple[dict[str, Value], ValueTable]:
    """Splits the values that all parts share, for family.yaml, from those for parts.csv."""
    shared = {
        name: value
        for name, value in {**inherited, **settings}.items()
        if is_known(value) and all(same(r.values.get(name), value) for r in whole.records)
    }
    used = {name for record in whole.records for name in record.values}
    # An empty column stays, since it says that the maker prints such a figure.
    used |= whole.columns.keys() - settings.keys()
    names = dict.fromkeys(("part_number", *whole.columns, *whole.declared))
    columns = {name: whole.columns.get(name) for name in names if name in used - shared.keys()}
    return shared, replace(whole, columns=columns)


def _restore_spellings(rows: Sequence[PartRow], old: Mapping[str, Record]) -> None:
    """Restores 105.20 and 0042, where a spreadsheet has shortened them to 105.2 and 42."""
    shortened = defaultdict(list)
    for key, record in old.items():
        shortened[as_number(key)].append(record)
    for cells in (row.cells for row in rows if old):
        key = part_key(cells.get("part_number") or "")
        fitting = [old[key]] if key in old else shortened.get(key.replace(",", "."), [])
        for name, was in fitting[0].values.items() if len(fitting) == 1 else ():
            now = cells.get(name)
            if type(was) is str and type(now) is str and as_number(was) == now.replace(",", "."):
                cells[name] = was


def _with_absent_parts(
    request: Request,
    source: Source,
    stored: StoredFamily,
    records: list[Record],
    old: Mapping[str, Record],
    files: Files,
) -> list[Record]:
    """Adds the family's parts that the table lacks.

    With --merge, all stay. Otherwise only those with an item number, for themselves or for one
    of their order codes, do. They are marked as discontinued.
    """
    listed = {part_key(record.values["part_number"]) for record in records}
    absent = [record for key, record in old.items() if key not in listed]
    if request.merge:
        order = {key: index for index, key in enumerate(old)}
        # The family keeps its order, and new parts come last.
        return sorted(
            records + absent,
            key=lambda record: order.get(part_key(record.values["part_number"]), len(old)),
        )
    if old and not listed & old.keys():
        source.problems.error(
            source.header,
            f"the table has none of the parts of {stored.id}, whose ratings its own would inherit; "
            "choose a new --family. Only more sizes of the same design belong here, with --merge",
        )
    retired = {"discontinued": 1.0} if "discontinued" in source.declared else {}
    taken = {None, *(record.values.get("item_number") for record in records)}
    by_code = stocked_parts(stored, files) if absent else set()
    stocked = [
        record
        for record in absent
        if record.values.get("item_number") not in taken
        or part_key(record.values["part_number"]) in by_code
    ]
    return records + [Record(place, values | retired) for place, values in stocked]


def _named(records: Sequence[Record]) -> dict[str, dict[str, Value]]:
    return {record.values["part_number"]: record.values for record in records}
