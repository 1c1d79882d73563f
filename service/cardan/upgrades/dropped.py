"""Keeps a plant's layer working when Cardan has dropped a definition that it relies on."""

from collections.abc import Collection, Iterable, Mapping

from cardan.datafiles.definitions import NAME, WORDING_KEYS, Definition, Key, Plain, written
from cardan.datafiles.entries import Entry
from cardan.datafiles.layers import Index, index_of
from cardan.datafiles.plant_changes import PlantChange
from cardan.upgrades.plant_folder import PlantFolder
from cardan.upgrades.yaml_edits import dump, exact

STILL_READ = "Cardan has dropped this, and the plant's files still read it"
RESTORED = "As it was before the upgrade, so that the plant's change to {name} still counts"
# The kinds of definition that an expression names without a prefix.
_NAMED = ("formula", "table")


def adopt(
    folder: PlantFolder, dropped: Definition, fields: Mapping[str, Entry], reason: str
) -> None:
    """Writes a definition that Cardan no longer has as the plant's own, with these keys."""
    plain: dict[str, Plain] = {key: exact(entry) for key, entry in fields.items()}
    document: Plain = plain
    if dropped.section:
        value = plain if isinstance(dropped.entry.value, dict) else plain["value"]
        members: Plain = {dropped.key.name: value} if dropped.entry.key else [value]
        document = {dropped.section: value if dropped.key.kind == "setting" else members}
    half = dropped.file.partition("/")[0]
    names = (f"{half}/kept-{number}.yaml" for number in range(1, len(folder.contents) + 2))
    name = next(name for name in names if name not in folder.contents)
    folder.contents[name] = f"# {reason}\n{dump(document)}".encode()


def adopt_those_still_read(folder: PlantFolder, before: Index, after: Index) -> None:
    """Adopts each dropped formula and table that the plant's files name, however indirectly."""
    own = index_of(folder.own)
    dropped = {
        key.name: found[0]
        for key, found in before.items()
        if key.kind in _NAMED and key not in after and key not in own
    }
    readers = [definition for found in own.values() for definition in found]
    while readers:
        for name in sorted(_names_in(readers.pop().plain.values()) & dropped.keys()):
            definition = dropped.pop(name)
            adopt(folder, definition, definition.fields, STILL_READ)
            readers.append(definition)


def restore_readers(
    folder: PlantFolder,
    changed: Collection[Key],
    before: Index,
    after: Index,
    changes: Mapping[Key, PlantChange],
) -> None:
    """Puts back what read a formula or table that the plant changed, where it no longer would.

    Without this, such a change would silently stop counting.
    """
    lost: dict[Key, str] = {}
    for formula in changed:
        for reader in lost_readers(formula, before, after):
            lost.setdefault(reader, formula.name)
    restorations: list[Plain] = []
    for key, name in lost.items():
        change = changes.get(key)
        if change and (change.disables or (key.kind == "formula" and not change.is_wording)):
            # The plant has its own version of this already.
            continue
        restorations.append(_restoration(before[key][0], after[key][0], name, change))
        folder.remove_changes({key})
    if restorations:
        folder.add_changes("rules", restorations)


def lost_readers(changed: Key, before: Index, after: Index) -> list[Key]:
    """The nearest definitions that Cardan still has, and that no longer lead to a changed one."""
    if changed.kind not in _NAMED:
        return []
    read_before = {key: _names_read(found[0]) for key, found in before.items()}
    lost, seen, waiting = [], set(), [changed]
    while waiting:
        name = waiting.pop().name
        for key, names in read_before.items():
            if name not in names or key in seen:
                continue
            seen.add(key)
            if key in after and not _leads_to(after, key, changed):
                lost.append(key)
            elif key.kind in _NAMED:
                waiting.append(key)
    return lost


def _leads_to(index: Index, start: Key, changed: Key) -> bool:
    seen: set[Key] = set()
    waiting = [start]
    while waiting:
        names = _names_read(index[waiting.pop()][0])
        read = {Key(kind, name) for kind in _NAMED for name in names} & index.keys()
        waiting += read - seen
        seen |= read
    return changed in seen


def _names_read(definition: Definition) -> set[str]:
    return _names_in(_logic_of(definition).values())


def _restoration(
    old: Definition, new: Definition, formula: str, change: PlantChange | None
) -> Plain:
    """A change that gives a definition its old logic, joined to what the plant changes in it."""
    stated = change.entry.mapping() if change else {}
    restoration: dict[str, Plain] = {
        old.key.kind: old.key.name,
        "reason": change.reason if change else RESTORED.format(name=formula),
        **{action: exact(stated[action]) for action in ("add", "unset") if action in stated},
    }
    now = _logic_of(new)
    keys = [key for key, value in _logic_of(old).items() if value != now.get(key)]
    # With its basis, it is still the maker's.
    if "basis" in old.fields and not change:
        keys.append("basis")
    sets = {key: old.fields[key] for key in keys} | dict(change.sets if change else {})
    restoration["set"] = {key: exact(entry) for key, entry in sets.items()}
    return restoration


def _logic_of(definition: Definition) -> dict[str, Plain]:
    """The keys that can alter a verdict or a figure."""
    ignored = (*WORDING_KEYS, "id", "otherwise", "unit", "assumes")
    return {key: value for key, value in definition.plain.items() if key not in ignored}


def _names_in(values: Iterable[Plain]) -> set[str]:
    return set(NAME.findall(written(list(values))))
