"""Reads each row of a table of parts: its cells, and what follows from them and from the flags."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

from cardan.errors import BadValueError, Place, quoted
from cardan.imports.changes import in_words
from cardan.imports.designations import read_suffix
from cardan.imports.part_columns import recognise_columns
from cardan.imports.requests import RowSetting, read_settings
from cardan.imports.sources import Source
from cardan.imports.value_tables import same
from cardan.language.columns import Value
from cardan.language.members import Members
from cardan.sheets.columns import Column, columns_meant
from cardan.units import Unit


@dataclass(frozen=True)
class PartRow:
    """`cells` has the row's own values, and those of `--set-for`.

    `inferred` has what its part number, its bore's letter or its stroke shows, where no cell says.
    """

    place: Place
    cells: dict[str, Value]
    inferred: dict[str, Value] = field(default_factory=dict)


def read_part_rows(source: Source) -> tuple[list[PartRow], dict[str, Unit | None]]:
    """The rows, and the unit of each attribute that has a column."""
    forms = recognise_columns(source)
    source.check_repeated_columns(may_alternate=True)
    columns = [source.use(column, column.name) for column in source.columns if column.name]
    keys = {str(column.index): column.name or "" for column in columns}
    records = source.read({str(c.index): (c, source.declared[c.name or ""]) for c in columns})
    rows = [PartRow(place, {keys[k]: v for k, v in values.items()}) for place, values in records]
    _set_for_rows(source, rows)
    for row in rows:
        _infer(source, row, forms.get(row.place.line, ""))
    units = {keys[str(column.index)]: column.unit for column in columns}
    derived = {name for row in rows for name in with_derived(row.cells, row.cells)}
    for name in sorted(derived & {"length", "length_max", "bores"} - units.keys()):
        units[name] = units.get("length") or units.get("diameter")
    return rows, units


def with_derived(values: Mapping[str, Value], cells: Mapping[str, Value]) -> dict[str, Value]:
    """A part's values, with the figures that follow from those in its row's `cells`."""
    found = dict(values)
    closed, opened, stroke = (values.get(key) for key in ("length", "length_max", "stroke"))
    if stroke and closed and "length_max" not in cells and cells.keys() & {"length", "stroke"}:
        found["length_max"] = closed + stroke
    elif stroke and opened and "length" not in cells and "length_max" in cells:
        found["length"] = opened - stroke
    ends = [values.get(key) for key in ("first_bore", "second_bore")]
    if all(ends) and cells.keys() & {"first_bore", "second_bore"}:
        found["bores"] = Members.of(ends)
        if same(*ends):
            del found["first_bore"], found["second_bore"]
    elif cells.get("unconfirmed_bores", Members()) != Members():
        found.setdefault("bores", Members())
    return found


def _infer(source: Source, row: PartRow, bore_form: str) -> None:
    texts = dict(read_suffix(row.cells.get("part_number") or ""))
    reasons = dict.fromkeys(texts, "the part number")
    if bore_form:
        texts["bore_forms"], reasons["bore_forms"] = bore_form, "the bore's letter"
    closed, opened = row.cells.get("length"), row.cells.get("length_max")
    if row.cells.get("stroke") or (closed and opened and closed < opened):
        texts["arrangement"], reasons["arrangement"] = "telescopic", "the stroke or open length"
    for key, text in texts.items():
        # A plant's own catalogue may lack the attribute, or the choice.
        with suppress(KeyError, BadValueError):
            if key not in row.cells:
                row.inferred[key] = source.declared[key].parse(text)
                source.inferred_from[key] = reasons[key]


def _set_for_rows(source: Source, rows: list[PartRow]) -> None:
    """Applies `--set-for`. A later flag overrules an earlier one, but none overrules a cell."""
    settable = {name: d for name, d in source.declared.items() if name != "part_number"}
    own = [dict(row.cells) for row in rows]
    for setting in source.request.row_settings:
        ((key, value),) = read_settings({setting.key: setting.text}, settable, "--set-for").items()
        chosen = _rows_meant(source, setting, rows)
        if chosen:
            source.set_for_rows[setting] = len(chosen)
        elif setting in source.request.set_for:
            source.problems.error(
                source.header,
                f"--set-for: {quoted(setting.rows)} is neither the heading of a filled column, "
                "nor a pattern, such as '*-DG', that a part number fits",
            )
        for index in chosen:
            rows[index].cells[key] = value
            cell = own[index].get(key)
            if cell is not None and not same(cell, value):
                message = f"this row has {in_words(settable[key], cell)}, against --set-for"
                source.problems.error(rows[index].place, message)


def _rows_meant(source: Source, setting: RowSetting, rows: list[PartRow]) -> list[int]:
    columns: list[Column] = [c for c in source.columns if c.heading == setting.rows]
    if not columns and "*" not in setting.rows and setting in source.request.set_for:
        columns = columns_meant(setting.rows, source.columns)
    if columns:
        lines = {source.rows[row].line for row in source.filled_rows(columns[0])}
        return [index for index, row in enumerate(rows) if row.place.line in lines]
    numbers = [(row.cells.get("part_number") or "").casefold() for row in rows]
    return [i for i, number in enumerate(numbers) if fnmatchcase(number, setting.rows.casefold())]
