"""`cardan catalog import` behind a form: a table is read, corrected, and added to a draft.

The service keeps nothing between the steps, so the form carries an uploaded table along.
"""

import base64
import binascii
import hashlib
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from starlette.responses import Response

from cardan.datafiles.definitions import BUNDLED
from cardan.datafiles.folders import Files
from cardan.datafiles.layers import flatten
from cardan.drafts import edits, makers
from cardan.drafts.makers import Table
from cardan.errors import BadRequestError, DataError, Violation
from cardan.imports.obstacles import obstacles
from cardan.imports.plans import Plan
from cardan.imports.rating_methods import methods_proposed, methods_used
from cardan.imports.requests import Request, read_pairs, read_row_settings, read_units
from cardan.selection.wording import words
from cardan.sheets.headings import read_overrides
from cardan.web import drafting
from cardan.web.visits import Visit, by_field

LEFT_OUT = "-"
PROBLEMS_SHOWN = 50
ROWS_SHOWN = 3

# The attributes that have a field from the start. A method's get one once it is chosen.
_USUAL = ("maker", "material", "arrangement")
_FIELDS_OF_FLAGS = {
    "--family": "family",
    "--table": "table",
    "--sheet": "sheet",
    "--unit": "units",
    "--set": "settings",
    "--set-for": "set_for",
    "--column": "columns",
}

T = TypeVar("T")


class ShownColumn(NamedTuple):
    """`name` is what `--column` knows it by: its heading, or its letter if that is not unique."""

    letter: str
    name: str
    heading: str
    cells: list[str]
    holds: str
    remark: str


def form(visit: Visit) -> Response:
    return _page(visit, drafting.open_base(visit), None, None, [])


def submit(visit: Visit) -> Response:
    """Reads the table. It is saved only if that is asked for, and its reading has been shown."""
    base = drafting.open_base(visit)
    violations: list[Violation] = []
    table, plan = _table(visit), None
    if table is None:
        violations.append(Violation("text", "paste a table, or choose a file"))
    is_shown = table is not None and _digest(table) == visit.field("shown")
    flags = _flags(visit, base, is_shown, violations)
    reading = _reading(flags, visit.field("replaces"))
    is_saving = is_shown and reading == visit.field("reading") and visit.field("action") == "save"
    files = _without_replaced(visit, base, violations)
    try:
        if table and not violations:
            plan = makers.import_table(files, table, flags)
        if plan and plan.release and is_saving:
            source = drafting.read_reason(visit, "source", violations, "where the table is from")
            if not violations:
                summary = f"Imported the {plan.table} of {plan.stored.id} from {source}"
                return drafting.save(visit, base, plan.release.files, summary)
    except BadRequestError as error:
        violations += [_at_field(visit, violation) for violation in error.violations]
    except DataError as error:
        violations += [Violation("text", str(each)) for each in error.problems[:PROBLEMS_SHOWN]]
    except drafting.REFUSALS as error:
        violations += drafting.refusal_at("text", error)
    return _page(visit, base, table, plan, violations, reading)


def _table(visit: Visit) -> Table | None:
    """A file that was just chosen; else the pasted text; else the file of the step before."""
    upload = visit.upload("file")
    if upload and upload.content:
        return Table(upload.name, upload.content)
    if visit.field("text"):
        return Table(makers.PASTED, visit.fields["text"].replace("\r\n", "\n").encode())
    try:
        content = base64.urlsafe_b64decode(visit.field("kept"))
    except (binascii.Error, ValueError):
        return None
    return Table(visit.field("kept_name"), content) if content else None


def _digest(table: Table) -> str:
    return hashlib.sha256(table.content).hexdigest()


def _reading(flags: Request, replaced: str) -> str:
    """Tells one way of reading a table from another. The source changes no figure."""
    settings = sorted(pair for pair in flags.settings.items() if pair[0] != "source")
    said = replace(flags, settings=dict(settings)), replaced
    return hashlib.sha256(repr(said).encode()).hexdigest()


def _flags(visit: Visit, base: drafting.Base, is_shown: bool, faults: list[Violation]) -> Request:
    """The command's flags. The menus of the columns count only for the table that they showed."""

    def read(name: str, reader: Callable[[list[str]], T]) -> T:
        try:
            return reader([line for line in visit.field(name).splitlines() if line.strip()])
        except BadRequestError as error:
            faults.extend(Violation(name, each.description) for each in error.violations)
            return reader([])

    family, table = visit.field("family"), visit.field("table")
    if not family:
        faults.append(Violation("family", "name the family, such as acme-plain"))
    settings = read("settings", read_pairs)
    if table in ("", "parts"):
        settings |= _typed_settings(visit)
        method = base.schema.methods.get(visit.field("method"))
        if method:
            settings[method.chosen_by] = method.chosen_as
        if visit.field("source"):
            settings["source"] = visit.field("source")
    return replace(
        makers.flags_for(family, table or "parts", merge=bool(visit.field("merge"))),
        sheet=visit.field("sheet") or None,
        settings=settings,
        set_for=read("set_for", read_row_settings),
        columns=read("columns", read_overrides) | (_menus(visit) if is_shown else {}),
        units=read("units", lambda lines: read_units(" ".join(lines).replace(",", " ").split())),
    )


