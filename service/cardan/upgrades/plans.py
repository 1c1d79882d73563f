"""Works out an upgrade, and proves that its result is valid, before anything is written."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from cardan.datafiles.folders import HALVES, Files, read_folders
from cardan.datafiles.layers import index_of
from cardan.datafiles.manifest import bundled_alone, is_from_newer_cardan, layered_halves, restored
from cardan.errors import BadRequestError, CardanError, DataError, Violation, quoted, suggestion
from cardan.releases.trial import load_within_budget, try_release
from cardan.selection.examples import run_examples
from cardan.selection.release import Release
from cardan.upgrades.conflicts import Conflict, can_be_kept, find_conflicts, keep, take
from cardan.upgrades.conversion import closest_baseline, convert, is_copy_of
from cardan.upgrades.dropped import adopt_those_still_read, restore_readers
from cardan.upgrades.plant_folder import PlantFolder

# Stands for every conflict that no other name settles.
ALL = "all"


@dataclass(frozen=True)
class Choices:
    """The names to keep and to take, and whether to discard edits under `bundled/`."""

    keep: Sequence[str] = ()
    take: Sequence[str] = ()
    restore: bool = False


@dataclass(frozen=True)
class Plan:
    """There is a release `after` only if no conflict is `unsettled`.

    `found` are the files as they are, and `converted` the halves that were a plain copy.
    """

    found: Files
    before: Release
    after: Release | None
    converted: Sequence[str]
    kept: Sequence[Conflict]
    taken: Sequence[Conflict]
    unsettled: Sequence[Conflict]
    keeps_examples: bool

    @property
    def rewrites_own_files(self) -> bool:
        own, after = (
            PlantFolder(self.found).own.contents,
            (self.after or self.before).files.contents,
        )
        return bool(self.converted) or any(after.get(name) != own[name] for name in own)


class InvalidResultError(DataError):
    """The folder is sound, but would not be once it was upgraded."""


def read_plant(root: Path) -> Files:
    """The installed files stand in for a half that the folder lacks."""
    halves = [root / half if (root / half).is_dir() else None for half in HALVES]
    if not any(halves):
        raise CardanError(f"{root} holds neither rules/ nor catalog/; name the folder above them")
    return read_folders(*halves)


@lru_cache(maxsize=1)
def is_behind(files: Files) -> bool:
    """Whether the installed Cardan has newer bundled files than these began from."""
    installed = read_folders()
    plain = [half for half in HALVES if half not in layered_halves(files)]
    baseline = closest_baseline(files, plain, installed) if plain else installed
    if not all(is_copy_of(files, baseline, half) for half in plain):
        return False
    if any(is_from_newer_cardan(files, half) for half in layered_halves(files)):
        return False
    return bundled_alone(files, baseline) != installed


def plan_upgrade(found: Files, choices: Choices) -> Plan:
    try:
        return _plan(found, choices, with_examples=True)
    except InvalidResultError:
        if found.origins.keys() <= layered_halves(found):
            raise
        # The examples of a plain copy may pin a result that the new rules have corrected.
        return _plan(found, choices, with_examples=False)


def _plan(found: Files, choices: Choices, *, with_examples: bool) -> Plan:
    installed, folder, halves = read_folders(), PlantFolder(found), list(found.origins)
    plain = [half for half in halves if half not in layered_halves(found)]
    if choices.restore:
        for half in layered_halves(found):
            folder.put_bundled(restored(found, half, installed), half)
    before = theirs = load_within_budget(folder.files)
    if plain:
        convert(
            folder, plain, closest_baseline(found, plain, installed), with_examples=with_examples
        )
        theirs = _load_result(folder.files)
    old, new = map(load_within_budget, (bundled_alone(folder.files, installed), installed))
    conflicts = find_conflicts(folder, theirs, old, new)
    kept, taken, unsettled = _settle([c for c in conflicts if not c.is_agreed], choices)
    after = None
    if not unsettled:
        keep(folder, kept, theirs, old)
        take(folder, [*taken, *(c for c in conflicts if c.is_agreed)], theirs, new)
        _keep_working(folder, kept, theirs, old, new)
        for half in halves:
            folder.put_bundled(installed, half)
        after = _load_result(folder.files, must_pass=True)
    return Plan(found, before, after, plain, kept, taken, unsettled, with_examples)


def _keep_working(
    folder: PlantFolder, kept: Sequence[Conflict], theirs: Release, old: Release, new: Release
) -> None:
    before, after = index_of(old.files), index_of(new.files)
    changed = [c.key for c in kept if c.lost_readers]
    restore_readers(folder, changed, before, after, theirs.layer.changes)
    adopt_those_still_read(folder, before, after)


def _load_result(files: Files, *, must_pass: bool = False) -> Release:
    try:
        release = load_within_budget(files)
        problems = [*run_examples(release), try_release(release)] if must_pass else []
    except DataError as error:
        problems = list(error.problems)
    if any(problems):
        raise InvalidResultError(*filter(None, problems))
    return release


def _settle(
    conflicts: Sequence[Conflict], choices: Choices
) -> tuple[list[Conflict], list[Conflict], list[Conflict]]:
    """Those to keep, those to take, and the rest. The most exact name settles each."""
    known = {name for conflict in conflicts for name in _names(conflict)}
    faults = [
        Violation(flag, f"no conflict is named {quoted(name)}{suggestion(name, known)}")
        for flag, names in (("--keep", choices.keep), ("--take", choices.take))
        for name in names
        if name not in {*known, ALL}
    ]
    for name in sorted({*choices.keep} & {*choices.take}):
        faults.append(Violation("--keep", f"{quoted(name)} is given to --take too; choose one"))
    kept, taken, unsettled = [], [], []
    for conflict in conflicts:
        name = _first_among(_names(conflict), {*choices.keep, *choices.take})
        if name in choices.keep:
            kept.append(conflict)
        elif name:
            taken.append(conflict)
        else:
            unsettled.append(conflict)
    for conflict in kept:
        if not can_be_kept(conflict):
            advice = "take that, and import it as your own if you still need it"
            faults.append(Violation("--keep", f"Cardan has dropped the {conflict.key}; {advice}"))
    if faults:
        raise BadRequestError(faults)
    return kept, taken, unsettled


def _names(conflict: Conflict) -> list[str]:
    kind, name = conflict.key
    return [f"{kind}:{name}", name, *conflict.families, ALL]


def _first_among(names: Sequence[str], given: Collection[str]) -> str:
    return next((name for name in names if name in given), "")
