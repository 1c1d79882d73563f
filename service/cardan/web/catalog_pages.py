"""The parts of a release, and substitutes judged by their fit alone."""

from collections.abc import Sequence

from starlette.responses import Response

from cardan.errors import NotFoundError, Violation
from cardan.web import duty_form
from cardan.web.addresses import address
from cardan.web.visits import Visit, by_field, see
from cardan.wire.typed_duty import read_quantity
from cardan_client.v1 import catalog_pb2 as pb
from cardan_client.v1.selection_pb2 import FindSubstitutesRequest, FindSubstitutesResponse

DIMENSIONS = ("bore", "diameter", "length")


def parts(visit: Visit) -> Response:
    violations: list[Violation] = []
    query, units = visit.field("query"), visit.field("units")
    request = pb.ListPartsRequest(
        query=query,
        bore=read_quantity("bore", visit.field("bore") or None, "mm", violations),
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
        "parts.html", status, answer=answer, whole=whole, nearest=nearest, errors=errors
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
        if size := read_quantity(name, visit.field(name) or None, "mm", violations):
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
