"""The stored releases: what each changes, and which logged verdicts that would touch."""

from starlette.responses import Response

from cardan.releases.ids import short
from cardan.web.visits import Visit
from cardan_client.v1 import release_pb2 as pb

CHANGES_SHOWN = 500
RELEASES_OFFERED = 100


def releases(visit: Visit) -> Response:
    request = pb.ListReleasesRequest(page_token=visit.field("after"))
    return visit.page("releases.html", answer=visit.call(request, pb.ListReleasesResponse))


def release(visit: Visit) -> Response:
    answer = visit.call(pb.GetReleaseRequest(release_id=visit.subject), pb.GetReleaseResponse)
    own, stored = answer.release, stored_releases(visit)
    diff = None
    if before := visit.field("against") or _usual_base(own, stored):
        request = pb.DiffReleasesRequest(limit=CHANGES_SHOWN)
        request.before.release_id, request.after.release_id = before, own.release_id
        diff = visit.attempt(request, pb.DiffReleasesResponse)
    others = {key: words for key, words in choices(stored).items() if key != own.release_id}
    return visit.page("release.html", answer=answer, others=others, before=before, diff=diff)


def impact(visit: Visit) -> Response:
    request = pb.AssessImpactRequest(
        release=pb.ReleaseSource(release_id=visit.subject),
        limit=CHANGES_SHOWN,
        page_token=visit.field("after"),
    )
    return visit.page("impact.html", answer=visit.call(request, pb.AssessImpactResponse))


def stored_releases(visit: Visit) -> pb.ListReleasesResponse:
    return visit.call(pb.ListReleasesRequest(page_size=RELEASES_OFFERED), pb.ListReleasesResponse)


def choices(stored: pb.ListReleasesResponse) -> dict[str, str]:
    """The words for each release in a menu, by its id."""
    return {
        each.release_id: f"{short(each.release_id)}{' (live)' * each.active} {each.reason[:60]}"
        for each in stored.releases
    }


def _usual_base(own: pb.Release, stored: pb.ListReleasesResponse) -> str:
    """The live release; or for the live one, the one that it took over from."""
    if not own.active:
        return stored.active_release_id
    went_live = (pb.RELEASE_ACTION_ACTIVATED, pb.RELEASE_ACTION_RESTORED)
    earlier = (event.release_id for event in stored.events if event.action in went_live)
    return next((release_id for release_id in earlier if release_id != own.release_id), "")