def _typed_settings(visit: Visit) -> dict[str, str]:
    names = [name for name in visit.fields if name.startswith("set.") and visit.field(name)]
    return {name.removeprefix("set."): visit.field(name) for name in names}


def _menus(visit: Visit) -> dict[str, str]:
    """As `--column`. Each row of the form sends the name by which the command knows its column."""
    columns = {}
    for name in visit.fields:
        if name.startswith("heading."):
            letter = name.removeprefix("heading.")
            key, unit = visit.field(f"column.{letter}"), visit.field(f"unit.{letter}")
            if key == LEFT_OUT:
                columns[visit.field(name)] = ""
            elif unit and (key or visit.field(f"read.{letter}")):
                columns[visit.field(name)] = f"{key or visit.field(f'read.{letter}')} [{unit}]"
            elif key:
                columns[visit.field(name)] = key
    return columns


def _without_replaced(visit: Visit, base: drafting.Base, violations: list[Violation]) -> Files:
    """A newer sheet for one of Cardan's families has the same part numbers, so that one must go."""
    replaced = visit.field("replaces")
    if not replaced:
        return base.files
    if replaced not in _bundled_families(base) or replaced == visit.field("family"):
        violations.append(Violation("replaces", "choose another of Cardan's families, or none"))
        return base.files
    reason = f"Replaced by the plant's own family {visit.field('family')[:100]}"
    return edits.disable_family(base.files, replaced, " ".join(reason.split()))


def _bundled_families(base: drafting.Base) -> list[str]:
    files = flatten(base.files).under(f"catalog/{BUNDLED}")
    return [name.split("/")[2] for name in files if name.endswith("/family.yaml")]


def _at_field(visit: Visit, violation: Violation) -> Violation:
    flag, _, key = violation.field.partition(" ")
    if key and visit.field(f"set.{key}"):
        return Violation(f"set.{key}", violation.description)
    description = f"{key}: {violation.description}" if key else violation.description
    return Violation(_FIELDS_OF_FLAGS.get(flag, "text"), description)


def _columns(plan: Plan) -> list[ShownColumn]:
    """A column whose cells were split into two figures is read twice, and shown once."""
    shown: dict[str, ShownColumn] = {}
    headings = [column.heading for column in plan.source.sheet.columns]
    for index, read in plan.source.mapping.items():
        if read.letter in shown:
            first = shown[read.letter]
            shown[read.letter] = first._replace(holds=f"{first.holds} and {read.holds}")
            continue
        name = read.heading if read.heading and headings.count(read.heading) == 1 else read.letter
        cells = [row.cells[index][:30] for row in plan.source.rows[:ROWS_SHOWN]]
        shown[read.letter] = ShownColumn(
            read.letter, name, read.heading, cells, read.holds, read.remark
        )
    return list(shown.values())


def _outcome(plan: Plan) -> dict[str, Any]:
    """The family's methods, or else those that it could have, and what stops its parts."""
    if plan.release is None:
        return {"used": (), "proposed": (), "stops": {}}
    family = plan.family_after
    used = methods_used(family)
    stops = {
        words(each.finding, inch=False)[0]: each for each in obstacles(plan.release, family.id)
    }
    return {"used": used, "proposed": () if used else methods_proposed(family), "stops": stops}


def _page(
    visit: Visit,
    base: drafting.Base,
    table: Table | None,
    plan: Plan | None,
    violations: list[Violation],
    reading: str = "",
) -> Response:
    schema = base.schema
    values: Mapping[str, str] = dict(visit.fields)
    if table and _digest(table) != visit.field("shown"):
        values = {k: v for k, v in values.items() if not k.startswith(("column.", "unit."))}
    outcome = _outcome(plan) if plan else {}
    lacking = [name for fit in outcome.get("used", ()) for name in fit.lacks.attributes]
    settable = dict.fromkeys([*_USUAL, *_typed_settings(visit), *lacking])
    is_file = table is not None and table.name != makers.PASTED
    return visit.page(
        "maker_form.html",
        400 if violations or (plan and plan.errors) else 200,
        base=base,
        schema=schema,
        values={**values, "text": ""} if is_file else values,
        errors=by_field(violations),
        settable=[schema.attributes[name] for name in settable if name in schema.attributes],
        bundled_families=_bundled_families(base),
        kept=(table.name, base64.urlsafe_b64encode(table.content).decode())
        if table and is_file
        else None,
        shown=_digest(table) if table else "",
        reading=reading,
        plan=plan,
        columns=_columns(plan) if plan else (),
        **outcome,
    )
