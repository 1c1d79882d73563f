"""Adds to a family a point that the plant has read from its maker's diagram."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import isclose, isnan
from pathlib import Path

import numpy as np

from cardan.atomic import change_folder
from cardan.catalog.cells import read_cell
from cardan.catalog.loading import read_table_rows
from cardan.catalog.schema import POINTS, SOURCE
from cardan.datafiles.folders import Files, read_folders
from cardan.datafiles.plant_changes import MAX_REASON_LENGTH
from cardan.datafiles.problems import Problems
from cardan.errors import (
    BadRequestError,
    BadValueError,
    CardanError,
    DataError,
    Place,
    Violation,
    bad_field,
)
from cardan.imports.requests import refuse_bundled
from cardan.imports.stored import StoredFamily, read_stored
from cardan.imports.value_tables import Record, ValueTable, same
from cardan.language.columns import Value
from cardan.language.declarations import Declaration
from cardan.language.scope import Scope
from cardan.language.tables import Table
from cardan.rulebook.inputs import Remark
from cardan.selection.duties import complete
from cardan.selection.release import Release
from cardan.sheets.notation import Notation
from cardan.wire.loading import load_release

# A diameter that is typed in other units, or to four digits, lies this close to the part's.
_SAME_SIZE = 0.002
# The rules of 0.2.0 say in these formulas why a point is refused, and why it is in doubt.
_OLD_FORMULAS = ("point_refusal", "point_warning")


@dataclass(frozen=True)
class Added:
    """A point that was written to `file`. `replaced` is an earlier one of its size and speed."""

    file: Path
    point: str
    replaced: str
    parts: int
    warning: str


def add_point(catalog: Path, rules: Path | None, family: str, typed: Mapping[str, str]) -> Added:
    """`typed` has the diameter, speed, torque and source. Writes only a point that counts."""
    refuse_bundled(catalog, family)
    # Rules that lack the table would no longer load the catalogue, so try those beside it.
    beside = catalog.resolve().parent / "rules"
    rules = rules or (beside if beside.is_dir() else None)
    files = read_folders(rules, catalog)
    stored = read_stored(files, family, must_exist=True)
    table = stored.schema.rules_tables.get(POINTS)
    if table is None:
        advice = (
            f"`cardan upgrade {(rules or catalog).parent}` brings today's, and keeps your edits"
        )
        raise CardanError(f"these rules cannot use a point; {advice}")
    declared = {column.name: column for column in table.columns[1:]}
    point = _read_point(typed, declared)
    served = _parts_of_size(stored, declared["diameter"], point["diameter"])
    point["diameter"] = served[0].values["diameter"]

    name = stored.file(f"{table.name}.csv")
    records = _stored_points(table, stored.id, files, name)
    new = Record(Place(name), point)
    earlier = [r for r in records if r.key(("diameter", "speed")) == new.key(("diameter", "speed"))]
    records = [record for record in records if record not in earlier] + [new]
    content = ValueTable(declared, dict.fromkeys(declared), records).as_csv()

    release = load_release(Files({**files.contents, name: content}, files.origins))
    refusal, warning = _opinions(release, served[0].values["part_number"], point)
    if refusal:
        raise CardanError(f"{refusal}; nothing was written")
    if read_folders(rules, catalog).under("catalog") != files.under("catalog"):
        raise CardanError("the catalogue changed meanwhile, so nothing was written; try again")
    file = catalog / stored.id / name.rpartition("/")[2]
    change_folder(file.parent, {file.name: content})
    replaced = _in_words(declared, earlier[0].values) if earlier else ""
    return Added(file, _in_words(declared, point), replaced, len(served), warning)


def _read_point(typed: Mapping[str, str], declared: Mapping[str, Declaration]) -> dict[str, Value]:
    point, violations = {}, []
    for name, text in typed.items():
        try:
            point[name] = _read_value(declared[name], " ".join(text.split()))
        except BadValueError as error:
            violations.append(Violation(f"--{name}", str(error)))
    if violations:
        raise BadRequestError(violations)
    return point


def _read_value(column: Declaration, text: str) -> Value:
    # As in a duty, a speed alone may go without its unit.
    unit = column.type.unit if column.name == "speed" else None
    value = read_cell(column, text, unit, Notation([text], point_is_usual=True))
    if column.name != SOURCE:
        if not isinstance(value, float) or isnan(value):
            raise BadValueError("give a figure")
    # A remedy's command has the word SOURCE, so that it cannot be run without a thought.
    elif not isinstance(value, str) or value == SOURCE.upper():
        raise BadValueError("say where you read the point, such as a catalogue and its page")
    elif len(value) > MAX_REASON_LENGTH or not value.isprintable():
        raise BadValueError(f"give at most {MAX_REASON_LENGTH} printable characters")
    return value


def _parts_of_size(stored: StoredFamily, declared: Declaration, diameter: float) -> list[Record]:
    sized = [part for part in stored.parts.records if "diameter" in part.values]
    sizes = sorted({part.values["diameter"] for part in sized})
    nearest = min(sizes, key=lambda size: abs(size - diameter), default=0.0)
    if not isclose(nearest, diameter, rel_tol=_SAME_SIZE):
        listed = ", ".join(map(declared.type.write, sizes)) or "none"
        message = f"no part of {stored.id} has this outside diameter; it has {listed}"
        raise bad_field("--diameter", message)
    return [part for part in sized if same(part.values["diameter"], nearest)]


def _stored_points(table: Table, family: str, files: Files, name: str) -> list[Record]:
    problems, rows = Problems(), []
    with problems.caught():
        if name in files.contents:
            rows = read_table_rows(table, family, files, name, problems)
    if problems.errors:
        raise DataError(*map(files.locate, sorted(problems.errors)))
    return [Record(row.place, dict(row.cells)) for row in rows]


@np.errstate(all="ignore")
def _opinions(release: Release, part_number: str, point: Mapping[str, Value]) -> list[str]:
    """The rules' refusal and warning, with the point's speed and torque as the duty."""
    part = release.catalog.parts.with_number(part_number)
    if part is None:
        raise CardanError(f"the plant's changes disable {part_number}; nothing was written")
    row = int(np.flatnonzero(release.candidates.part_of == part)[0])
    duty = complete(release, {name: point[name] for name in ("speed", "torque")})
    scope, rulebook = Scope(release.candidates.cache, duty, row), release.rulebook
    if all(name in rulebook.formulas for name in _OLD_FORMULAS):
        texts = (rulebook.formulas[name].evaluate(scope) for name in _OLD_FORMULAS)
        return [text if isinstance(text, str) else "" for text in texts]
    return [_first(rulebook.point_refusals, scope), _first(rulebook.point_warnings, scope)]


def _first(remarks: Sequence[Remark], scope: Scope) -> str:
    made = (remark for remark in remarks if remark.condition.evaluate(scope) == 1)
    return next((remark.message.text for remark in made), "")


def _in_words(declared: Mapping[str, Declaration], point: Mapping[str, Value]) -> str:
    words = {name: declared[name].type.write(point[name], digits=6) for name in declared}
    return "{diameter} carries {torque} up to {speed} ({source})".format_map(words)
