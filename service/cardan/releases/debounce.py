"""Tells when folders have changed, and then stayed the same for a moment.

It compares the files' sizes and times, and does not ask the system for events: those are lost on
network shares, and when a link is swapped or a folder is replaced.
"""

import os
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from cardan.datafiles.folders import fingerprint

QUIET_SECONDS = 0.5
# A missing rule or a CSV cut at a line's end is still valid, so wait longer when a file shrinks.
QUIET_SECONDS_AFTER_LOSS = 1.2
# A git that crashed leaves its lock behind.
GIT_LOCK_SECONDS = 30.0

Fingerprint = dict[Path, tuple[int, ...]]


class Debouncer:
    """Call `has_settled` several times a second, and `accept` once a change has been dealt with."""

    def __init__(
        self, folders: Sequence[Path], clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._folders = folders
        self._clock = clock
        self._latest = self._fingerprint()
        self._since = clock()
        self._accepted: Fingerprint | None = None
        self._paused: Fingerprint | None = None

    def has_settled(self) -> bool:
        """Whether the folders differ from those last accepted, and have been quiet long enough."""
        if not self.is_still() or self._latest == self._accepted:
            return False
        has_lost = any(
            path not in self._latest or self._latest[path][0] < size
            for path, (size, *_) in (self._accepted or {}).items()
        )
        quiet = QUIET_SECONDS_AFTER_LOSS if has_lost else QUIET_SECONDS
        return self._clock() - self._since >= quiet and not any(map(_git_is_busy, self._folders))

    def has_just_paused(self) -> bool:
        """True once for a change that has been quiet for a while, but may not have settled."""
        is_new = self._latest not in (self._accepted, self._paused)
        has_paused = is_new and self._clock() - self._since >= QUIET_SECONDS
        if has_paused:
            self._paused = self._latest
        return has_paused

    def is_still(self) -> bool:
        """Whether nothing was written since the last look."""
        found = self._fingerprint()
        if found == self._latest:
            return True
        self._latest, self._since = found, self._clock()
        return False

    def accept(self) -> None:
        self._accepted = self._latest

    def _fingerprint(self) -> Fingerprint:
        return {path: marks for root in self._folders for path, marks in fingerprint(root).items()}


def _git_is_busy(folder: Path) -> bool:
    """git holds this lock for as long as it is writing a checkout's files."""
    real = Path(os.path.realpath(folder))
    for above in (real, *real.parents):
        with suppress(OSError):
            return time.time() - (above / ".git/index.lock").stat().st_mtime < GIT_LOCK_SECONDS
    return False
