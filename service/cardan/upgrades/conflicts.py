"""Finds where new bundled files and a plant's layer touch the same thing, and settles it."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from cardan.catalog.parts import part_key
from cardan.datafiles.definitions import BUNDLED, Definition, Key, Plain, plain_of
from cardan.datafiles.layers import changed_fields, disown, index_of, is_plants
from cardan.datafiles.plant_changes import PlantChange
from cardan.datafiles.text import decode
from cardan.imports.value_tables import as_yaml, is_known
from cardan.selection.release import Release
from cardan.upgrades.dropped import adopt, lost_readers
from cardan.upgrades.plant_folder import PlantFolder

KEPT = "The plant kept its own when Cardan brought one of this name"
TAKEN = "Carried over from the plant's own part of this number"

Fields = dict[str, Plain]


@dataclass(frozen=True)
class Conflict:
    """Three versions of one definition or part. None stands for one that does not exist.

    `reason` is that of the plant's change; without one, the plant has added this name itself.
    `families` are those of a part, by whose ids many parts are settled at once.
    `lost_readers` are the definitions in which the plant's change would no longer count.
    """

    key: Key
    old: Fields | None
    new: Fields | None
    theirs: Fields | None
    reason: str = ""
    families: tuple[str, ...] = ()
    lost_readers: tuple[Key, ...] = ()

    @property
    def is_agreed(self) -> bool:
        """Whether Cardan now has just what the plant has, so that there is nothing to choose."""
        # Two families that say the same may still have different parts.
        return self.new == self.theirs and not (self.key.kind == "family" and self.new)


def find_conflicts(
    folder: PlantFolder, theirs: Release, old: Release, new: Release
) -> list[Conflict]:
    """`theirs` is the folder's release, and `old` and `new` are the bundled files alone."""
    before, after, own = index_of(old.files), index_of(new.files), folder.own_definitions()
    conflicts = []
    for key, change in theirs.layer.changes.items():
        families: tuple[str, ...]
        if key.kind == "part":
            was, now = _part(old, key.name), _part(new, key.name)
            families = (str((was or {}).get("family", "")),)
            mine = _part(theirs, key.name)
        else:
            was, now = (
                _said(i[key][0], r) if key in i else None for i, r in ((before, old), (after, new))
            )
            families, mine = (), _their_version(before[key][0], change, own.get(key), old)
        # Examples alone are no conflict, but those of a rule that is gone must go with it.
        if change.keys == {"examples"}:
            mine = now
        is_changed = _substance(was, change) != _substance(now, change)
        if change.keys == {"examples"} and now:
            is_changed = False
        lost = lost_readers(key, before, after) if mine and not change.is_wording else []
        if is_changed or lost:
            conflicts.append(Conflict(key, was, now, mine, change.reason, families, tuple(lost)))
    for key in own.keys() & after.keys() - before.keys():
        if _half(own[key][0]) == _half(after[key][0]):
            conflicts.append(
                Conflict(key, None, _said(after[key][0], new), _said(own[key][0], theirs))
            )
    taken_families = {c.key.name for c in conflicts if c.key.kind == "family" and not c.old}
    conflicts += _part_number_clashes(theirs, old, new, taken_families)
    return sorted(conflicts, key=lambda c: (c.key.kind != "rule", c.key.kind, c.families, c.key))


def keep(folder: PlantFolder, conflicts: Sequence[Conflict], theirs: Release, old: Release) -> None:
    """The plant's side stands. A change to something that still exists needs nothing done."""
    names: dict[tuple[str, str], list[Plain]] = defaultdict(list)
    own, before = folder.own_definitions(), index_of(old.files)
    for conflict in conflicts:
        key = conflict.key
        if not conflict.reason:
            names[_half(own[key][0]) if key in own else "catalog", key.kind].append(key.name)
        elif conflict.new is None and not theirs.layer.changes[key].disables:
            change = theirs.layer.changes[key]
            fields = changed_fields(before[key][0], change)
            if "examples" not in change.sets:
                fields.pop("examples", None)
            if not change.is_wording:
                disown(fields, change)
            adopt(folder, before[key][0], fields, change.reason)
    folder.remove_changes({c.key for c in conflicts if c.reason and c.new is None})
    for (half, kind), kept in names.items():
        named = kept if len(kept) > 1 else kept[0]
        folder.add_changes(half, [{kind: named, "reason": KEPT, "disable": "true"}])


