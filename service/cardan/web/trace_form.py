"""Takes the points of a maker's torque diagram: whole curves, or the one that a review needs.

static/trace.js fills in the points from a picture, which never leaves the browser.
"""

from collections.abc import Sequence

from starlette.responses import Response

from cardan.display.wording import first_few
from cardan.drafts import edits, makers
from cardan.drafts.bases import proven
from cardan.errors import BadRequestError, CardanError, Problem, Violation
from cardan.imports.stored import read_stored
from cardan.imports.value_tables import as_yaml
from cardan.selection.release import Release
from cardan.web import drafting
from cardan.web.visits import Visit, by_field

MAX_POINTS = 150
EMPTY_ROWS = 3
TORQUE_UNITS = ("Nm", "kNm", "lbf.in", "lbf.ft")

_COLUMNS = ("diameter", "speed", "torque")
# The fields of a row, by the number that the form gives it.
Points = dict[int, list[str]]


def form(visit: Visit) -> Response:
    return _page(visit, drafting.open_base(visit), [])


def submit(visit: Visit) -> Response:
    base = drafting.open_base(visit)
    violations: list[Violation] = []
    source = drafting.read_reason(visit, "source", violations, "where the diagram is printed")
    points = _points(visit)
    for number, cells in (points or {0: ["", "", ""]}).items():
        empty = [column for column, cell in zip(_COLUMNS, cells, strict=True) if not cell]
        violations += [Violation(f"{column}.{number}", "fill this in") for column in empty]
    if visit.field("unit") not in TORQUE_UNITS:
        violations.append(Violation("unit", f"choose one of {', '.join(TORQUE_UNITS)}"))
    add = _add_point if visit.field("at_speed") else _add_curves
    saved = None if violations else add(visit, base, points, source, violations)
    return saved or _page(visit, base, violations)


def _points(visit: Visit) -> Points:
    rows = {n: [visit.field(f"{column}.{n}") for column in _COLUMNS] for n in range(MAX_POINTS)}
    # A menu always has a diameter, so that alone does not make a point.
    return {number: cells for number, cells in rows.items() if any(cells[1:])}


def _add_curves(
    visit: Visit, base: drafting.Base, points: Points, source: str, violations: list[Violation]
) -> Response | None:
    family, headings = visit.field("family"), ["diameter", "speed [rpm]"]
    headings.append(f"torque [{visit.field('unit')}]")
    table = makers.as_table("points", headings, list(points.values()))
    sizes = first_few(list(dict.fromkeys(cells[0] for cells in points.values())))
    try:
        plan = makers.import_table(base.files, table, makers.flags_for(family, makers.CURVES))
        if plan.release is None:
            violations += [_at_cell(problem, list(points)) for problem in plan.errors]
            return None
        note = f"The torque curves for {sizes} were read from the maker's diagram: {source}"
        files = edits.add_note(plan.release.files, family, note)
        proven(files)
        summary = f"Traced the curves of {family} for {sizes} from {source}"
        return drafting.save(visit, base, files, summary)
    except drafting.REFUSALS as error:
        violations += drafting.refusal_at("points", error)
    return None


def _at_cell(problem: Problem, numbers: Sequence[int]) -> Violation:
    row, column = problem.place.line - 2, problem.place.column
    if problem.place.file != "points" or not 0 <= row < len(numbers):
        return Violation("points", problem.message)
    name = _COLUMNS[column - 1] if 0 < column <= len(_COLUMNS) else "torque"
    return Violation(f"{name}.{numbers[row]}", problem.message)


def _add_point(
    visit: Visit, base: drafting.Base, points: Points, source: str, violations: list[Violation]
) -> Response | None:
    family, (number, cells) = visit.field("family"), next(iter(points.items()))
    typed = dict(zip(_COLUMNS, cells, strict=True)) | {"source": source}
    if not typed["torque"][-1].isalpha():
        typed["torque"] += f" {visit.field('unit')}"
    try:
        files, added = makers.add_point(base.files, family, typed)
        if added.warning and added.warning != visit.field("warned"):
            return _page(visit, base, [], warning=added.warning)
        return drafting.save(visit, base, files, f"Added a point to {family}: {added.point}")
    except BadRequestError as error:
        for each in error.violations:
            name = each.field.removeprefix("--")
            field = {"source": "source", **{c: f"{c}.{number}" for c in _COLUMNS}}.get(name)
            violations.append(Violation(field or "points", each.description))
    except CardanError as error:
        violations += drafting.refusal_at(f"torque.{number}", error)
    return None


def _diameters(release: Release) -> dict[str, list[str]]:
    """Those of each family that is rated by such curves, as a table states them."""
    schema, parts = release.catalog.schema, release.catalog.parts
    methods = [m for m in schema.methods.values() if makers.CURVES in (*m.tables, *m.one_of)]
    found: dict[str, set[float]] = {}
    for part in range(parts.count if "diameter" in schema.attributes else 0):
        diameter = parts.value("diameter", part)
        is_rated = any(parts.value(each.chosen_by, part) == each.chosen_as for each in methods)
        if is_rated and diameter == diameter:
            found.setdefault(parts.value("family", part), set()).add(diameter)
    return {
        family: [as_yaml(schema.attributes["diameter"], size) for size in sorted(sizes)]
        for family, sizes in found.items()
    }


def _page(
    visit: Visit, base: drafting.Base, violations: Sequence[Violation], warning: str = ""
) -> Response:
    diameters, family = _diameters(base.release), visit.field("family")
    values, is_one_point = dict(visit.fields), bool(visit.field("at_speed"))
    curves: list[list[str]] = []
    if family in diameters:
        curves = list(read_stored(base.files, family, must_exist=True).tables[makers.CURVES].rows())
    if is_one_point:
        values.setdefault("speed.0", visit.field("at_speed"))
        values.setdefault("diameter.0", visit.field("size"))
    rows = max(_points(visit), default=-1) + 1 + EMPTY_ROWS
    return visit.page(
        "trace_form.html",
        400 if violations else 200,
        base=base,
        diameters=diameters,
        curves=curves,
        values=values,
        errors=by_field(violations),
        warning=warning,
        is_one_point=is_one_point,
        row_count=1 if is_one_point else min(rows, MAX_POINTS),
        max_points=MAX_POINTS,
        torque_units=TORQUE_UNITS,
    )
