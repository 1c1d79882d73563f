"""Makes a draft's edits again on another release, when its base is no longer the live one."""

from collections.abc import Mapping
from typing import NamedTuple

from cardan.catalog.parts import part_key
from cardan.datafiles.definitions import Key, written
from cardan.datafiles.folders import HALVES, Files
from cardan.datafiles.layers import flatten
from cardan.datafiles.manifest import layered_halves
from cardan.datafiles.plant_changes import SECTION, PlantChange
from cardan.datafiles.text import decode
from cardan.drafts import edits
from cardan.drafts.bases import layered

_CHANGES = tuple(f"{half}/{SECTION}.yaml" for half in HALVES)
_LINES_SHOWN = 20


class Clash(NamedTuple):
    """Something that the draft and the live release have each changed in their own way."""

    name: str
    drafted: str
    live: str


def redo(
    base: Files, draft: Files, live: Files, keeps_drafted: Mapping[str, bool]
) -> tuple[Files, list[Clash]]:
    """The live files with the draft's edits, and all the clashes.

    `keeps_drafted` settles a clash by its name. One that it does not name is left as it is live.
    """
    if any(map(layered_halves, (base, draft, live))):
        base, draft, live = layered(base), layered(draft), layered(live)
    clashes, files = [], live
    changes = [_changes(version) for version in (base, draft, live)]
    for key in sorted(changes[0].keys() | changes[1].keys()):
        found = [version.get(key) for version in changes]
        was, drafted, now = (edits.change_fields(each) if each else None for each in found)
        if drafted in (was, now):
            continue
        own = next(each.key for each in found if each)
        if now != was:
            texts = (_change_text(fields) for fields in (drafted, now))
            clashes.append(Clash(str(own), *texts))
        if now == was or keeps_drafted.get(str(own)):
            files = edits.with_change(files, own, drafted)
    contents = dict(files.contents)
    for name in sorted((base.contents.keys() | draft.contents.keys()) - set(_CHANGES)):
        old, new, present = (version.contents.get(name) for version in (base, draft, live))
        if new in (old, present):
            continue
        if present != old:
            clashes.append(Clash(name, _own_lines(new, present), _own_lines(present, new)))
        if present == old or keeps_drafted.get(name):
            contents.pop(name, None)
            if new is not None:
                contents[name] = new
    return Files(contents), clashes


def _changes(files: Files) -> dict[Key, PlantChange]:
    """Those in the two usual files. Any other file is compared whole."""
    return {
        Key(kind, part_key(name) if kind == "part" else name): change
        for (kind, name), change in flatten(files).layer.changes.items()
        if change.place.file in _CHANGES
    }


def _change_text(fields: edits.Fields | None) -> str:
    if fields is None:
        return "no change from Cardan's"
    return "\n".join(f"{key}: {written(value)}" for key, value in fields.items())


def _own_lines(content: bytes | None, other: bytes | None) -> str:
    if content is None:
        return "the file is removed"
    shared = set(decode(other or b"").splitlines())
    lines = [line for line in decode(content).splitlines() if line not in shared]
    if len(lines) > _LINES_SHOWN:
        lines[_LINES_SHOWN:] = [f"and {len(lines) - _LINES_SHOWN:,} more lines"]
    return "\n".join(lines) or "only lines that the other has too"
