"""Turns a table of parts into a family's files."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from cardan.catalog.parts import part_key
from cardan.datafiles.folders import Files
from cardan.errors import quoted
from cardan.imports.changes import Draft, compare, in_words
from cardan.imports.family_files import family_file
from cardan.imports.listings import Listing, Record, same
from cardan.imports.sources import Request, Source, read_settings
from cardan.imports.stored import Stored
from cardan.language.columns import Value
from cardan.sheets.cells import as_number
from cardan.sheets.measures import measured
from cardan.units import ANGLE, SPEED, TEMPERATURE, TORQUE

_TEXTS = ("title", "source")
_REQUIRED = ("part_number", "arrangement")
_LONGEST_TITLE = 120


def draft_parts(request: Request, source: Source, stored: Stored, files: Files) -> Draft:
    """The family with the table's parts. What is wrong is added to the source's problems."""
    declared = stored.parts.declared
    typed = dict(request.settings)
    texts = {key: text for key in _TEXTS if (text := " ".join(typed.pop(key, "").split()))}
    settings = read_settings(typed, {n: d for n, d in declared.items() if n != "part_number"})
    old = {part_key(record.values["part_number"]): record for record in stored.parts.records}
    source.drop_remarks(lambda text: part_key(text) in old)
    columns = {name: source.take(column, name) for name, column in source.held.items()}
    rows = source.read({name: (column, declared[name]) for name, column in columns.items()})
    inherited = stored.family.attributes if stored.family else {}
    _check_columns(request, source, stored, {*columns, *settings}, inherited)
    _check_settings(source, rows, settings)
    _check_left_out(source, stored, {*columns, *settings, *inherited, *stored.parts.columns})
    _restore_spellings(rows, old)
    base = {name: value for name, value in inherited.items() if name not in columns}
    kept = declared.keys() if request.merge else stored.schema.kept
    records = []
    for place, cells in rows:
        before = old.get(part_key(cells.get("part_number") or ""), Record(place, {})).values
        layers = base | {name: before[name] for name in before if name in kept} | cells | settings
        values = {name: value for name, value in layers.items() if value == value}
        for name in _REQUIRED:
            if name not in values and (name in columns or name in settings or request.merge):
                source.problems.error(place, f"{name} is empty")
        if all(values.get(name) for name in _REQUIRED):
            records.append(Record(place, values))
    if not records or any(error.place == source.header for error in source.problems.errors):
        return Draft(compare("part", {}, {}, declared), {}, {})
    records = _with_absent_parts(request, source, stored, records, old)
    _check_curves(source, stored, records)
    units = dict(stored.parts.columns) | {name: column.unit for name, column in columns.items()}
    shared, listing = _divide(Listing(declared, units, records), inherited, settings)
    changes = compare("part", _named(stored.parts.records), _named(records), declared)
    written, origins = {}, {}
    if changes or len(records) != len(old) or listing.columns.keys() != stored.parts.columns.keys():
        written[stored.file("parts.csv")] = listing.as_csv()
        origins[stored.file("parts.csv")] = [record.place for record in records]
    if stored.family is None:
        title = source.titles[0][:_LONGEST_TITLE] if source.titles else stored.id
        texts = {"title": title, "source": request.file.name} | texts
    if content := family_file(stored, files, texts, shared):
        written[stored.file("family.yaml")] = content
    return Draft(changes, written, origins, [in_words(declared[n], v) for n, v in shared.items()])


def _divide(
    whole: Listing, inherited: Mapping[str, Value], settings: Mapping[str, Value]
) -> tuple[dict[str, Value], Listing]:
    """The values that go in the family's own file, since all its parts have them; and the rest."""
    shared = {
        name: value
        for name, value in {**inherited, **settings}.items()
        if value == value and all(same(r.values.get(name), value) for r in whole.records)
    }
    used = {name for record in whole.records for name in record.values}
    # An empty column stays, since it says that the maker prints such a figure.
    used |= whole.columns.keys() - settings.keys()
    names = dict.fromkeys(("part_number", *whole.columns, *whole.declared))
    columns = {name: whole.columns.get(name) for name in names if name in used - shared.keys()}
    return shared, replace(whole, columns=columns)


def _check_columns(
    request: Request,
    source: Source,
    stored: Stored,
    given: set[str],
    inherited: Mapping[str, Value],
) -> None:
    """Refuses a table that lacks part numbers, arrangements, rows, or a column of the family.

    To drop the family's column would drop its limit, and to keep it could keep outdated figures.
    """
    lost = stored.parts.columns.keys() - given - stored.schema.kept
    tables = " or ".join(f"--table {name}" for name in stored.tables)
    hint = tables and f" (if this is a curve, give {tables})"
    if "part_number" not in given:
        message = "no column holds the part numbers; name it with --column HEADING=part_number"
        source.problems.error(source.header, message + hint)
    elif lost and not request.merge:
        source.problems.error(
            source.header,
            f"the family has {', '.join(sorted(lost))}, and this table does not. Name each column "
            "with --column HEADING=KEY, keep the old values with --merge, or drop one with "
            f"--set {max(lost)}={hint}",
        )
    elif "arrangement" not in {*given, *inherited, *stored.parts.columns}:
        kinds = stored.parts.declared["arrangement"].type.choices
        source.problems.error(
            source.header,
            f"nothing says which parts are {', '.join(kinds[:-1])} or {kinds[-1]}; add "
            f"--set arrangement={kinds[0]}, or name a column with --column HEADING=arrangement",
        )
    if not source.rows:
        source.problems.error(source.header, "the table has no rows")


