"""`cardan select` and `cardan check`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from cardan.cli import record_file
from cardan.cli.backend import Backend, ask, ask_all_pages, open_backend
from cardan.cli.duty_options import DutyOptions
from cardan.cli.options import (
    Filters,
    Json,
    PageSize,
    PageToken,
    PartName,
    Reference,
    Release,
    RequestId,
    Source,
    UnitsName,
    UsedAs,
    ViewName,
    answer_option,
    read_arrangement,
    read_units,
    read_view,
    with_groups,
)
from cardan.cli.order import PlacementOptions, replaced_by
from cardan.cli.status import NOT_ACCEPTED
from cardan.cli.views import order as order_view
from cardan.cli.views import select as select_layout
from cardan.cli.views.screen import Screen, write_json
from cardan.display.findings import add_words, lacking_words
from cardan.display.selection_view import selection_view
from cardan.errors import Violation
from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED, Candidate
from cardan_client.v1.catalog_pb2 import ListRulesRequest, ListRulesResponse
from cardan_client.v1.order_pb2 import GetStandingRequest, GetStandingResponse
from cardan_client.v1.selection_pb2 import (
    CheckRequest,
    CheckResponse,
    SelectRequest,
    SelectResponse,
)

app = typer.Typer()

_ORDERS = 'outside_diameter, length, mass, utilisation or any attribute; "mass desc" reverses.'
Attributes = Annotated[
    list[str] | None,
    answer_option("NAME", "Also give this attribute; may be repeated.", "--attribute"),
]


@app.command()
@with_groups
def select(
    *,
    duty: DutyOptions,
    filters: Filters,
    show_all: Annotated[
        bool, answer_option(None, "List every joint and finding.", "--all")
    ] = False,
    order_by: Annotated[str, answer_option("FIELD", _ORDERS)] = "",
    attributes: Attributes = None,
    units: UnitsName = "",
    view: ViewName = "",
    as_json: Json = False,
    page_size: PageSize = 0,
    page_token: PageToken = "",
    reference: Reference = "",
    request_id: RequestId = "",
    source: Source,
    release: Release = "",
) -> None:
    """Find the joints that fit a duty, and say why the others do not.

    For example: cardan select --torque "10 Nm" --speed 200 --angle 30 --bore "16 mm"
    """
    violations: list[Violation] = []
    paged = bool(page_size or page_token)
    with open_backend(source) as backend:
        request = SelectRequest(
            duty=duty.read(backend, release, violations),
            filter=filters.read(violations),
            order_by=order_by,
            attributes=attributes,
            units=read_units(units, violations),
            view=read_view(view, violations),
            page_size=page_size,
            page_token=page_token,
            release_id=release,
            request_id=request_id,
            reference=reference,
        )
        if show_all and not paged:
            lists = ("accepted", "needs_review", "rejected")
            answer = ask_all_pages(backend, request, SelectResponse, violations, lists)
        else:
            answer = ask(backend, request, SelectResponse, violations)
        if not as_json:
            _word_bare_failures(backend, answer.release_id, *answer.needs_review, *answer.rejected)
    if as_json:
        _write_json(answer, source)
    else:
        shown, receipt = selection_view(request, answer), _receipt(answer, source)
        select_layout.selection(shown, receipt, show_all=show_all or paged).show()


@app.command()
@with_groups
def check(
    *,
    part: PartName,
    duty: DutyOptions,
    used_as: UsedAs = "",
    selection_id: Annotated[
        str, answer_option("ID", "The selection from which this part was chosen.")
    ] = "",
    place: PlacementOptions,
    request_review: Annotated[
        bool, answer_option(None, "Send it to the reviewers if it needs them.", "--request-review")
    ] = False,
    pdf: Annotated[
        Path | None, answer_option("FILE", "Also write the calculation record as a PDF.")
    ] = None,
    attributes: Attributes = None,
    units: UnitsName = "",
    view: ViewName = "",
    as_json: Json = False,
    reference: Reference = "",
    request_id: RequestId = "",
    source: Source,
    release: Release = "",
) -> None:
    """Check one part against a duty, and show the calculation.

    The exit status is 1 unless the part is accepted. For a line of an order or a choice, it is 1
    unless that is released.
    """
    from cardan.cli.views import check as check_layout
    from cardan.display.check_view import check_view

    violations: list[Violation] = []
    if selection_id and not source.is_recorded:
        violations.append(Violation("selection_id", "only --db or --server can record the choice"))
    if request_review and not source.is_recorded:
        violations.append(Violation("request_review", "only --db or --server can record it"))
    placement = place.read(violations)
    if placement and not source.is_recorded:
        violations.append(Violation("--order", "only --db or --server can record a line"))
    if pdf:
        violations += record_file.faults(pdf, view)
    with open_backend(source) as backend:
        request = CheckRequest(
            placement=placement,
            part_number=part,
            duty=duty.read(backend, release, violations),
            arrangement=read_arrangement(used_as, violations),
            units=read_units(units, violations),
            view=read_view(view, violations),
            release_id=release,
            request_id=request_id,
            reference=reference,
            selection_id=selection_id,
            request_review=request_review,
            attributes=attributes,
        )
        answer = ask(backend, request, CheckResponse, violations)
        line = None
        if placement or answer.chosen:
            asked = GetStandingRequest(decision_id=answer.decision_id)
            line = backend.call(asked, GetStandingResponse).line
        replaced = replaced_by(backend, line) if line and placement and not as_json else None
        record = record_file.make(backend, source, request, answer) if pdf else b""
        if not as_json:
            _word_bare_failures(backend, answer.release_id, answer.candidate)
    if as_json:
        _write_json(answer, source)
    else:
        check_layout.calculation(check_view(request, answer, line), _receipt(answer, source)).show()
    is_accepted = answer.candidate.verdict == VERDICT_ACCEPTED
    is_good = line.standing == line.STANDING_RELEASED if line else is_accepted
    if line and not as_json and (placement or is_good != is_accepted):
        order_view.placed(line, replaced).show()
    if pdf:
        record_file.save(pdf, record)
    if not is_good:
        raise typer.Exit(NOT_ACCEPTED)


def _word_bare_failures(backend: Backend, release_id: str, *candidates: Candidate) -> None:
    """A brief answer has figures and no words. Where a rule has no figures, its words are read."""
    lacking = lacking_words(candidates)
    if lacking:
        listed = backend.call(ListRulesRequest(release_id=release_id), ListRulesResponse)
        add_words(lacking, listed.rules)


def _receipt(answer: SelectResponse | CheckResponse, source: Source) -> str:
    if source.is_recorded:
        return f"Recorded as decision {answer.decision_id}"
    return "Not recorded: --db or --server keeps a decision for audit."


def _write_json(answer: SelectResponse | CheckResponse, source: Source) -> None:
    write_json(answer)
    if source.server is None:
        screen = Screen(sys.stderr)
        screen.text(_receipt(answer, source))
        screen.show()
