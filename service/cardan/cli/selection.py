"""`cardan select` and `cardan check`."""

from typing import Annotated

import typer

from cardan.cli import check_view, select_view
from cardan.cli.backend import ask, ask_all_pages, open_backend
from cardan.cli.duty_options import DutyOptions
from cardan.cli.options import (
    Filters,
    Json,
    PageSize,
    PageToken,
    Reference,
    Release,
    RequestId,
    Source,
    UnitsName,
    answer_option,
    read_arrangement,
    read_units,
    with_groups,
)
from cardan.cli.screen import write_json
from cardan.cli.status import NOT_ACCEPTED
from cardan.errors import Violation
from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED
from cardan_client.v1.selection_pb2 import (
    CheckRequest,
    CheckResponse,
    SelectRequest,
    SelectResponse,
)

app = typer.Typer()

_ORDERS = 'outside_diameter, length, mass, utilisation or part_number; "mass desc" reverses.'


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
    units: UnitsName = "",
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
            units=read_units(units, violations),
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
    if as_json:
        write_json(answer)
    else:
        view = select_view.everything if show_all or paged else select_view.summary
        view(request.duty, answer).show()


@app.command()
@with_groups
def check(
    *,
    part: Annotated[str, typer.Argument(metavar="PART", help="A part number or an order code.")],
    duty: DutyOptions,
    arrangement: Annotated[
        str, answer_option("KIND", "How it is used, such as pair; its own by default.")
    ] = "",
    units: UnitsName = "",
    as_json: Json = False,
    reference: Reference = "",
    request_id: RequestId = "",
    source: Source,
    release: Release = "",
) -> None:
    """Check one part against a duty, and show the calculation.

    The exit status is 1 unless the part is accepted.
    """
    violations: list[Violation] = []
    with open_backend(source) as backend:
        request = CheckRequest(
            part_number=part,
            duty=duty.read(backend, release, violations),
            arrangement=read_arrangement(arrangement, violations),
            units=read_units(units, violations),
            release_id=release,
            request_id=request_id,
            reference=reference,
        )
        answer = ask(backend, request, CheckResponse, violations)
    if as_json:
        write_json(answer)
    else:
        check_view.calculation(request.duty, answer).show()
    if answer.candidate.verdict != VERDICT_ACCEPTED:
        raise typer.Exit(NOT_ACCEPTED)
