"""`cardan catalog`."""

from collections.abc import Sequence
from typing import Annotated

import typer

from cardan.cli import catalog_import, catalog_points
from cardan.cli.backend import ask, ask_all_pages, open_backend
from cardan.cli.options import (
    Filters,
    Json,
    PageSize,
    PageToken,
    Release,
    Source,
    UnitsName,
    answer_option,
    read_units,
    with_groups,
)
from cardan.cli.views.screen import Screen, write_json
from cardan.display.change_words import change_texts
from cardan.display.parts import bores_text, marks, variant_text
from cardan.display.wording import counted, value_text, word
from cardan.errors import BadRequestError, Violation, quoted, suggestion
from cardan.releases.ids import not_live_text
from cardan.wire.typed_duty import read_quantity
from cardan_client.v1.candidate_pb2 import Arrangement
from cardan_client.v1.catalog_pb2 import (
    GetPartRequest,
    GetPartResponse,
    ListPartsRequest,
    ListPartsResponse,
    Part,
)

app = typer.Typer(help="Read the catalogue, and add makers' tables to it.", no_args_is_help=True)
app.add_typer(catalog_import.app)
app.add_typer(catalog_points.app)

_DIGITS = 6
_COLUMNS = ("diameter", "length", "mass", "bores")
_SHOWN_APART = ("part_number", "family", "arrangement")


@app.command("list")
@with_groups
def list_parts(
    *,
    words: Annotated[
        list[str] | None,
        typer.Argument(metavar="[WORD]...", help="Only parts with all of these words."),
    ] = None,
    bore: Annotated[
        str | None, typer.Option(metavar="LENGTH", help="Only parts with this listed bore.")
    ] = None,
    filters: Filters,
    column: Annotated[
        list[str] | None, answer_option("NAME", "Show this figure; may be repeated.")
    ] = None,
    units: UnitsName = "",
    as_json: Json = False,
    page_size: PageSize = 0,
    page_token: PageToken = "",
    source: Source,
    release: Release = "",
) -> None:
    """List or search the parts, family by family."""
    violations: list[Violation] = []
    request = ListPartsRequest(
        query=" ".join(words or ()),
        bore=read_quantity("bore", bore, "mm", violations),
        filter=filters.read(violations),
        units=read_units(units, violations),
        page_size=page_size,
        page_token=page_token,
        release_id=release,
    )
    with open_backend(source) as backend:
        if page_size or page_token:
            answer = ask(backend, request, ListPartsResponse, violations)
        else:
            lists = ("parts", "families")
            answer = ask_all_pages(backend, request, ListPartsResponse, violations, lists)
    families = {family.id: family for family in answer.families}
    del answer.families[:]
    answer.families.extend(families.values())
    if as_json:
        write_json(answer)
        return
    known = {name for part in answer.parts for name in part.attributes}
    unknown = [name for name in column or () if name not in known and answer.parts]
    if unknown:
        texts = [f"no part listed has {quoted(n)}{suggestion(n, known)}" for n in unknown]
        raise BadRequestError([Violation("--column", text) for text in texts])
    screen = Screen()
    for family in answer.families:
        screen.heading(f"{family.id}: {family.title}")
        parts = [part for part in answer.parts if part.family == family.id]
        _parts_table(screen, parts, column or _COLUMNS)
    shown = f"{len(answer.parts)} of " if len(answer.parts) < answer.total_size else ""
    total = counted(answer.total_size, "part")
    ending = f"{shown}{total}; `cardan catalog show PART` gives every figure."
    screen.heading(ending if answer.total_size else "No part matches.", "dim")
    if answer.next_page_token:
        screen.whole_line(f"Next page: --page-token {answer.next_page_token}")
    screen.show()


@app.command()
@with_groups
def show(
    *,
    part: Annotated[str, typer.Argument(metavar="PART", help="A part number or an order code.")],
    units: UnitsName = "",
    as_json: Json = False,
    source: Source,
    release: Release = "",
) -> None:
    """Show one part: its figures, its notes and the errors in its maker's sheet."""
    violations: list[Violation] = []
    request = GetPartRequest(
        part_number=part, units=read_units(units, violations), release_id=release
    )
    with open_backend(source) as backend:
        answer = ask(backend, request, GetPartResponse, violations)
    if as_json:
        write_json(answer)
        return
    screen, attributes, family = Screen(), answer.part.attributes, answer.family
    screen.heading(f"{_marked(answer.part)}: {family.title} ({family.id})")
    not_live = not_live_text(answer.release_id, answer.live_release_id)
    if not_live:
        screen.text(f"Release {not_live}.", style="warn")
    variant = variant_text(answer)
    if variant:
        screen.text(variant, style="bold")
    screen.text(f"Used as: {_arrangements(answer.part)}")
    screen.text(f"Source: {family.source}", hang=2)
    screen.heading("Figures")
    screen.table(
        [
            [a.name, f"{value_text(attributes[a.name], _DIGITS)}  ({a.description})"]
            for a in answer.attributes
            if a.name in attributes and a.name not in _SHOWN_APART
        ]
    )
    if answer.part.changes:
        screen.heading("The plant's changes")
        screen.bullets(change_texts(answer.part.changes))
    errata = [f"{e.where}: printed {e.printed}; used {e.used}. {e.reason}" for e in family.errata]
    for title, texts in (("Notes", answer.notes), ("Errors in the family's sheet", errata)):
        if texts:
            screen.heading(title)
            screen.bullets(texts)
    screen.show()


def _parts_table(screen: Screen, parts: Sequence[Part], columns: Sequence[str]) -> None:
    rows = [
        [_marked(part), _arrangements(part), *(_figure(part, name) for name in columns)]
        for part in parts
    ]
    screen.table(rows, ("part", "used as", *columns), align="<<" + ">" * (len(columns) - 1))


def _figure(part: Part, name: str) -> str:
    if name not in part.attributes:
        return "?"
    return bores_text(part) if name == "bores" else value_text(part.attributes[name])


def _marked(part: Part) -> str:
    said = ", ".join(marks(part))
    return f"{part.part_number} ({said})" if said else part.part_number


def _arrangements(part: Part) -> str:
    return ", ".join(word(Arrangement, arrangement) for arrangement in part.arrangements)
