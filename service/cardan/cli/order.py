"""`cardan order`: whether checked joints may be ordered."""

from typing import Annotated

import typer

from cardan.cli.backend import ask_all_pages, open_store
from cardan.cli.options import Json, RequestId, Source, answer_option, with_groups
from cardan.cli.status import NOT_ACCEPTED
from cardan.cli.views import order as order_view
from cardan.cli.views.screen import write_json
from cardan_client.v1 import order_pb2 as pb

app = typer.Typer(help="See what may be ordered, and withdraw a choice.", no_args_is_help=True)

CheckId = Annotated[str, typer.Argument(metavar="ID", help="The decision id of a check.")]


@app.command()
@with_groups
def show(*, decision_id: CheckId, as_json: Json = False, source: Source) -> None:
    """Say whether a checked joint may be ordered, and show its reviews.

    The exit status is 1 unless it is released.
    """
    with open_store(source) as backend:
        request = pb.GetStandingRequest(decision_id=decision_id)
        answer = backend.call(request, pb.GetStandingResponse)
    if as_json:
        write_json(answer)
    else:
        order_view.standing(answer.line, answer.reviews).show()
    if answer.standing != pb.OrderLine.STANDING_RELEASED:
        raise typer.Exit(NOT_ACCEPTED)


@app.command("list")
@with_groups
def list_lines(
    *,
    reference: Annotated[
        str, typer.Argument(metavar="REFERENCE", help="An order. PO-17 also finds PO-17/10.")
    ],
    as_json: Json = False,
    source: Source,
) -> None:
    """List the checks of an order, with the standing of each.

    The exit status is 1 unless it has a released line, and every other is released or withdrawn.
    """
    with open_store(source) as backend:
        request = pb.ListOrderLinesRequest(reference=reference)
        answer = ask_all_pages(backend, request, pb.ListOrderLinesResponse, (), ["lines"])
    if as_json:
        write_json(answer)
    else:
        order_view.order(reference, answer).show()
    standings = {line.standing for line in answer.lines} - {pb.OrderLine.STANDING_WITHDRAWN}
    if standings != {pb.OrderLine.STANDING_RELEASED}:
        raise typer.Exit(NOT_ACCEPTED)


@app.command()
@with_groups
def withdraw(
    *,
    decision_id: CheckId,
    reason: Annotated[str, answer_option("TEXT", "Why.")] = "",
    request_id: RequestId = "",
    as_json: Json = False,
    source: Source,
) -> None:
    """Take a check out of its order for good."""
    request = pb.WithdrawChoiceRequest(
        decision_id=decision_id, reason=reason, request_id=request_id
    )
    with open_store(source) as backend:
        answer = backend.call(request, pb.WithdrawChoiceResponse)
    if as_json:
        write_json(answer)
    else:
        order_view.standing(answer.line).show()
