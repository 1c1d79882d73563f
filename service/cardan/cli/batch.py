"""`cardan batch`."""

import sys
from collections.abc import Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from cardan.cli.backend import ask, open_backend
from cardan.cli.options import (
    Filters,
    Release,
    Source,
    UnitsName,
    ViewName,
    answer_option,
    option,
    read_units,
    read_view,
    with_groups,
)
from cardan.cli.progress import progress
from cardan.errors import Violation, bad_field
from cardan_client.v1.catalog_pb2 import (
    ListPartsRequest,
    ListPartsResponse,
    ListRulesRequest,
    ListRulesResponse,
)
from cardan_client.v1.selection_pb2 import SelectRequest

app = typer.Typer()

_reading = partial(option, "Reading the file")
_ordering = partial(option, "Ordering")


@app.command()
@with_groups
def batch(
    *,
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="CSV, TSV, XLSX, XLS, ODS or JSON Lines.")
    ],
    sheet: Annotated[str | None, _reading("NAME", "The workbook's sheet to read.")] = None,
    column: Annotated[
        list[str] | None,
        _reading("HEADING=KEY", 'What a column holds: "Md=torque [Nm]". No KEY: your own.'),
    ] = None,
    joints_only: Annotated[
        bool,
        _reading(None, "Pass over lines with no duty and no part like ours.", "--joints-only"),
    ] = False,
    quantities_as_listed: Annotated[
        bool,
        _reading(None, "Do not multiply an indented list's quantities.", "--quantities-as-listed"),
    ] = False,
    filters: Filters,
    reference: Annotated[
        str,
        _ordering(
            "ORDER",
            "Your order. Each line is placed on it, at its position.",
            "--reference",
            "--order",
        ),
    ] = "",
    request_review: Annotated[
        bool, _ordering(None, "Send what needs review to the reviewers.", "--request-review")
    ] = False,
    output: Annotated[
        Path | None,
        answer_option("FILE", "Write to a .xlsx, .csv, .tsv or .jsonl.", "--output", "-o"),
    ] = None,
    as_json: Annotated[
        bool, answer_option(None, "Print one response a line, as proto JSON.", "--json")
    ] = False,
    page_size: Annotated[
        int, answer_option("N", "How many joints each list of a selection has: 1.", min=1, max=1000)
    ] = 1,
    units: UnitsName = "",
    view: ViewName = "",
    source: Source,
    release: Release = "",
) -> None:
    """Check each line of a list that names a part, and select a joint for each that does not.

    The exit status is 2 if any line is bad, or else 1 if a checked part is not accepted. For
    a recorded order, it is 1 if a line is not released.
    """
    from cardan.batch.answers import Answer, Run, add_standings
    from cardan.batch.columns import read_listing
    from cardan.batch.lines import LineReader
    from cardan.batch.order import Order, order_faults
    from cardan.batch.positions import find_part, lines_without_position
    from cardan.cli import batch_outputs as outputs
    from cardan.cli.views.batch import Summary, show_lines
    from cardan.sheets.headings import read_overrides

    outputs.refuse_overwriting(file, output)
    violations: list[Violation] = []
    overrides = read_overrides(column or [])
    template = SelectRequest(
        filter=filters.read(violations),
        units=read_units(units, violations),
        page_size=page_size,
        view=read_view(view, violations),
    )
    template.reference = reference.strip().rstrip("/")
    if reference:
        violations += order_faults("--reference", template.reference)
    if request_review and not source.is_recorded:
        violations.append(
            Violation("--request-review", "reviewers read a log: give --db or --server")
        )
    on_screen = not output and not as_json and sys.stdout.isatty()
    with open_backend(source) as backend, ExitStack() as stack:
        # A bad filter is refused once here, and the answer fixes the release of every line.
        trial = ListPartsRequest(filter=template.filter, page_size=1, release_id=release)
        template.release_id = ask(backend, trial, ListPartsResponse, violations).release_id
        rules = backend.call(ListRulesRequest(release_id=template.release_id), ListRulesResponse)
        if request_review and "request_review" not in rules.features:
            raise bad_field("--request-review", "the service is too old for it")
        is_order = bool(template.reference) and source.is_recorded
        if is_order and "placement" not in rules.features:
            raise bad_field("--reference", "the service is too old to place lines on an order")

        def is_part(text: str) -> bool:
            return find_part(backend.call, template.release_id, text) is not None

        listing = read_listing(
            file,
            list(rules.inputs),
            sheet,
            overrides,
            is_part,
            quantities_as_listed=quantities_as_listed,
        )
        reader = LineReader(listing, template, request_review=request_review)
        run = Run(reader, backend.stream, joints_only)
        without_position = lines_without_position(listing, reader) if is_order else set()
        order = Order(backend.call, template) if is_order else None
        summary = Summary(listing, order, is_recorded=source.is_recorded)
        writers: list[outputs.Output] = [outputs.as_json] if as_json else []
        if output:
            to_file = outputs.to_file(output, listing, summary, template.release_id)
            writers.append(stack.enter_context(to_file))
        if not writers:
            writers.append(partial(show_lines, listing) if on_screen else outputs.as_csv(listing))

        def write(answers: Sequence[Answer]) -> None:
            summary.add(answers)
            for writer in writers:
                writer(answers)

        if order:
            with progress("Placing", listing.sheet.count) as advance:
                placed = run.place(order, without_position, advance)
            write(placed)
        else:
            # Answers that scroll by show the progress themselves, and would tear the bar.
            scrolling = on_screen or (as_json and sys.stdout.isatty())
            with progress("Deciding", listing.sheet.count, wanted=not scrolling) as advance:
                for answers in run.decide(request_review=request_review):
                    if source.is_recorded:
                        add_standings(answers, backend.call, is_live=not release)
                    write(answers)
                    advance(len(answers))
    summary.show([f"Wrote {output}."] if output else [], with_errors=not on_screen)
    raise typer.Exit(summary.status)
