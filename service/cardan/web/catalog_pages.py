"""The parts and rules of a release, and substitutes judged by their fit alone."""

from starlette.responses import Response

from cardan.errors import BadRequestError, NotFoundError, Violation
from cardan.web import duty_form
from cardan.web.visits import Visit, by_field
from cardan.wire.typed_duty import read_quantity
from cardan_client.v1 import catalog_pb2 as pb
from cardan_client.v1.selection_pb2 import FindSubstitutesRequest, FindSubstitutesResponse

DIMENSIONS = ("bore", "diameter", "length")


def parts(visit: Visit) -> Response:
    request = pb.ListPartsRequest(
        units=duty_form.units(visit.field("units")), page_token=visit.field("after")
    )
    return visit.page("parts.html", answer=visit.call(request, pb.ListPartsResponse))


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
    if violations or not visit.fields:
        # Only those who may search are shown the form.
        visit.call(pb.ListPartsRequest(page_size=1), pb.ListPartsResponse)
    else:
        try:
            answer = visit.call(request, FindSubstitutesResponse)
        except BadRequestError as error:
            violations += error.violations
        except NotFoundError as error:
            violations.append(Violation("part_number", str(error)))
    status, errors = 400 if violations else 200, by_field(violations)
    errors = {name.replace("duty.input_bore", "bore"): text for name, text in errors.items()}
    return visit.page("substitutes.html", status, answer=answer, checked=None, errors=errors)


def rules(visit: Visit) -> Response:
    request = pb.ListRulesRequest(release_id=visit.field("release"))
    answer = visit.call(request, pb.ListRulesResponse)
    words = visit.field("words").casefold().split()
    groups: dict[str, list[pb.Rule]] = {}
    for found in answer.rules:
        text = " ".join((found.id, found.title, found.when, found.require, found.source))
        if all(word in text.casefold() for word in words):
            groups.setdefault(found.id.partition(".")[0], []).append(found)
    return visit.page("rules.html", answer=answer, groups=groups)


def rule(visit: Visit) -> Response:
    request = pb.GetRuleRequest(rule_id=visit.subject, release_id=visit.field("release"))
    return visit.page("rule.html", answer=visit.call(request, pb.GetRuleResponse))
