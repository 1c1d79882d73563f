"""The stored releases and drafts: what each changes, and which logged verdicts that would touch."""

import io
from collections.abc import Iterator, Sequence

from starlette.responses import Response

from cardan.display.wording import time_text, word
from cardan.errors import DataError, Violation
from cardan.releases.ids import short
from cardan.sheets.writing import write_csv
from cardan.upgrades.plans import is_behind
from cardan.web import drafting
from cardan.web.visits import Visit, by_field
from cardan_client.v1 import release_pb2 as pb
from cardan_client.v1.candidate_pb2 import Arrangement

CHANGES_SHOWN = 500
RELEASES_OFFERED = 100
OVERTAKEN_DRAFTS_SHOWN = 3
DECISIONS_SHOWN = 25
DECISIONS_SHOWN_WITH_A_DRAFT = 5
DECISIONS_EXPORTED_AT_ONCE = 1000
# How often the page of an impact that is under way shows its progress.
PROGRESS_SECONDS = 3.0

_HEADINGS = (
    *("released", "reference", "part_number", "arrangement", "then", "now", "exposure"),
    *("other_joints", "reasons", "time", "caller", "decision_id"),
)


def releases(visit: Visit) -> Response:
    request = pb.ListReleasesRequest(page_token=visit.field("after"))
    answer = visit.call(request, pb.ListReleasesResponse)
    latest = stored_releases(visit).releases
    continued = {each.earlier_draft_id for each in latest}
    drafts = [each for each in latest if each.base_release_id and each.release_id not in continued]
    # A draft is never deleted, so those that another release has overtaken fade from the list.
    overtaken = [each for each in drafts if each.base_release_id != answer.active_release_id]
    drafts = [each for each in drafts if each not in overtaken[OVERTAKEN_DRAFTS_SHOWN:]]
    return visit.page(
        "releases.html", answer=answer, drafts=drafts, can_upgrade=_can_upgrade(visit)
    )


def release(
    visit: Visit, violations: Sequence[Violation] = (), *, was_overtaken: bool = False
) -> Response:
    """`was_overtaken` says that a button came too late, as another release had gone live."""
    answer = visit.call(pb.GetReleaseRequest(release_id=visit.subject), pb.GetReleaseResponse)
    own, stored = answer.release, stored_releases(visit)
    was_live = own.active or answer.HasField("replaced_by")
    base = own.base_release_id
    if not base:
        base = answer.previous_release_id if was_live else stored.active_release_id
    before, diff = visit.field("against") or base, None
    if before:
        request = pb.DiffReleasesRequest(limit=CHANGES_SHOWN)
        request.before.release_id, request.after.release_id = before, own.release_id
        diff = visit.attempt(request, pb.DiffReleasesResponse)
    others = {key: words for key, words in choices(stored).items() if key != own.release_id}
    if base:
        others.setdefault(base, short(base))
    steps, assessed = list(_steps(own, stored.releases)), None
    if own.base_release_id:
        wanted = _impact_request(own.release_id, DECISIONS_SHOWN_WITH_A_DRAFT)
        assessed = visit.attempt(wanted, pb.AssessImpactResponse)
    return visit.page(
        "release.html",
        409 if was_overtaken else 400 if violations else 200,
        answer=answer,
        stored=stored,
        base=base,
        steps=steps[::-1],
        redo_base=_step_made_live(visit, steps[1:]) or base,
        others=others,
        before=before,
        diff=diff,
        impact=assessed,
        errors=by_field(violations),
        was_overtaken=was_overtaken,
    )


def impact(visit: Visit) -> Response:
    request = _impact_request(visit.subject, DECISIONS_SHOWN, visit.field("after"))
    answer = visit.call(request, pb.AssessImpactResponse)
    stored = visit.call(pb.ListReleasesRequest(page_size=1), pb.ListReleasesResponse)
    is_live = stored.active_release_id == answer.release_id
    page = visit.page("impact.html", answer=answer, is_live=is_live)
    if answer.next_page_token:
        page.headers["Refresh"] = f"0; url={visit.here(after=answer.next_page_token)}"
    return page


def export_impact(visit: Visit) -> Response:
    """Every changed decision of the impact that a page showed, as a table for a spreadsheet."""
    request = _impact_request(visit.subject, DECISIONS_EXPORTED_AT_ONCE, visit.field("after"))
    text = io.StringIO()
    append = write_csv(text, _HEADINGS)
    while True:
        answer = visit.call(request, pb.AssessImpactResponse)
        for change in answer.changes:
            append(_cells(change))
        request.page_token = answer.next_page_token or answer.next_list_token
        if not request.page_token:
            break
    disposition = f'attachment; filename="impact-{short(answer.release_id)}.csv"'
    # Without the byte-order mark, Excel reads UTF-8 as Windows-1252.
    content = text.getvalue().encode("utf-8-sig")
    return Response(content, media_type="text/csv", headers={"Content-Disposition": disposition})


def stored_releases(visit: Visit) -> pb.ListReleasesResponse:
    return visit.call(pb.ListReleasesRequest(page_size=RELEASES_OFFERED), pb.ListReleasesResponse)


def choices(stored: pb.ListReleasesResponse) -> dict[str, str]:
    """The words for each release in a menu, by its id."""
    found = {}
    for each in stored.releases:
        state = " (live)" if each.active else " (draft)" if each.base_release_id else ""
        found[each.release_id] = f"{short(each.release_id)}{state} {each.reason[:60]}"
    return found


def _impact_request(release_id: str, limit: int, token: str = "") -> pb.AssessImpactRequest:
    return pb.AssessImpactRequest(
        release=pb.ReleaseSource(release_id=release_id),
        by_decision=True,
        released_first=True,
        limit=limit,
        page_seconds=PROGRESS_SECONDS,
        page_token=token,
    )


def _cells(change: pb.VerdictChange) -> list[str | float]:
    return [
        "yes" if change.released else "no",
        change.reference,
        change.part_number,
        word(Arrangement, change.arrangement),
        word(pb.Standing, change.before),
        word(pb.Standing, change.after),
        word(pb.Exposure, change.exposure),
        change.other_changes,
        "; ".join(change.reasons),
        time_text(change.time),
        change.caller,
        change.decision_id,
    ]


def _steps(draft: pb.Release, stored: Sequence[pb.Release]) -> Iterator[pb.Release]:
    """A draft, and then each earlier one whose edits it gathers."""
    unseen = {each.release_id: each for each in stored if each.release_id != draft.release_id}
    step: pb.Release | None = draft
    while step:
        yield step
        step = unseen.pop(step.earlier_draft_id, None)


def _step_made_live(visit: Visit, steps: Sequence[pb.Release]) -> str:
    """The newest of a draft's earlier steps that went live and was not rolled back, if any did.

    The edits that remain start from it. Seen from the base, an undo of its edit would be no edit.
    """
    for step in steps:
        if not step.base_release_id:
            request = pb.GetReleaseRequest(release_id=step.release_id)
            ending = visit.call(request, pb.GetReleaseResponse).replaced_by
            if ending.action != pb.RELEASE_ACTION_RESTORED:
                return step.release_id
    return ""


def _can_upgrade(visit: Visit) -> bool:
    if not visit.may("PublishRelease"):
        return False
    try:
        return is_behind(drafting.open_base(visit, "").stored)
    except DataError:
        # Files that this version cannot read cannot be upgraded by it.
        return False
