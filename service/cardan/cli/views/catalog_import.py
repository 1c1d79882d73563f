"""What `cardan catalog import` prints."""

import sys
from collections import defaultdict
from collections.abc import Iterable, Sequence

from cardan.cli.views.import_steps import import_command, show_next_steps
from cardan.cli.views.screen import Screen, Styled
from cardan.display.wording import counted, first_few
from cardan.errors import Problem, quoted
from cardan.imports.obstacles import Obstacle, obstacles
from cardan.imports.plans import Plan
from cardan.imports.rating_methods import tables_used
from cardan.imports.remembered_flags import as_flags
from cardan.imports.stored import StoredFamily
from cardan.imports.table_choice import remembered_as
from cardan.selection.release import Release
from cardan.selection.wording import words

_MOST_NAMES = 12
_MOST_LINES = 1000


def show_reading(plan: Plan) -> None:
    """The mapping, then the warnings and errors."""
    screen, source = Screen(), plan.source
    screen.text(f"{source.header.file}: {counted(len(source.rows), 'row')} of {plan.table}")
    rows = [
        [each.letter, each.heading, each.holds or Styled("left out", "warn"), each.remark]
        for each in source.mapping.values()
    ]
    screen.table(rows, ("", "heading", "read as", ""))
    others = source.other_sheets
    if others:
        screen.text(f"Other sheets, not read: {', '.join(map(quoted, others))}", hang=2)
    if plan.draft.shared:
        screen.text(f"For all rows: {', '.join(plan.draft.shared)}", hang=2)
    inferred = [f"{key} from {reason}" for key, reason in source.inferred_from.items()]
    if inferred:
        screen.text(f"Also read: {', '.join(inferred)}", hang=2)
    for setting, count in source.set_for_rows.items():
        origin = "" if setting in plan.request.set_for else ", remembered"
        screen.text(f"For {counted(count, 'row')}{origin}: {setting}", hang=2)
    if plan.table in plan.stored.tables:
        screen.text(f"Taken as: {plan.stored.schema.tables[plan.table].description}", hang=2)
    screen.show()
    screen = Screen(sys.stderr)
    _problems(screen, plan.warnings, "warning: ")
    _problems(screen, plan.errors, "")
    screen.show()


def show_outcome(plan: Plan, release: Release, *, dry_run: bool) -> None:
    """The changes, and what still keeps the family's parts from being accepted."""
    screen, changes, family = Screen(), plan.draft.changes, plan.stored.id
    screen.lines.append("")
    altered = len({name for names in changes.altered.values() for name in names})
    counts = {"added": len(changes.added), "changed": altered, "removed": len(changes.removed)}
    said = [f"{counted(n, changes.noun)} {verb}" for verb, n in counts.items() if n]
    if changes.unchanged:
        said.append(f"{counted(changes.unchanged, changes.noun)} unchanged")
    screen.text(f"{family}: {', '.join(said)}", style="bold")
    rows = []
    if changes.added and len(said) > 1:
        rows.append(["added", first_few(changes.added, _MOST_NAMES)])
    if changes.removed:
        rows.append(["removed", first_few(changes.removed, _MOST_LINES)])
    rows += [
        ["changed", f"{first_few(names, _MOST_NAMES)}: {key} from {was} to {now}"]
        for (key, was, now), names in changes.altered.items()
    ]
    screen.table(rows[:_MOST_LINES])
    if rows[_MOST_LINES:]:
        screen.text(f"and {counted(len(rows) - _MOST_LINES, 'more change')}", 2)
    folder = plan.request.catalog / family
    if not plan.draft.files and not plan.flags:
        screen.text("No changes; nothing was written.")
    elif dry_run:
        screen.text("Dry run: nothing was written.")
    else:
        names = _file_names(plan.draft.files)
        if names:
            deleted = _file_names(plan.draft.deleted)
            screen.whole_line(f"Wrote {names} in {folder}{deleted and f', in place of {deleted}'}")
        if plan.flags:
            flags = " ".join(as_flags(plan.flags[remembered_as(plan.table)])) or "no flags"
            screen.whole_line(f"Remembered for the next import: {flags}")
    if plan.table in ("parts", *plan.stored.tables):
        family_after = plan.family_after
        _obstacles(screen, plan, release, family_after)
        show_next_steps(screen, plan, family_after)
    screen.show()


def _obstacles(screen: Screen, plan: Plan, release: Release, family: StoredFamily) -> None:
    found = obstacles(release, plan.stored.id)
    if found:
        screen.heading("Not accepted, even with no load", "warn")
    # One missing figure can stop several rules, and is said once.
    causes: dict[tuple[object, ...], list[Obstacle]] = defaultdict(list)
    for each in found:
        causes[words(each.finding, inch=False), each.parts, *each.numbers].append(each)
    for alike in causes.values():
        finding, numbers, count = alike[0]
        message, remedy = words(finding, inch=False)
        some = ", ".join(numbers[:3])
        if count > 3:
            some += f" and {count - 3} more"
        rules = ", ".join(each.finding.rule.id for each in alike)
        screen.text(f"{some} ({rules}): {message}.", 2, hang=2)
        # A remedy that quotes the duty would make no sense without one.
        if not finding.rule.remedy.holes or not finding.missing or "." in min(finding.missing):
            screen.text(remedy, 4)
        else:
            tables = tables_used(family)
            if tables and family.tables[tables[0]].records:
                screen.whole_line(f"    Next: {import_command(plan, tables[0])}")


def _file_names(paths: Iterable[str]) -> str:
    return " and ".join(sorted(path.rpartition("/")[2] for path in paths))


def _problems(screen: Screen, problems: Sequence[Problem], kind: str) -> None:
    for problem in problems[:_MOST_LINES]:
        screen.whole_line(f"{problem.place}: {kind}{problem.message}")
    if problems[_MOST_LINES:]:
        screen.whole_line(f"and {len(problems) - _MOST_LINES} more")
