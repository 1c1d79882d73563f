"""What `cardan upgrade` prints."""

import re
import shlex
import sys
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from cardan import __version__
from cardan.cli.views.release import differences
from cardan.cli.views.screen import Screen, say
from cardan.display.wording import counted, first_few
from cardan.errors import Problem
from cardan.releases.diff import compare
from cardan.selection.release import Release
from cardan.upgrades import wording
from cardan.upgrades.conflicts import Conflict
from cardan.upgrades.plans import Plan
from cardan_client.v1.release_pb2 import DiffReleasesResponse

MAX_DIFFERENCES, LONGEST_SHOWN_WHOLE = 1000, 40


def faults(problems: Sequence[Problem]) -> None:
    say(map(str, problems), sys.stderr)


def conflicts(screen: Screen, found: Sequence[Conflict]) -> None:
    """The parts of one family are shown by the first of them."""
    count = 0
    for _, group in groupby(found, lambda c: (c.families, bool(c.reason)) if c.families else c.key):
        first, *others = group
        count += 1
        name = first.families[0] if others else first.key.name
        screen.heading(f"{first.key}: {wording.cause(first)}")
        _versions(screen, first)
        if others:
            numbers = first_few([conflict.key.name for conflict in others])
            screen.text(
                f"Likewise {counted(len(others), 'more part')} of {name}: {numbers}", 2, hang=2
            )
        screen.whole_line(f"  --keep {shlex.quote(name)}  {wording.keeping(first)}")
        screen.whole_line(f"  --take {shlex.quote(name)}  {wording.taking(first)}")
    screen.heading(f"{counted(count, 'conflict')}, so nothing was written.")
    screen.text("Run this again with --keep or --take for each.")


def outcome(
    screen: Screen,
    folder: Path,
    plan: Plan,
    after: Release,
    backup: Path | None,
    *,
    dry_run: bool,
    show_all: bool,
) -> None:
    if after.files == plan.found:
        screen.whole_line(f"{folder} already has the files of Cardan {__version__}.")
        return
    diff = compare(plan.before, after, MAX_DIFFERENCES)
    if show_all or diff.change_total <= LONGEST_SHOWN_WHOLE:
        differences(screen, diff)
    else:
        _overview(screen, diff)
    if after.layer.changes:
        screen.heading("Your changes, which still stand")
        for reason, same in groupby(after.layer.changes.values(), lambda change: change.reason):
            things = [f"{c.key} (disabled)" if c.disables else str(c.key) for c in same]
            screen.text(f"{first_few(things)}: {reason}", 2, hang=2)
    if plan.taken:
        screen.heading("Yours, given up for Cardan's")
        screen.text(first_few([str(conflict.key) for conflict in plan.taken]), 2)
    if dry_run:
        screen.heading("This was a dry run, and nothing was written.")
        return
    screen.heading(f"Upgraded to the files of Cardan {__version__}.")
    if plan.converted:
        lost = "comments" if plan.keeps_examples else "comments and examples"
        screen.text(
            "The plain copy is now layered. What you had edited or removed is in changes.yaml:"
            f" write your real reasons there. Your {lost} on Cardan's rules were not carried over."
        )
    if backup:
        screen.whole_line(f"The folders as they were are in {backup}.")


def _overview(screen: Screen, diff: DiffReleasesResponse) -> None:
    """What an engineer reads first in a long diff: the rules and the families."""
    screen.text(diff.summary)
    changes = [change for change in diff.changes if not change.wording_only]
    for kind, plural in ("rule", "rules"), ("family", "families"):
        own = [change for change in changes if change.kind == kind]
        whole = [change for change in own if change.description.startswith("is ")]
        if whole:
            screen.heading(f"New and dropped {plural}")
            for change in whole:
                # A rule's condition follows its title, in brackets.
                words = re.sub(r" \((where|require) .*", "", change.description)
                screen.text(f"{change.subject} {words}", 2, hang=4)
        named = {change.subject for change in whole}
        edited = dict.fromkeys(c.subject for c in own if c.subject not in named)
        if edited:
            screen.heading(f"Changed {plural}")
            screen.text(", ".join(edited), 2)
    screen.heading(
        f"With --all, `cardan upgrade` lists each of the {diff.change_total} changes.", "dim"
    )


def _versions(screen: Screen, conflict: Conflict) -> None:
    if conflict.reason:
        screen.text(f"your reason: {conflict.reason}", 2, hang=2)
    for key, texts in wording.differences(conflict).items():
        screen.text(key, 2)
        for whose, text in texts.items():
            screen.text(f"{whose}: {text}", 4, hang=2)
