"""Changes a family's folder in one step, so that a reader finds all of the change or none."""

import ctypes
import os
import re
import secrets
import shutil
import sys
from collections.abc import Collection, Mapping
from pathlib import Path

from cardan.datafiles.definitions import BUNDLED
from cardan.datafiles.manifest import manifest_name
from cardan.errors import CardanError, bad_field

_WORKING_FOLDER, _RENAME_EXCHANGE = -100, 2


def refuse_bundled(catalog: Path, family: str) -> None:
    """An upgrade replaces `bundled/`, and would lose what was written there."""
    manifest = Path(manifest_name("catalog")).name
    if (catalog / manifest).exists():
        message = f"this folder is Cardan's own; give the one above it, {catalog.parent}"
        raise bad_field("--catalog", message)
    if family.lower() == BUNDLED and (catalog / BUNDLED / manifest).exists():
        raise bad_field("--family", f"{BUNDLED} is Cardan's own; choose another")


def save(folder: Path, files: Mapping[str, bytes], deleted: Collection[str] = ()) -> None:
    """Writes files into a folder, which need not exist. Others stay, unless `deleted`."""
    target = Path(os.path.realpath(folder))
    # No reader looks at a name that starts with a dot.
    draft = target.with_name(f".{target.name}.{secrets.token_hex(4)}.draft")
    swaps = target.exists() and len(files) + len(deleted) > 1
    try:
        if swaps:
            copy_folder(target, draft)
        else:
            draft.mkdir()
        for name, content in files.items():
            write_durably(draft / name, content, like=target / name)
        for name in deleted:
            (draft / name).unlink(missing_ok=True)
        if swaps:
            exchange(draft, target)
        elif target.exists():
            (name,) = files
            (draft / name).replace(target / name)
        else:
            draft.rename(target)
    except OSError as error:
        reason = error.strerror or error
        raise CardanError(f"cannot write {folder}: {reason}; nothing was changed") from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def copy_folder(source: Path, target: Path) -> None:
    """Raises an OSError for the first file that fails, where shutil would list them all."""
    try:
        shutil.copytree(source, target, symlinks=True)
    except shutil.Error as error:
        file, _, failure = error.args[0][0]
        reason = re.sub(r"^\[\w+ \d+\] |: ['\"].*", "", failure)
        raise OSError(0, f"{reason}, while copying {Path(file).name}") from error


def write_durably(path: Path, content: bytes, like: Path) -> None:
    path.unlink(missing_ok=True)  # or a link would be followed into the live folder
    with path.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    if like.exists():
        shutil.copymode(like, path)


def exchange(draft: Path, target: Path) -> None:
    """Swaps two folders. Outside Linux the target is absent for an instant; watchers wait."""
    if _exchange_at_once(draft, target):
        return
    aside = draft.with_suffix(".old")
    target.rename(aside)
    try:
        draft.rename(target)
    except BaseException:
        aside.rename(target)
        raise
    aside.rename(draft)


def _exchange_at_once(first: Path, second: Path) -> bool:
    rename = getattr(ctypes.CDLL(None), "renameat2", None) if sys.platform == "linux" else None
    arguments = (_WORKING_FOLDER, bytes(first), _WORKING_FOLDER, bytes(second), _RENAME_EXCHANGE)
    return rename is not None and rename(*arguments) == 0
