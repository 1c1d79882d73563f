"""Replaces a plant's `rules/` and `catalog/` together, or leaves both as they were.

Each half is written in full beside the real one, and the two are then exchanged. A journal says
which folders are the originals, so that even a run that was killed between the halves is undone.
"""

import json
import os
import shutil
from contextlib import suppress
from itertools import count
from pathlib import Path

from cardan.atomic import copy_folder, exchange, write_durably
from cardan.datafiles.folders import HALVES, UPGRADE_JOURNAL, Files
from cardan.errors import CardanError

_BACKUP = "before-upgrade"


def save(root: Path, before: Files, after: Files, *, with_backup: bool) -> Path | None:
    """Gives the folder in which the earlier files are kept, if that is asked for."""
    halves = [half for half in before.origins if before.under(half) != after.under(half)]
    try:
        for half in halves:
            _draft(root, half, before, after)
        originals = {half: _real(root, half).stat().st_ino for half in halves}
        write_durably(
            root / UPGRADE_JOURNAL, json.dumps(originals).encode(), like=root / UPGRADE_JOURNAL
        )
        for half in halves:
            exchange(_beside(root, half), _real(root, half))
        (root / UPGRADE_JOURNAL).unlink()
    except BaseException as error:
        recover(root)
        if isinstance(error, OSError):
            reason = error.strerror or error
            raise CardanError(f"cannot write {root}: {reason}; nothing was changed") from error
        raise
    backup = _free_name(root) if with_backup and halves else None
    for half in halves:
        if backup:
            backup.mkdir(exist_ok=True)
            shutil.move(_beside(root, half), backup / half)
        else:
            shutil.rmtree(_beside(root, half), ignore_errors=True)
    return backup


def recover(root: Path) -> None:
    """Undoes an upgrade that did not finish, if there was one."""
    originals = {}
    # A journal that is not whole was being written, and so nothing had been exchanged.
    with suppress(FileNotFoundError, ValueError):
        originals = json.loads((root / UPGRADE_JOURNAL).read_bytes())
    for half in HALVES:
        target, draft = _real(root, half), _beside(root, half)
        for moved in (draft, draft.with_suffix(".old")):
            if moved.exists() and moved.stat().st_ino == originals.get(half):
                shutil.rmtree(target, ignore_errors=True)
                moved.rename(target)
        shutil.rmtree(draft, ignore_errors=True)
    with suppress(FileNotFoundError):
        (root / UPGRADE_JOURNAL).unlink()


def _draft(root: Path, half: str, before: Files, after: Files) -> None:
    """Files that Cardan does not read, such as notes, are copied along."""
    draft = _beside(root, half)
    copy_folder(_real(root, half), draft)
    old, new = before.under(half), after.under(half)
    for name in sorted(name for name in old | new if old.get(name) != new.get(name)):
        path = draft / name.removeprefix(f"{half}/")
        if Path(os.path.realpath(path.parent)) != path.parent:
            raise CardanError(f"{root / name} lies in a linked folder; put a copy in its place")
        path.unlink(missing_ok=True)
        if name in new:
            path.parent.mkdir(parents=True, exist_ok=True)
            write_durably(path, new[name], like=root / name)
            continue
        emptied = path.parent
        while emptied != draft and not any(emptied.iterdir()):
            emptied.rmdir()
            emptied = emptied.parent


def _real(root: Path, half: str) -> Path:
    return Path(os.path.realpath(root / half))


def _beside(root: Path, half: str) -> Path:
    """No reader looks at a name that starts with a dot."""
    real = _real(root, half)
    return real.with_name(f".{real.name}.upgrade")


def _free_name(root: Path) -> Path:
    names = (root / (f"{_BACKUP}-{number}" if number > 1 else _BACKUP) for number in count(1))
    return next(name for name in names if not os.path.lexists(name))
