"""Says what differs between two releases, in an engineer's words."""

from collections import defaultdict
from collections.abc import Sequence

from cardan.releases.catalog_diff import item_changes, part_changes, row_changes
from cardan.releases.changes import Change
from cardan.releases.definition_diff import definition_changes
from cardan.selection.release import Release
from cardan_client.v1 import release_pb2 as pb

_PLURALS = {"family": "families"}


def compare(before: Release, after: Release, limit: int) -> pb.DiffReleasesResponse:
    """The first `limit` changes, with those of wording last."""
    response = pb.DiffReleasesResponse(before_release_id=before.id, after_release_id=after.id)
    if before.id == after.id:
        response.summary = "The two are the same release."
        return response
    changes = [
        *definition_changes(before.files, after.files),
        *row_changes(before, after),
        *part_changes(before.catalog, after.catalog),
        *item_changes(before.catalog, after.catalog),
    ]
    changes.sort(key=lambda change: change.wording_only)
    response.changes.extend(pb.ReleaseChange(**change._asdict()) for change in changes[:limit])
    response.change_total, response.summary = len(changes), _summary(changes)
    return response


def _summary(changes: Sequence[Change]) -> str:
    if not changes:
        return "Only comments, layout or the names of files differ: no verdict can change."
    subjects: dict[str, set[str]] = defaultdict(set)
    for change in changes:
        if change.part_numbers:
            subjects["part"].update(change.part_numbers)
        elif not change.wording_only:
            subjects[change.kind].add(change.subject)
    if not subjects:
        return "Only wording differs: no verdict can change."
    *others, last = (
        f"{len(names):,} {_PLURALS.get(kind, kind + 's')}" if len(names) > 1 else f"1 {kind}"
        for kind, names in subjects.items()
    )
    listed = f"{', '.join(others)} and {last}" if others else last
    return f"The changes touch {listed}."
