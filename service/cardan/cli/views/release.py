"""The answers of `cardan release`, for people."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from cardan.cli.release_sources import IdOrFolders, locate
from cardan.cli.views.screen import Cell, Screen, Styled
from cardan.display.wording import counted, time_text, word
from cardan.errors import Place, Problem
from cardan.releases.ids import SHORT_LENGTH, short
from cardan.releases.verdict_changes import EXPOSURES
from cardan_client.v1 import release_pb2 as pb
from cardan_client.v1.candidate_pb2 import Arrangement

_PROBLEMS_SHOWN = 3
_STANDINGS = {pb.STANDING_ABSENT: "not offered", pb.STANDING_REFUSED: "request refused"}


def validation(screen: Screen, answer: pb.ValidateReleaseResponse, named: IdOrFolders) -> None:
    _problems(screen, answer.problems, named)
    _problems(screen, answer.warnings, named, "warning: ")
    if answer.valid:
        release = short(answer.release_id)
        screen.text(
            f"Valid: the files lint and pass every example. They would be release {release}."
        )
    else:
        screen.text(f"Not valid: {counted(answer.problem_total, 'error')}.", style="bad")


def publication(screen: Screen, answer: pb.PublishReleaseResponse, named: IdOrFolders) -> None:
    _problems(screen, answer.warnings, named, "warning: ")
    release = short(answer.release.release_id)
    done = (
        f"Published release {release}" if answer.created else f"Release {release} was there already"
    )
    if answer.release.active:
        screen.text(f"{done}. It is live.")
    else:
        screen.text(f"{done}. It is not live; to make it so, run:")
        screen.whole_line(f"  cardan release activate {release}")


def activation(screen: Screen, answer: pb.ActivateReleaseResponse) -> None:
    now, was = short(answer.release.release_id), short(answer.previous_release_id)
    if was == now:
        screen.text(f"Release {now} was live already.")
    else:
        screen.text(f"Release {now} is live{f', in place of {was}' if was else ''}.")


def listing(screen: Screen, answer: pb.ListReleasesResponse) -> None:
    for notice in answer.notices:
        screen.text(f"WARNING: {notice}", hang=2, style="warn")
    if not answer.active_release_id:
        screen.text("No release is live.", style="warn")
    elif not any(release.active for release in answer.releases):
        screen.text(f"Release {short(answer.active_release_id)} is live.")
    if answer.releases:
        screen.heading("Releases")
    rows: list[list[Cell]] = [
        [
            short(release.release_id),
            Styled("live", "good")
            if release.active
            else "draft"
            if release.base_release_id
            else "",
            time_text(release.publish_time),
            release.caller,
            release.reason,
        ]
        for release in answer.releases
    ]
    screen.table(rows, ("release", "", "published", "by", "why"))
    _events(screen, answer.events)
    if answer.next_page_token:
        screen.heading(f"For older ones, add --page-token {answer.next_page_token}", "dim")


def description(screen: Screen, answer: pb.GetReleaseResponse, saved: Path | None) -> None:
    release = answer.release
    screen.heading(f"Release {release.release_id}")
    holds = f"{counted(answer.rule_total, 'rule')}, {counted(answer.part_total, 'part')}"
    rows = [
        ("state", "live" if release.active else "not live"),
        ("draft from", short(release.base_release_id)),
        ("holds", holds if answer.rule_total else "files that this version of Cardan cannot load"),
        ("published", f"{time_text(release.publish_time)} by {release.caller}"),
        ("why", release.reason),
        ("stored by", f"Cardan {release.cardan_version}"),
        ("saved in", str(saved or "")),
    ]
    screen.table([row for row in rows if row[1]])
    _events(screen, answer.events)


def differences(screen: Screen, answer: pb.DiffReleasesResponse) -> None:
    before, after = short(answer.before_release_id), short(answer.after_release_id)
    screen.text(f"From {before} to {after}. {answer.summary}")
    for is_wording, changes in groupby(answer.changes, lambda change: change.wording_only):
        screen.heading("What can change no verdict" if is_wording else "What can change an answer")
        for change in changes:
            joint = " " if change.description.startswith("is ") else ": "
            screen.text(f"{change.kind} {change.subject}{joint}{change.description}", 2, hang=4)
    _more(screen, answer.change_total - len(answer.changes))


def impact(screen: Screen, answer: pb.AssessImpactResponse) -> None:
    release, examined = short(answer.release_id), counted(answer.examined, "logged decision")
    if not answer.examined:
        screen.text(f"There is no logged decision to try release {release} on.")
    else:
        screen.text(f"Release {release} would change {answer.changed or 'none'} of {examined}.")
    if answer.omits_archived:
        screen.text("Archived decisions were not tried.", style="warn")
    if answer.unreadable:
        altered = counted(answer.unreadable, "record")
        screen.text(f"{altered} could not be compared; run `cardan audit verify`.", style="bad")
    if not answer.changes:
        return
    screen.heading("Joints whose verdict would change")
    rows = []
    for move, tallies in groupby(answer.tallies, _verdict_change):
        counts = {tally.exposure: str(tally.count) for tally in tallies}
        rows.append([move, *(counts.get(exposure, "") for exposure in EXPOSURES)])
    screen.table(rows, ("", *(word(pb.Exposure, e) for e in EXPOSURES)), "<>>>>")
    for move, changes in groupby(answer.changes, _verdict_change):
        screen.heading(move.capitalize())
        for _, alike in groupby(changes, lambda change: (change.exposure, change.decision_id)):
            _decision(screen, list(alike))
    _more(screen, sum(tally.count for tally in answer.tallies) - len(answer.changes))


def _decision(screen: Screen, changes: Sequence[pb.VerdictChange]) -> None:
    """The joints of one decision, gathered by what would stop them."""
    first = changes[0]
    purpose = f" for {first.reference}" if first.reference else ""
    exposure = word(pb.Exposure, first.exposure)
    if first.released:
        exposure = f"RELEASED, {exposure}"
    screen.text(f"{exposure}{purpose}, {time_text(first.time)}, by {first.caller}", 2, hang=2)
    screen.text(f"decision {first.decision_id}", 4, style="dim")
    by_reasons: dict[tuple[str, ...], list[str]] = {}
    for change in changes:
        joint = f"{change.part_number} ({word(Arrangement, change.arrangement)})"
        by_reasons.setdefault(tuple(change.reasons), []).append(joint)
    for reasons, joints in by_reasons.items():
        screen.text(", ".join(joints), 4, style="bold")
        for reason in reasons:
            screen.text(reason, 6, hang=2)


def _verdict_change(change: pb.VerdictChange | pb.ImpactTally) -> str:
    then, now = (_STANDINGS.get(s) or word(pb.Standing, s) for s in (change.before, change.after))
    return f"{then} then, {now} now"


def _events(screen: Screen, events: Sequence[pb.ReleaseEvent]) -> None:
    if events:
        screen.heading("History")
    for event in events:
        action = word(pb.ReleaseAction, event.action)
        why = event.reason and f": {event.reason}"
        what = f"{action:9}  {short(event.release_id):{SHORT_LENGTH}}"
        screen.text(
            f"{time_text(event.time)}  {what}  {event.caller}{why}",
            2,
            hang=4,
            style="bad" if event.problems else "",
        )
        for problem in event.problems[:_PROBLEMS_SHOWN]:
            screen.whole_line(f"      {problem}")
        if event.problems[_PROBLEMS_SHOWN:]:
            screen.text("and more, which --json lists", 6, style="dim")


def _problems(
    screen: Screen, problems: Sequence[pb.FileProblem], named: IdOrFolders, label: str = ""
) -> None:
    for p in problems:
        problem = Problem(Place(p.file, p.line, p.column), label + p.message)
        screen.whole_line(str(locate(named, problem)))


def _more(screen: Screen, count: int) -> None:
    if count:
        screen.heading(f"{count:,} more; raise --limit to see them.", "dim")