def _check_settings(source: Source, rows: Sequence[Record], settings: Mapping[str, Value]) -> None:
    for name in settings.keys() & source.held.keys():
        differing = (
            r for r in rows if not same(r.values.get(name, settings[name]), settings[name])
        )
        if (row := next(differing, None)) and (value := row.values[name]) is not None:
            source.problems.error(
                row.place,
                f"this row has {in_words(source.declared[name], value)}, against --set; leave out "
                f"one, the column with --column {quoted(source.held[name].heading + '=')}",
            )


def _check_left_out(source: Source, stored: Stored, given: set[str]) -> None:
    """Reports each column or title that is not imported, but could have ruled a joint out."""
    texts = list(source.captions)
    for column in source.unmatched():
        texts += sorted(text for text in source.texts(column) if text.lower() != text.upper())
        kind = measured(column.heading, source.texts(column))
        if kind and kind in (TORQUE, SPEED, ANGLE, TEMPERATURE):
            source.problems.warn(
                source.sheet.place(source.sheet.heading_line, column),
                f"{quoted(column.heading)} is {kind.noun} and is left out; if it is a limit, "
                "name it with --column, or no rule will hold to it",
            )
    for sign in stored.schema.signs:
        telling = {sign.flag, *(s.of for s in stored.schema.signs if s.flag == sign.flag)}
        if (
            sign.words
            and not telling & given
            and (text := next(filter(sign.words.search, texts), ""))
        ):
            source.problems.error(
                source.header,
                f"{quoted(text)} suggests {sign.flag} parts, and no column says which; "
                f"add --set {sign.flag}=true or --set {sign.flag}=false",
            )


def _restore_spellings(rows: Sequence[Record], old: Mapping[str, Record]) -> None:
    """Restores 105.20 and 0042, where a spreadsheet has shortened them to 105.2 and 42."""
    shortened = defaultdict(list)
    for key, record in old.items():
        shortened[as_number(key)].append(record)
    for _, cells in rows if old else ():
        key = part_key(cells.get("part_number") or "")
        fitting = [old[key]] if key in old else shortened.get(key.replace(",", "."), [])
        for name, was in fitting[0].values.items() if len(fitting) == 1 else ():
            now = cells.get(name)
            if type(was) is str and type(now) is str and as_number(was) == now.replace(",", "."):
                cells[name] = was


def _with_absent_parts(
    request: Request,
    source: Source,
    stored: Stored,
    records: list[Record],
    old: Mapping[str, Record],
) -> list[Record]:
    """Adds the family's parts that the table lacks.

    With --merge, all stay. Otherwise only those with an item number do, marked as discontinued.
    """
    listed = {part_key(record.values["part_number"]) for record in records}
    absent = [record for key, record in old.items() if key not in listed]
    if request.merge:
        order = {key: index for index, key in enumerate(old)}
        keys = (order.get(part_key(r.values["part_number"]), len(old)) for r in records + absent)
        return [r for _, r in sorted(zip(keys, records + absent, strict=True), key=lambda p: p[0])]
    if old and not listed & old.keys():
        source.problems.error(
            source.header,
            f"the table has none of the parts of {stored.id}, whose ratings its own would inherit; "
            "choose a new --family, or add to this one with --merge",
        )
    retired = {"discontinued": 1.0} if "discontinued" in source.declared else {}
    taken = {None, *(record.values.get("item_number") for record in records)}
    stocked = [record for record in absent if record.values.get("item_number") not in taken]
    return records + [Record(place, values | retired) for place, values in stocked]


def _check_curves(source: Source, stored: Stored, records: Sequence[Record]) -> None:
    """A curve that was loaded for one kind of part must not come to serve another."""
    for name, table in stored.tables.items():
        keys = list(table.columns)[:-2]
        curves = {row.key(keys) for row in table.records}
        for attribute in stored.schema.curves[name].same_for if curves else ():
            served = defaultdict(set)
            for record in stored.parts.records:
                if attribute in record.values:
                    served[record.key(keys)].add(record.values[attribute])
            anywhere = set().union(*served.values())
            for record in records:
                key, value = record.key(keys), record.values.get(attribute)
                if key in curves and value and anywhere and value not in served.get(key, anywhere):
                    source.problems.error(
                        source.header,
                        f"the family's {name} were not loaded for parts with "
                        f"{in_words(source.declared[attribute], value)}; choose a new --family, "
                        f"or delete {name}.csv and load the right one",
                    )


def _named(records: Sequence[Record]) -> dict[str, dict[str, Value]]:
    return {record.values["part_number"]: record.values for record in records}
