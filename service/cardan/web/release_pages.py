"""The stored releases: what each changes, and which logged verdicts that would touch."""

from starlette.responses import Response

from cardan.releases.ids import short
from cardan.web.visits import Visit
from cardan_client.v1 import release_pb2 as pb

CHANGES_SHOWN = 500
RELEASES_OFFERED = 100
DECISIONS_SHOWN = 25
# How often the page of an impact that is under way shows its progress.
PROGRESS_SECONDS = 3.0


def releases(visit: Visit) -> Response:
    request = pb.ListReleasesRequest(page_token=visit.field("after"))
    return visit.page("releases.html", answer=visit.call(request, pb.ListReleasesResponse))


def release(visit: Visit) -> Response:
    answer = visit.call(pb.GetReleaseRequest(release_id=visit.subject), pb.GetReleaseResponse)
    own, stored = answer.release, stored_releases(visit)
    was_live = own.active or answer.HasField("replaced_by")
    usual = answer.previous_release_id if was_live else stored.active_release_id
    diff = None
    if before := visit.field("against") or usual:
        request = pb.DiffReleasesRequest(limit=CHANGES_SHOWN)
        request.before.release_id, request.after.release_id = before, own.release_id
        diff = visit.attempt(request, pb.DiffReleasesResponse)
    others = {key: words for key, words in choices(stored).items() if key != own.release_id}
    if usual:
        others.setdefault(usual, short(usual))
    return visit.page("release.html", answer=answer, others=others, before=before, diff=diff)


def impact(visit: Visit) -> Response:
    request = pb.AssessImpactRequest(
        release=pb.ReleaseSource(release_id=visit.subject),
        by_decision=True,
        limit=DECISIONS_SHOWN,
        page_seconds=PROGRESS_SECONDS,
        page_token=visit.field("after"),
    )
    answer = visit.call(request, pb.AssessImpactResponse)
    page = visit.page("impact.html", answer=answer)
    if answer.next_page_token:
        page.headers["Refresh"] = f"0; url={visit.here(after=answer.next_page_token)}"
    return page


def stored_releases(visit: Visit) -> pb.ListReleasesResponse:
    return visit.call(pb.ListReleasesRequest(page_size=RELEASES_OFFERED), pb.ListReleasesResponse)


def choices(stored: pb.ListReleasesResponse) -> dict[str, str]:
    """The words for each release in a menu, by its id."""
    return {
        each.release_id: f"{short(each.release_id)}{' (live)' * each.active} {each.reason[:60]}"
        for each in stored.releases
    }
