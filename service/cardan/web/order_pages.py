"""The list of orders, and the buyer's page of one: its lines, its export and its purchase."""

import hashlib
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from starlette.responses import Response

from cardan.display.order_sheet import OrderSheet
from cardan.errors import BadRequestError, CardanError, Violation, bad_field
from cardan.sheets.writing import writing
from cardan.web.addresses import address
from cardan.web.targets import order_lines
from cardan.web.visits import Visit, by_field, request_id, see
from cardan_client.v1 import order_pb2 as pb

_MEDIA_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def orders(visit: Visit) -> Response:
    errors = {}
    if visit.field("reference"):
        try:
            return order_page(visit)
        except BadRequestError as error:
            errors = by_field(error.violations)
    answer = visit.call(
        pb.ListOrdersRequest(page_token=visit.field("after")), pb.ListOrdersResponse
    )
    return visit.page("orders.html", 400 if errors else 200, answer=answer, errors=errors)


def order_page(visit: Visit, status: int = 200, **context: Any) -> Response:
    """The order that the field `reference` names."""
    sheet, first_page = _read(visit)
    context = {"errors": {}, "run": None, **context}
    return visit.page(
        "order.html", status, sheet=sheet, answer=first_page, seen=_digest(sheet.to_buy), **context
    )


def export(visit: Visit) -> Response:
    kind = visit.field("format") or "xlsx"
    if kind not in _MEDIA_TYPES:
        raise bad_field("format", f"it takes {' or '.join(_MEDIA_TYPES)}")
    sheet, _ = _read(visit)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"order.{kind}")
        with writing(path) as book:
            sheet.write(book)
        content = path.read_bytes()
    name = re.sub(r"[^A-Za-z0-9]+", "-", sheet.name).strip("-")
    headers = {"Content-Disposition": f'attachment; filename="order-{name}.{kind}"'}
    return Response(content, media_type=_MEDIA_TYPES[kind], headers=headers)


def purchase(visit: Visit) -> Response:
    """Buys the lines that the page offered, if they are still the ones to buy."""
    visit.require("RecordPurchase")
    lines, number = _read(visit)[0].to_buy, visit.field("purchase_number")
    if not lines or visit.field("seen") != _digest(lines):
        said = "the order has changed since you opened it, so nothing more was bought; look again"
        return order_page(visit, 409, errors={"purchase_number": said})
    violations: list[Violation] = []
    for bought, line in enumerate(lines):
        request = pb.RecordPurchaseRequest(decision_id=line.decision_id, purchase_number=number)
        request.request_id = request_id(request, str(line.last_sequence))
        try:
            visit.submit(request, pb.RecordPurchaseResponse, violations, "purchase_number")
        except CardanError as error:
            said = f"stopped at position {line.placement.position}, with {bought} bought: {error}"
            return order_page(visit, 409, errors={"purchase_number": said})
        if violations:
            return order_page(visit, 400, errors=by_field(violations))
    return see(address("/orders", reference=visit.field("reference")))


def _read(visit: Visit) -> tuple[OrderSheet, pb.ListOrderLinesResponse]:
    pages = list(order_lines(visit, visit.field("reference")))
    checks = [line for page in pages for line in page.lines]
    return OrderSheet(visit.field("reference"), checks), pages[0]


def _digest(lines: Sequence[pb.OrderLine]) -> str:
    return hashlib.sha256(" ".join(line.decision_id for line in lines).encode()).hexdigest()[:32]
