"""Why a sound change in a watched folder must wait for a person to publish it."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

from cardan.catalog.parts import part_key
from cardan.datafiles.definitions import WORDING_KEYS, written
from cardan.datafiles.folders import Files
from cardan.display.wording import first_few
from cardan.errors import BadRequestError
from cardan.releases import history
from cardan.releases.catalog_diff import item_changes, part_differences, row_changes
from cardan.releases.definition_diff import REASON, definitions
from cardan.releases.library import Library
from cardan.selection.release import Release

# A watched change may drop at most one in so many of a family's parts.
MOST_DROPPED_ONE_IN = 10

_WORD = re.compile(r"[\w.]+|[<>=!]+|\S")


def rolled_back(library: Library, live: Release, proposed: Release) -> str:
    """Names what the proposed release still has of the changes that were rolled back."""
    found: set[str] = set()
    for undone_id, restored_id in history.open_rollbacks(library.log):
        # A release that does not load here can have nothing to do with one that does.
        with suppress(BadRequestError):
            restored, undone = library.stored(restored_id), library.stored(undone_id)
            kept = _kept(restored, undone, proposed) - _kept(restored, undone, live)
            found.update(subject for subject, _ in kept)
    if not found:
        return ""
    return f"they still have a change that was rolled back ({first_few(sorted(found))})"


def undoes_drafts(library: Library, live: Release, proposed: Release) -> str:
    """Names the edits of the live drafts that the proposed release lacks."""
    base_id = history.before_live_drafts(library.log)
    if not base_id:
        return ""
    advice = "`cardan release show --save DIR` writes files that have them"
    try:
        base = library.stored(base_id)
    except BadRequestError:
        return f"they may lack the edits of a live draft; {advice}"
    lacking = _catalogue_details(base, live) - _catalogue_details(base, proposed)
    found = {subject for subject, _ in lacking}
    versions = [definitions(release.files) for release in (base, live, proposed)]
    for key in versions[0].keys() | versions[1].keys():
        before, edited, now = (version.get(key, {}) for version in versions)
        fields = {name for name in before | edited if before.get(name) != edited.get(name)}
        # Wording counts only where it is all that the drafts changed.
        fields = fields - {*WORDING_KEYS, REASON} or fields - {"examples", REASON}
        if any(now.get(name) != edited.get(name) for name in fields):
            found.add(" ".join(key))
    if not found:
        return ""
    return f"they lack the edits of a live draft ({first_few(sorted(found))}); {advice}"


def looks_cut(live: Release, proposed: Release) -> str:
    """Says why the files may have been saved or copied only in part."""
    return next(_unfinished(live.files, proposed.files), "") or next(_losses(live, proposed), "")


def _unfinished(before: Files, after: Files) -> Iterator[str]:
    for name, content in sorted(after.contents.items()):
        old = before.contents.get(name)
        if content == old or _ends_a_line(content):
            continue
        # Some editors end no file with a line end, but spreadsheets end every CSV file with one.
        if old is None and not name.lower().endswith(".csv"):
            continue
        if old is None or _ends_a_line(old) or old.startswith(content):
            yield f"{name} ends in the middle of a line"


def _ends_a_line(content: bytes) -> bool:
    # UTF-16 puts a NUL beside each of these characters.
    return content[-200:].rstrip(b" \t\0").endswith((b"\n", b"\r"))


def _losses(before: Release, after: Release) -> Iterator[str]:
    parts, remaining = before.catalog.parts, set(map(part_key, after.catalog.parts.numbers))
    families = [parts.value("family", part) for part in range(parts.count)]
    had = Counter(families)
    lost = Counter(
        family
        for family, number in zip(families, parts.numbers, strict=True)
        if part_key(number) not in remaining
    )
    for family, count in sorted(lost.items()):
        if count * MOST_DROPPED_ONE_IN > had[family]:
            yield f"they drop {count:,} of the {had[family]:,} parts of {family}"
    rows, rows_now = _table_rows(before), _table_rows(after)
    for (family, table), count in sorted((rows - rows_now).items()):
        if family in after.catalog.families and count * MOST_DROPPED_ONE_IN > rows[family, table]:
            yield f"they drop {count:,} of the {rows[family, table]:,} rows of {family}'s {table}"


def _table_rows(release: Release) -> Counter[tuple[str, str]]:
    tables = release.catalog.tables
    return Counter((row.cells["family"], name) for name in tables for row in tables[name].rows)


def _kept(before: Release, changed: Release, now: Release) -> set[tuple[str, str]]:
    """The details of the change from `before` to `changed` that `now` has, each by its subject."""
    kept = _catalogue_details(before, changed) & _catalogue_details(before, now)
    versions = [definitions(release.files) for release in (before, changed, now)]
    for key in versions[0].keys() | versions[1].keys():
        fields = [version.get(key, {}) for version in versions]
        for field in (fields[0].keys() | fields[1].keys()) - {"examples"}:
            if _still_has(*(written(version.get(field, "")) for version in fields)):
                kept.add((" ".join(key), field))
    return kept


def _catalogue_details(before: Release, after: Release) -> set[tuple[str, str]]:
    details = {(f"table {row.subject}", row.description) for row in row_changes(before, after)}
    items = item_changes(before.catalog, after.catalog)
    details.update((f"order code {item.subject}", item.description) for item in items)
    for difference in part_differences(before.catalog, after.catalog):
        details.update((f"part {number}", difference.text) for number in difference.numbers)
    return details


def _still_has(before: str, changed: str, now: str) -> bool:
    """Word by word, so that editing one figure of an expression does not free another."""
    if changed in (before, now):
        return changed != before
    old, bad, new = (Counter(_WORD.findall(text)) for text in (before, changed, now))
    return bool((bad - old) & (new - old) if bad - old else (old - bad) & (old - new))
