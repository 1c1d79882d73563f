"""Works out an import, and proves that the catalogue will load with it, before it is written."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass

from cardan.catalog import item_numbers
from cardan.catalog.loading import FAMILY_ID, read_catalog
from cardan.catalog.methods import undeclared_methods
from cardan.datafiles.folders import Files, read_folders
from cardan.datafiles.problems import Problems
from cardan.errors import BadRequestError, CardanError, DataError, Place, Problem, Violation
from cardan.imports.changes import Draft
from cardan.imports.curves import curve_columns, draft_curves
from cardan.imports.item_numbers import draft_items, lists_order_codes
from cardan.imports.parts import draft_parts
from cardan.imports.requests import Request
from cardan.imports.saving import save
from cardan.imports.sources import Source
from cardan.imports.stored import Stored, read_stored
from cardan.imports.wide_tables import with_plain_header
from cardan.selection.release import Release
from cardan.sheets.files import read_grids
from cardan.sheets.grids import Grid
from cardan.sheets.reading import Sheet, chosen
from cardan.wire.loading import load_release


@dataclass(frozen=True)
class Plan:
    """`release` is what the folders will hold. There is one only if there are no `errors`."""

    request: Request
    before: Files
    stored: Stored
    table: str
    source: Source
    draft: Draft
    release: Release | None
    errors: list[Problem]
    warnings: list[Problem]

    def carry_out(self) -> None:
        now = read_folders(self.request.rules, self.request.catalog)
        if now.under("catalog") != self.before.under("catalog"):
            raise CardanError("the catalogue changed meanwhile, so nothing was written; try again")
        folder = f"catalog/{self.stored.id}/"
        if files := {name.removeprefix(folder): text for name, text in self.draft.files.items()}:
            save(self.request.catalog / self.stored.id, files)


def plan_import(request: Request) -> Plan:
    """Raises only if the table cannot be found. Faults within it are the plan's errors."""
    files = read_folders(request.rules, request.catalog)
    grids = chosen(str(request.file), read_grids(request.file, None), request.sheet)
    stored = read_stored(files, _family_id(request), must_exist=False)
    stored.check_table(request.table or "parts")
    table, source = _open(request, grids, stored)
    if table == "parts":
        draft = draft_parts(request, source, stored, files)
    else:
        stored = read_stored(files, request.family, must_exist=True)
        if table in stored.tables:
            draft = draft_curves(request, source, stored, table)
        else:
            draft = draft_items(request, source, stored)
    errors, warnings, release = set(source.problems.errors), set(source.problems.warnings), None
    trace = _tracer(draft, files)
    # What is sound in a table with bad cells is checked too, so that one run reports everything.
    if not errors or any(draft.origins.values()):
        release, found = _load(Files({**files.contents, **draft.files}))
        errors.update(map(trace, found.errors))
        own = f"catalog/{stored.id}/"
        if release and table == "parts":
            schema, parts = release.catalog.schema, release.catalog.parts
            undeclared = undeclared_methods(schema.methods, schema.attributes, parts)
            for problem in (problem for family, problem in undeclared if family == stored.id):
                found.warnings = {w for w in found.warnings if problem.message not in w.message}
                message = f"{problem.message} (`cardan rules methods` lists them)"
                errors.add(trace(Problem(problem.place, message)))
        warnings.update(trace(w) for w in found.warnings if w.place.file.startswith(own))
    release = None if errors else release
    return Plan(
        request, files, stored, table, source, draft, release, sorted(errors), sorted(warnings)
    )


def _load(files: Files) -> tuple[Release | None, Problems]:
    problems = Problems()
    with problems.caught():
        release = load_release(files)
        problems.warnings.update(release.warnings)
        return release, problems
    catalogue = Problems()
    with catalogue.caught():
        read_catalog(files, catalogue)  # for its warnings, which may explain the errors
    problems.warnings = catalogue.warnings
    return None, problems


def _family_id(request: Request) -> str:
    """As given, or else after the file's name."""
    letters = unicodedata.normalize("NFKD", request.file.stem.casefold())
    name = re.sub("[^a-z0-9]+", "-", letters.encode("ascii", "ignore").decode()).strip("-")
    if not FAMILY_ID.fullmatch(name := request.family or name) or name.endswith("."):
        message = "name the family with letters, digits, '.', '-' and '_', such as acme-plain"
        raise BadRequestError([Violation("--family", message)])
    return name


def _open(request: Request, grids: list[Grid], stored: Stored) -> tuple[str, Source]:
    """The table that is asked for; or else the parts, unless the file has only a curve."""

    def parts() -> Source:
        return Source(request, grids, stored.parts.declared, _has({"part_number"}, 1))

    def curves(name: str) -> Source:
        own = stored.tables[name].columns.keys()

        def is_curve(sheet: Sheet) -> bool:
            figures = sum(bool(re.match(r"\W*\d", column.heading)) for column in sheet.columns)
            return _has(own, 2)(sheet) or figures > 1

        declared = curve_columns(name, stored)
        return Source(request, [with_plain_header(grid) for grid in grids], declared, is_curve)

    if request.table in stored.tables:
        return request.table, curves(request.table)
    if request.table:
        return request.table, parts()
    with suppress(DataError):
        if "part_number" in (source := parts()).held:
            is_items = lists_order_codes(request, source, stored)
            return item_numbers.TABLE if is_items else "parts", source
    for name, table in stored.tables.items():
        with suppress(DataError):
            if (source := curves(name)).held.keys() >= table.columns.keys():
                return name, source
    return "parts", parts()


def _has(names: Iterable[str], least: int) -> Callable[[Sheet], bool]:
    return lambda sheet: len({column.name for column in sheet.columns} & set(names)) >= least


def _tracer(draft: Draft, files: Files) -> Callable[[Problem], Problem]:
    """Moves a problem from a file that is yet to be written to the row that it came from."""

    def origin(place: Place) -> Place:
        # No value holds a line break, so row i is on line i + 2.
        rows = draft.origins.get(place.file, [])
        found = rows[place.line - 2] if 2 <= place.line < len(rows) + 2 else place
        return files.locate(Problem(found, "")).place

    def trace(problem: Problem) -> Problem:
        message = re.sub(
            r"(?<= at )(catalog/[^:]+):([0-9]+)$",
            lambda found: str(origin(Place(found[1], int(found[2])))),
            problem.message,
        )
        return Problem(origin(problem.place), message)

    return trace
