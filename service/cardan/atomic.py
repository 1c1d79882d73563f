"""Changes files and folders in one step, so that a reader finds all of a change or none.

Everything is written to a draft beside its target, put on disk, and then given the target's name:

    with replaced_file(Path("answers.csv")) as draft:
        draft.write_text("verdict")

A draft's name starts with a dot, and no reader looks at such a name.
"""

import ctypes
import os
import re
import secrets
import shutil
import stat
import sys
import tempfile
import time
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from cardan.errors import BadValueError, CardanError

_WORKING_FOLDER, _RENAME_EXCHANGE = -100, 2


@contextmanager
def new_file(path: Path) -> Iterator[Path]:
    """A draft, which takes the name of `path` if the block ends well. It replaces nothing."""
    try:
        _check_free(path)
        # In a folder of its own, as a database makes further files beside itself.
        with tempfile.TemporaryDirectory(prefix=".cardan-", dir=path.parent) as folder:
            draft = Path(folder, path.name)
            yield draft
            _flush(draft, os.O_RDWR)
            _check_free(path)
            draft.rename(path)
        _flush_folder(path.parent)
    except OSError as error:
        raise BadValueError(f"cannot write {path}: {error.strerror}") from error


@contextmanager
def replaced_file(path: Path) -> Iterator[Path]:
    """A draft, which takes the place and the mode of `path` if the block ends well."""
    target = Path(os.path.realpath(path))
    if target.exists() and not target.is_file():
        raise OSError(0, "it is not a file")
    draft = _draft_beside(target)
    draft.touch(exist_ok=False)
    with _taking_the_place(draft, target):
        if target.exists():
            shutil.copymode(target, draft)
        yield draft
        _flush(draft, os.O_RDWR)


@contextmanager
def replaced_in_turn(path: Path, subject: str, wait_seconds: float) -> Iterator[TextIO]:
    """An open draft, for one editor at a time. A new file is private to its owner.

    `subject` says what the file holds, to an editor who waits in vain.
    """
    target = path.resolve()
    draft = target.with_name(f".{target.name}.lock")
    descriptor = _create_when_free(draft, subject, wait_seconds)
    with _taking_the_place(draft, target), os.fdopen(descriptor, "w", encoding="utf-8") as file:
        yield file
        if target.exists() and hasattr(os, "fchown") and hasattr(os, "fchmod"):
            old = target.stat()
            # Root edits the file, and the service's own user must still read it.
            with suppress(PermissionError):
                os.fchown(descriptor, old.st_uid, old.st_gid)
            os.fchmod(descriptor, stat.S_IMODE(old.st_mode))
        file.flush()
        os.fsync(descriptor)
    _flush_folder(target.parent)


def change_folder(folder: Path, files: Mapping[str, bytes], deleted: Collection[str] = ()) -> None:
    """Writes files into a folder, which need not exist. Others stay, unless `deleted`."""
    target = Path(os.path.realpath(folder))
    draft = _draft_beside(target)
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


def _draft_beside(target: Path) -> Path:
    return target.with_name(f".{secrets.token_hex(6)}.draft")


@contextmanager
def _taking_the_place(draft: Path, target: Path) -> Iterator[None]:
    try:
        yield
        draft.replace(target)
    except BaseException:
        draft.unlink(missing_ok=True)
        raise


def _create_when_free(draft: Path, subject: str, wait_seconds: float) -> int:
    """Only one editor can create the draft, so it is also the lock, on every system."""
    deadline = time.monotonic() + wait_seconds
    while time.monotonic() < deadline:
        with suppress(FileExistsError):
            return os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
        time.sleep(0.01)
    raise BadValueError(
        f"another command is changing {subject}; if none is running, delete {draft} and try again"
    )


def _check_free(path: Path) -> None:
    if os.path.lexists(path):
        raise BadValueError(f"{path} exists, and is never overwritten; give another name")


def _flush_folder(folder: Path) -> None:
    """Puts a renaming on disk. Windows cannot open a folder for this."""
    if os.name == "posix":
        _flush(folder, os.O_RDONLY)


def _flush(path: Path, mode: int) -> None:
    descriptor = os.open(path, mode)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
