"""Works out an import, and proves that the catalogue will load with it, before it is written."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass

from cardan.atomic import change_folder
from cardan.catalog.loading import FAMILY_ID, read_catalog
from cardan.catalog.methods import undeclared_methods
from cardan.datafiles.folders import Files, read_folders
from cardan.datafiles.layers import flatten
from cardan.datafiles.problems import Problems
from cardan.errors import CardanError, Place, Problem, bad_field
from cardan.imports import remembered_flags
from cardan.imports.changes import Draft
from cardan.imports.curves import draft_curves
from cardan.imports.item_list import draft_items
from cardan.imports.parts import draft_parts
from cardan.imports.remembered_flags import as_file, flags_to_remember, read_remembered
from cardan.imports.requests import Remembered, Request, refuse_bundled
from cardan.imports.sources import Source
from cardan.imports.stored import StoredFamily, read_stored
from cardan.imports.table_choice import TableChoice, remembered_as
from cardan.selection.release import Release
from cardan.sheets.files import read_grids
from cardan.sheets.reading import chosen
from cardan.wire.loading import load_release


@dataclass(frozen=True)
class Plan:
    """An import, ready to write. `release` is what the folders will hold, or None with `errors`.

    `flags` are those to remember for each table, or empty if they are as before.
    """

    request: Request
    before: Files
    stored: StoredFamily
    table: str
    source: Source
    draft: Draft
    flags: dict[str, Remembered]
    release: Release | None
    errors: list[Problem]
    warnings: list[Problem]

    def carry_out(self) -> None:
        now = read_folders(self.request.rules, self.request.catalog)
        if now.under("catalog") != self.before.under("catalog"):
            raise CardanError("the catalogue changed meanwhile, so nothing was written; try again")
        files = {name.rpartition("/")[2]: text for name, text in self.draft.files.items()}
        if self.flags:
            files[remembered_flags.FILE] = as_file(self.flags)
        if files:
            deleted = [name.rpartition("/")[2] for name in self.draft.deleted]
            change_folder(self.request.catalog / self.stored.id, files, deleted)

    @property
    def family_after(self) -> StoredFamily:
        """The family as it is once the import is written."""
        return read_stored(_with_draft(self.before, self.draft), self.stored.id, must_exist=True)


def plan_import(request: Request) -> Plan:
    """Reads the file and checks the result. Faults in its cells become the plan's `errors`."""
    refuse_bundled(request.catalog, _family_id(request))
    files = read_folders(request.rules, request.catalog)
    grids = chosen(str(request.file), read_grids(request.file, None), request.sheet)
    stored = read_stored(files, _family_id(request), must_exist=False)
    stored.check_table(request.table or "parts")
    remembered = read_remembered(request.catalog / stored.id)
    table, source = TableChoice(request, grids, stored, remembered).choose()
    if request.set_for and table != "parts":
        raise bad_field("--set-for", f"it is for parts, and this is {table}")
    if table == "parts":
        draft = draft_parts(source.request, source, stored, files)
    else:
        stored = read_stored(files, request.family, must_exist=True)
        if table in stored.tables:
            draft = draft_curves(request, source, stored, table)
        else:
            draft = draft_items(request, source, stored)
    errors, warnings, release = set(source.problems.errors), set(source.problems.warnings), None
    trace = _problem_mover(draft, files)
    # What is sound in a table with bad cells is checked too, so that one run reports everything.
    if not errors or any(draft.origins.values()):
        release, found = _load(_with_draft(files, draft))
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
    if source.sheet.fault:  # Whatever else is wrong follows from it.
        errors, warnings = {Problem(source.header, source.sheet.fault)}, set()
    release = None if errors else release
    renewed = remembered | {remembered_as(table): flags_to_remember(source, table)}
    flags = renewed if as_file(renewed) != as_file(remembered) else {}
    return Plan(
        request,
        files,
        stored,
        table,
        source,
        draft,
        flags,
        release,
        sorted(errors),
        sorted(warnings),
    )


def _with_draft(files: Files, draft: Draft) -> Files:
    contents = {**files.contents, **draft.files}
    return Files({name: text for name, text in contents.items() if name not in draft.deleted})


def _load(files: Files) -> tuple[Release | None, Problems]:
    problems = Problems()
    with problems.caught():
        release = load_release(files)
        problems.warnings.update(release.warnings)
        return release, problems
    catalogue = Problems()
    with catalogue.caught():
        read_catalog(flatten(files), catalogue)  # for its warnings, which may explain the errors
    problems.warnings = catalogue.warnings
    return None, problems


def _family_id(request: Request) -> str:
    """The id that `--family` gives, or else one made from the file's name."""
    letters = unicodedata.normalize("NFKD", request.file.stem.casefold())
    name = re.sub("[^a-z0-9]+", "-", letters.encode("ascii", "ignore").decode()).strip("-")
    name = request.family or name
    if not FAMILY_ID.fullmatch(name) or name.endswith("."):
        message = "name the family with letters, digits, '.', '-' and '_', such as acme-plain"
        raise bad_field("--family", message)
    return name


def _problem_mover(draft: Draft, files: Files) -> Callable[[Problem], Problem]:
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
