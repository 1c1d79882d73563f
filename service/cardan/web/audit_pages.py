"""Searching the log, and replaying a decision."""

from datetime import date

from starlette.responses import Response

from cardan.display import differences
from cardan.errors import Violation, quoted
from cardan.web.addresses import address
from cardan.web.recorded import origin_of
from cardan.web.release_pages import choices, stored_releases
from cardan.web.visits import Visit, by_field, see
from cardan_client.v1 import audit_pb2 as pb

SEARCHED = ("part_number", "reference", "caller", "release_id")
_DAY_SECONDS = 86400


def search(visit: Visit) -> Response:
    decision_id = visit.field("decision_id")
    if decision_id:
        return see(address("/decisions", decision_id))
    request = pb.ListDecisionsRequest(page_token=visit.field("after"))
    for name in SEARCHED:
        setattr(request, name, visit.field(name))
    violations = []
    # The last day counts whole.
    for name, days in (("start_time", 0), ("end_time", 1)):
        try:
            text = visit.field(name)
            if text:
                days += (date.fromisoformat(text) - date(1970, 1, 1)).days
                getattr(request, name).seconds = days * _DAY_SECONDS
        except ValueError:
            violations.append(Violation(name, f"{quoted(text)} is not a date such as 2026-03-31"))
    is_span = request.HasField("start_time") and request.HasField("end_time")
    if is_span and request.end_time.seconds <= request.start_time.seconds:
        violations.append(Violation("end_time", "it is before the first day; swap the two"))
    answer = visit.submit(request, pb.ListDecisionsResponse, violations, "release_id")
    status, errors = 400 if violations else 200, by_field(violations)
    return visit.page("audit.html", status, answer=answer, errors=errors)


def replay(visit: Visit) -> Response:
    request = pb.ReplayDecisionRequest(decision_id=visit.subject, release_id=visit.field("release"))
    answer = visit.call(request, pb.ReplayDecisionResponse)
    releases = choices(stored_releases(visit))
    return visit.page(
        "replay.html",
        rows=differences.rows,
        answer=answer,
        releases=releases,
        origin=origin_of(visit),
    )