def take(folder: PlantFolder, conflicts: Sequence[Conflict], theirs: Release, new: Release) -> None:
    """Cardan's side stands: the plant's change goes, and so does its own of that name."""
    folder.remove_changes({conflict.key for conflict in conflicts})
    for key in (c.key for c in conflicts if c.key.kind != "part"):
        for definition in folder.own_definitions().get(key, ()):
            if key.kind == "family":
                folder.remove(folder.own.under(f"catalog/{key.name}"))
            elif definition.fields.keys() != {"rows"}:
                folder.remove_definition(definition)
    families = {c.key.name for c in conflicts if c.key.kind == "family"}
    numbers = [c.key.name for c in conflicts if c.key.kind == "part"]
    parts = new.catalog.parts
    numbers += [
        n for part, n in enumerate(parts.numbers) if parts.value("family", part) in families
    ]
    _remove_own_parts(folder, numbers, theirs)


def can_be_kept(conflict: Conflict) -> bool:
    """A part or a family that Cardan has dropped would have to be imported again."""
    is_dropped = conflict.key.kind in ("part", "family") and conflict.new is None
    return not is_dropped or conflict.theirs is None


def _substance(fields: Fields | None, change: PlantChange) -> Fields | None:
    """Less the basis and the description, unless the plant has changed those too."""
    if fields is None:
        return None
    ignored = {"basis", "description"} - change.keys
    return {key: value for key, value in fields.items() if key not in ignored}


def _half(definition: Definition) -> str:
    return definition.file.partition("/")[0]


def _said(definition: Definition, release: Release) -> Fields:
    """Less its examples. A family also says the rows of its tables."""
    fields = {key: value for key, value in definition.plain.items() if key != "examples"}
    if definition.key.kind == "family":
        for table in release.catalog.tables:
            rows = release.files.contents.get(f"catalog/{definition.key.name}/{table}.csv")
            if rows:
                fields[table] = list[Plain](decode(rows).strip().split("\n"))
    return fields


def _their_version(
    bundled: Definition, change: PlantChange, own: list[Definition] | None, old: Release
) -> Fields | None:
    if change.disables:
        return _said(own[0], old) if own else None
    fields = changed_fields(bundled, change)
    return {key: plain_of(entry) for key, entry in fields.items() if key != "examples"}


def _part(release: Release, number: str) -> Fields | None:
    """The attributes that a part states, of those whose number this is."""
    parts = release.catalog.parts
    part = parts.with_part_number(number)
    if part is None:
        return None
    stated: Fields = {}
    for name, declared in release.catalog.schema.attributes.items():
        value = parts.value(name, part)
        if is_known(value) and value != declared.default:
            stated[name] = as_yaml(declared, value)
    return stated


def _own_parts(theirs: Release, numbers: Collection[str]) -> Iterator[int]:
    parts, wanted = theirs.catalog.parts, set(map(part_key, numbers))
    for part, number in enumerate(parts.numbers):
        if part_key(number) in wanted:
            file = parts.place(part).file
            if is_plants(file, theirs.layer.halves) and file.lower().endswith(".csv"):
                yield part


def _part_number_clashes(
    theirs: Release, old: Release, new: Release, settled_families: Collection[str]
) -> Iterator[Conflict]:
    earlier = set(map(part_key, old.catalog.parts.numbers))
    brought = {part_key(n): n for n in new.catalog.parts.numbers if part_key(n) not in earlier}
    for part in _own_parts(theirs, brought):
        number = brought[part_key(theirs.catalog.parts.numbers[part])]
        now, mine = _part(new, number) or {}, _part(theirs, number) or {}
        families = str(mine["family"]), str(now["family"])
        # Where both sides have one family of this name, settling that family settles its parts.
        if families[0] != families[1] or families[0] not in settled_families:
            yield Conflict(Key("part", number), None, now, mine, families=families)


def _remove_own_parts(folder: PlantFolder, numbers: Collection[str], theirs: Release) -> None:
    """What the plant had added to them, such as an item number, goes to Cardan's parts."""
    parts, schema = theirs.catalog.parts, theirs.catalog.schema
    lines: dict[str, set[int]] = defaultdict(set)
    changes: list[Plain] = []
    for part in _own_parts(theirs, numbers):
        lines[parts.place(part).file].add(parts.place(part).line)
        stated = _part(theirs, parts.numbers[part]) or {}
        kept = {name: value for name, value in stated.items() if name in schema.kept}
        if kept:
            changes.append({"part": parts.numbers[part], "reason": TAKEN, "set": kept})
    for name in lines.keys() & folder.contents.keys():
        family = name.rpartition("/")[0]
        starts = [
            place.line for place in map(parts.place, range(parts.count)) if place.file == name
        ]
        if len(lines[name]) < len(starts):
            folder.remove_rows(name, lines[name], starts)
        elif folder.files.under(family.replace("/", f"/{BUNDLED}/", 1)):
            folder.remove([name])
        else:
            folder.remove(folder.own.under(family))
    if changes:
        folder.add_changes("catalog", changes)
