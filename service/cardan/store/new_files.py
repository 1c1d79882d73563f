"""Makes a file that appears whole and on disk, or not at all, and never replaces another."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from cardan.errors import BadValueError


@contextmanager
def new_file(path: Path) -> Iterator[Path]:
    """Gives a draft to write, which takes the name of `path` if the block ends well."""
    try:
        _check_free(path)
        with tempfile.TemporaryDirectory(prefix=".cardan-", dir=path.parent) as folder:
            draft = Path(folder, path.name)
            yield draft
            _flush(draft, os.O_RDWR)
            _check_free(path)
            draft.rename(path)
        flush_folder(path.parent)
    except OSError as error:
        raise BadValueError(f"cannot write {path}: {error.strerror}") from error


def flush_folder(folder: Path) -> None:
    """Puts a renaming on disk. Windows cannot open a folder for this."""
    if os.name == "posix":
        _flush(folder, os.O_RDONLY)


def _check_free(path: Path) -> None:
    if os.path.lexists(path):
        raise BadValueError(f"{path} exists, and is never overwritten; give another name")


def _flush(path: Path, mode: int) -> None:
    descriptor = os.open(path, mode)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
