"""The parts of a release, and substitutes judged by their fit alone."""

from collections.abc import Sequence

from starlette.responses import Response

from cardan.display.parts import bores_text
from cardan.errors import NotFoundError, Violation
from cardan.web import duty_form
from cardan.web.addresses import address
from cardan.web.visits import Visit, by_field, see
from cardan.wire.typed_duty import read_quantity
from cardan_client.v1 import catalog_pb2 as pb
from cardan_client.v1.selection_pb2 import FindSubstitutesRequest, FindSubstitutesResponse
from cardan_client.v1.value_pb2 import Quantity

DIMENSIONS = ("bore", "diameter", "length")
_BARE_LENGTHS = {"metric": "mm", "inch": "in"}


def parts(visit: Visit) -> Response:
    violations: list[Violation] = []
    query, units = visit.field("query"), visit.field("units")
    request = pb.ListPartsRequest(
        query=query,
        bore=_size(visit, "bore", violations),
        filter=duty_form.read_filter(visit.fields, violations),
        units=duty_form.units(units),
        page_token=visit.field("after"),
    )
    answer = visit.submit(request, pb.ListPartsResponse, violations, "query")
    # The menus are also needed when the search is refused.
    whole = visit.call(pb.ListPartsRequest(page_size=1), pb.ListPartsResponse)
    nearest: Sequence[str] = ()
    if answer and answer.total_size <= 1 and any(map(str.isdigit, query)):
        try:
            visit.call(pb.GetPartRequest(part_number=query), pb.GetPartResponse)
            if answer.parts:
                return see(address("/part", number=query, units=units))
        except NotFoundError as error:
            nearest = error.nearest if len(query.split()) == 1 else ()
    status, errors = 400 if violations else 200, by_field(violations)
    return visit.page(
        "parts.html",
        status,
        answer=answer,
        whole=whole,
        nearest=nearest,
        errors=errors,
        bores_text=bores_text,
    )


def part(visit: Visit) -> Response:
    request = pb.GetPartRequest(
        part_number=visit.field("number"),
        units=duty_form.units(visit.field("units")),
        release_id=visit.field("release"),
    )
    return visit.page("part.html", part=visit.call(request, pb.GetPartResponse))


def substitutes(visit: Visit) -> Response:
    violations: list[Violation] = []
    request = FindSubstitutesRequest(
        part_number=visit.field("part_number"),
        arrangement=duty_form.arrangement(visit.field("arrangement"), "arrangement", violations),
        units=duty_form.units(visit.field("units")),
    )
    for name in DIMENSIONS:
        size = _size(visit, name, violations)
        if size:
            getattr(request, name).CopyFrom(size)
    if request.part_number and request.HasField("bore"):
        # Beside a part number, a bore says with which of its bores the part was made.
        request.duty.input_bore.CopyFrom(request.bore)
        request.ClearField("bore")
    answer = None
    if not visit.fields:
        # Only those who may search are shown the form.
        visit.call(pb.ListPartsRequest(page_size=1), pb.ListPartsResponse)
    else:
        answer = visit.submit(request, FindSubstitutesResponse, violations, "part_number")
    status, errors = 400 if violations else 200, by_field(violations)
    errors = {name.replace("duty.input_bore", "bore"): text for name, text in errors.items()}
    return visit.page("substitutes.html", status, answer=answer, checked=None, errors=errors)


def _size(visit: Visit, name: str, violations: list[Violation]) -> Quantity | None:
    """A field's length. A bare number is in the units that are chosen beside it."""
    bare = _BARE_LENGTHS.get(visit.field("units"))
    return read_quantity(name, visit.field(name) or None, bare or "mm", violations, bare=bool(bare))
