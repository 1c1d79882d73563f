"""Makes a plant's changes to parts, and to the attributes and rows of families."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from cardan.catalog.cells import Cells
from cardan.catalog.families import read_attributes
from cardan.catalog.parts import Batch, Parts, part_key
from cardan.catalog.schema import Schema
from cardan.datafiles.definitions import Key
from cardan.datafiles.entries import Entry
from cardan.datafiles.layers import is_plants
from cardan.datafiles.plant_changes import Figure, Layer, PlantChange
from cardan.datafiles.problems import Problems
from cardan.errors import DataError, Problem, quoted
from cardan.language.columns import Value

_DIGITS = 12


def changed_rows(layer: Layer, family: str, table: str) -> list[Entry] | None:
    """The rows that a change puts in place of a family's bundled ones, if it does."""
    change = layer.changes.get(Key("family", family))
    return change.sets[table].items() if change and table in change.sets else None


def changed_attributes(change: PlantChange, schema: Schema) -> dict[str, Entry]:
    """A family's may stand under `attributes`, as in its own file, or by themselves."""
    if change.key.kind == "part":
        return dict(change.sets)
    inner = change.sets["attributes"].mapping() if "attributes" in change.sets else {}
    return inner | {name: e for name, e in change.sets.items() if name in schema.attributes}


def with_changes(
    batches: list[Batch], layer: Layer, schema: Schema, problems: Problems
) -> list[Batch]:
    """A changed part becomes a batch of its own, whose place is that of the change."""
    batches = list(batches)
    of_parts: dict[str, PlantChange] = {}
    for (kind, name), change in layer.changes.items():
        with problems.caught():
            if kind == "family":
                values = _values(change, schema, problems)
                for index, batch in enumerate(batches):
                    if batch.shared["family"] == name:
                        _note_figures(change, batch, values, schema)
                        batches[index] = _with(batch, values)
            elif kind == "part":
                first = of_parts.setdefault(part_key(name), change)
                if first != change:
                    message = f"the {first.key} is already changed at {first.place}"
                    problems.error(change.place, f"{message}; make the two changes one")
    if not of_parts:
        return batches
    changed: list[Batch] = []
    for batch in batches:
        # The plant's own parts are left alone, since one may have the number of a disabled part.
        is_own = is_plants(batch.file, layer.halves)
        changed += [batch] if is_own else _split(batch, of_parts, schema, problems)
    if of_parts and not problems.errors:
        parts = Parts(schema.attributes, batches)
        for change in of_parts.values():
            problems.error(change.place, _not_found(change.key.name, parts))
    return changed


def _split(
    batch: Batch, changes: dict[str, PlantChange], schema: Schema, problems: Problems
) -> Iterator[Batch]:
    """Takes from `changes` those that it makes."""
    codes, numbers = batch.cells["part_number"]
    found = [changes.pop(part_key(str(numbers[code])), None) for code in codes.tolist()]
    yield _rows(batch, [row for row, change in enumerate(found) if change is None])
    for row, change in enumerate(found):
        if change and not change.disables:
            with problems.caught():
                if change.adds or change.unsets:
                    raise change.entry.error('a part takes `set`; "" there empties an attribute')
                original, values = _rows(batch, [row]), _values(change, schema, problems)
                _note_figures(change, original, values, schema)
                part = _with(original, values)
                yield replace(part, file=change.place.file, lines=[change.place.line])


def _note_figures(
    change: PlantChange, batch: Batch, values: Mapping[str, Value], schema: Schema
) -> None:
    """Tells the change what each part had, so that an answer can give both figures."""

    def value(name: str, row: int) -> Value:
        if name not in batch.cells:
            return batch.shared.get(name, schema.attributes[name].default)
        codes, distinct = batch.cells[name]
        return distinct[codes[row]]

    for row in range(len(batch.lines)):
        figures = []
        for name, new in values.items():
            write = partial(schema.attributes[name].type.write, digits=_DIGITS)
            figures.append(Figure(name, write(value(name, row)), write(new)))
        number = str(value("part_number", row))
        change.figures[number] = [figure for figure in figures if figure.before != figure.after]


def _rows(batch: Batch, rows: list[int]) -> Batch:
    cells = {}
    for name, (codes, values) in batch.cells.items():
        used, new_codes = np.unique(codes[rows], return_inverse=True)
        cells[name] = Cells(new_codes, [values[code] for code in used])
    return replace(batch, lines=[batch.lines[row] for row in rows], cells=cells)


def _with(batch: Batch, values: Mapping[str, Value]) -> Batch:
    cells = {name: found for name, found in batch.cells.items() if name not in values}
    return replace(batch, cells=cells, shared={**batch.shared, **values})


def _values(change: PlantChange, schema: Schema, problems: Problems) -> dict[str, Value]:
    entries = changed_attributes(change, schema)
    for name in entries.keys() & {"part_number", "family", "arrangement"}:
        advice = f"disable the {change.key.kind}, and add one of your own"
        raise DataError(Problem(entries[name].key_place, f"{name} cannot be changed; {advice}"))
    emptied = {name: schema.attributes[name].default for name in entries.keys() & schema.attributes}
    return emptied | read_attributes(entries, schema, problems)


def _not_found(number: str, parts: Parts) -> str:
    part = parts.with_part_number(number)
    if part is not None:
        return f"the part {number} is your own; edit it at {parts.place(part)}"
    nearest = " or ".join(parts.nearest(number))
    hint = f"did you mean {nearest}?" if nearest else "`cardan catalog list` gives their numbers"
    return f"there is no part {quoted(number)}; {hint}"
