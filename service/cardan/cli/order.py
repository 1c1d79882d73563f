"""`cardan order`: the lines of orders, whether they may be bought, and what has changed."""

import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from cardan.cli.backend import Backend, ask_all_pages, open_store
from cardan.cli.options import (
    Json,
    PageSize,
    PageToken,
    RequestId,
    Source,
    answer_option,
    option,
    with_groups,
)
from cardan.cli.status import NOT_ACCEPTED
from cardan.cli.views import order as order_view
from cardan.cli.views.screen import say, write_json
from cardan.display.line_keys import placed_reference
from cardan.display.order_sheet import OrderSheet
from cardan.display.orders import is_superseded
from cardan.errors import Violation, bad_field
from cardan.orders.placements import read_placement
from cardan_client.v1 import order_pb2 as pb
from cardan_client.v1.selection_pb2 import VIEW_BRIEF, Placement

app = typer.Typer(help="See what may be ordered, and buy or withdraw it.", no_args_is_help=True)

CheckId = Annotated[str, typer.Argument(metavar="ID", help="The decision id of a check.")]

_placing = partial(option, "Placing it on an order")


@dataclass(frozen=True)
class PlacementOptions:
    """The flags that make a check the line of a position."""

    order: Annotated[str | None, _placing("ORDER", "The order, such as PO-4711.", "--order")] = None
    position: Annotated[
        str | None, _placing("POS", "The position. This check supersedes its line.", "--position")
    ] = None
    quantity: Annotated[str | None, _placing("N", "How many drives: 1.", "--quantity")] = None

    def read(self, violations: list[Violation]) -> Placement | None:
        """None if no flag is given. A quantity that cannot be read is added to `violations`."""
        if (self.order, self.position, self.quantity) == (None, None, None):
            return None
        return read_placement(self.order or "", self.position or "", self.quantity, violations)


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
        str | None, typer.Argument(metavar="[ORDER]", help="Without one, the orders are listed.")
    ] = None,
    show_all: Annotated[bool, answer_option(None, "Show earlier revisions too.", "--all")] = False,
    current_only: Annotated[
        bool, answer_option(None, "Give only the current line of each position.", "--current")
    ] = False,
    output: Annotated[
        Path | None, answer_option("FILE", "Write to a .xlsx or a .csv.", "--output", "-o")
    ] = None,
    as_json: Json = False,
    page_size: PageSize = 0,
    page_token: PageToken = "",
    source: Source,
) -> None:
    """List the lines of an order by position, with the standing and the pieces of each.

    The exit status is 1 unless it has a released line, every other is released or withdrawn, and
    no position has two.
    """
    if reference is None:
        if output:
            raise bad_field("--output", "it writes the lines of one order, so name the order")
        _list_orders(
            pb.ListOrdersRequest(page_size=page_size, page_token=page_token), as_json, source
        )
        return
    with open_store(source) as backend:
        request = pb.ListOrderLinesRequest(reference=reference, current_only=current_only)
        answer = ask_all_pages(backend, request, pb.ListOrderLinesResponse, (), ["lines"])
    sheet = OrderSheet(reference, answer.lines)
    if as_json:
        write_json(answer)
    else:
        order_view.order(sheet, answer, show_all=show_all).show()
    if output:
        from cardan.sheets.writing import writing

        with writing(output) as book:
            sheet.write(book)
        say([f"Wrote {output}."], sys.stderr)
    if not sheet.is_clean:
        raise typer.Exit(NOT_ACCEPTED)


@app.command()
@with_groups
def changes(
    *,
    cursor: Annotated[str, answer_option("TEXT", "What the last call ended with.")] = "",
    as_json: Json = False,
    source: Source,
) -> None:
    """List the lines whose standing may have changed since a cursor; with none, every line."""
    request, whole = pb.ListLineChangesRequest(cursor=cursor), pb.ListLineChangesResponse()
    with open_store(source) as backend:
        while True:
            page = backend.call(request, pb.ListLineChangesResponse)
            whole.lines.extend(page.lines)
            request.cursor = whole.next_cursor = page.next_cursor
            whole.omits_others = page.omits_others
            if not page.has_more:
                break
    if as_json:
        write_json(whole)
    else:
        order_view.changes(whole).show()


@app.command()
@with_groups
def purchase(
    *,
    decision_id: CheckId,
    number: Annotated[str, typer.Argument(metavar="NUMBER", help="Your purchase order.")] = "",
    validate_only: Annotated[
        bool, answer_option(None, "Only ask whether it may be bought.", "--validate-only")
    ] = False,
    request_id: RequestId = "",
    as_json: Json = False,
    source: Source,
) -> None:
    """Record that a line is bought. It fails, and says why, unless the line is released."""
    request = pb.RecordPurchaseRequest(
        decision_id=decision_id,
        purchase_number=number,
        validate_only=validate_only,
        request_id=request_id,
    )
    with open_store(source) as backend:
        answer = backend.call(request, pb.RecordPurchaseResponse)
    if as_json:
        write_json(answer)
    else:
        order_view.standing(answer.line).show()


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
    if answer.line.superseded_by:
        warning = (
            f"Warning: the later revision {answer.line.superseded_by} had taken its place, and is"
            " not withdrawn. `cardan order list ORDER` gives the id of each current line."
        )
        say([warning], sys.stderr)


def replaced_by(backend: Backend, line: pb.OrderLine) -> pb.OrderLine | None:
    """The revision that a line has just superseded, unless that was withdrawn before."""
    request = pb.ListOrderLinesRequest(reference=placed_reference(line.placement), view=VIEW_BRIEF)
    checks = ask_all_pages(backend, request, pb.ListOrderLinesResponse, (), ["lines"]).lines
    earlier = [one for one in checks if one.superseded_by == line.decision_id]
    return earlier[-1] if earlier and is_superseded(earlier[-1]) else None


def _list_orders(request: pb.ListOrdersRequest, as_json: bool, source: Source) -> None:
    with open_store(source) as backend:
        answer = backend.call(request, pb.ListOrdersResponse)
    if as_json:
        write_json(answer)
    else:
        order_view.orders(answer).show()
