"""The live release, and a few others kept loaded. The database says which one is live."""

import gc
import logging
import threading
from collections import OrderedDict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from weakref import WeakKeyDictionary, WeakValueDictionary

from cardan.audit.log import AuditLog
from cardan.datafiles.folders import Files
from cardan.errors import (
    BadRequestError,
    DataError,
    NotFoundError,
    Problem,
    UnavailableError,
    bad_field,
)
from cardan.releases import history
from cardan.releases.ids import LIVE, short
from cardan.releases.trial import load_within_budget, try_release
from cardan.selection.decisions import Query, select
from cardan.selection.duties import complete
from cardan.selection.release import Release
from cardan.store.files import find_release_id, read_release

MAX_LOADED = 4

_DOES_NOT_LOAD = "does not load in this version of Cardan"
_OVER_BUDGET = "is too costly to serve"
_log = logging.getLogger(__name__)


class Library:
    """Gives releases by id. A request takes one and keeps to it, so a switch never splits it."""

    def __init__(self, log: AuditLog) -> None:
        self.log = log
        self.database = log.database
        # Why the database's active release is not the live one, if it is not.
        self.notice = ""
        self._live: Release | None = None
        self._followed = 0
        self._following = threading.Lock()
        self._loaded: OrderedDict[str, Release] = OrderedDict()
        self._trials: WeakKeyDictionary[Release, Problem | None] = WeakKeyDictionary()
        self._locks: WeakValueDictionary[str, threading.Lock] = WeakValueDictionary()
        self._lock = threading.Lock()

    def find(self, release_id: str = "") -> Release:
        """A release to decide with: the live one, or the stored one with this id or prefix."""
        live = self._live
        if live and release_id in ("", live.id):
            return live
        if release_id:
            release = self.stored(release_id)
            with _refusing(release.id, _OVER_BUDGET):
                self.try_out(release)
            return release
        self.follow()
        if self.notice and not self._live:
            raise UnavailableError(self.notice)
        if not self._live:
            raise NotFoundError("release", LIVE)
        return self._live

    def stored(self, release_id: str) -> Release:
        """A stored release to read or compare, even if it is too costly to decide with."""
        release_id = find_release_id(self.database, release_id)
        with _refusing(release_id, _DOES_NOT_LOAD):
            return self._load_once(release_id, lambda: read_release(self.database, release_id))

    def try_out(self, release: Release) -> Problem | None:
        """As `try_release`, but a release is tried only once."""
        with self._lock_for(f"trial of {release.id}"):
            if release not in self._trials:
                try:
                    is_known = history.was_tried(self.database, release.id)
                    self._trials[release] = None if is_known else try_release(release)
                except DataError:
                    # What the trial computed is freed with it, at the next load.
                    with self._lock:
                        self._loaded.pop(release.id, None)
                    raise
            return self._trials[release]

    def active_id(self) -> str:
        """The id of the database's active release, whether or not it loads."""
        active = self.log.active()
        if active is None:
            raise NotFoundError("release", LIVE)
        return active.release_id

    def load(self, files: Files) -> Release:
        """The release in files that need not be stored. Raises a DataError with their faults."""
        # Callers of the API see a release's problems, and need not see this machine's paths.
        return self._load_once(files.digest, lambda: replace(files, origins={}))

    def follow(self) -> None:
        """Makes the database's active release the live one, once it is loaded and warm."""
        with self._following:
            active = self.log.active()
            if active is None or active.sequence == self._followed:
                return
            try:
                # One that is merely slow is served: it may be live from before there was a trial.
                release = self.find(active.release_id)
            except BadRequestError as error:
                fault = error.violations[0].description
                self.notice = f"the active {fault}; activate another, or `cardan release rollback`"
                _log.error("%s", self.notice)
            else:
                # The first selection builds the catalogue's columns. No caller should wait for it.
                select(release, complete(release, {}), Query(size=1))
                self._live, self.notice = release, ""
                cause = f"{active.caller}: {active.note}".rstrip(": ")
                _log.info("release %s is live (%s)", short(release.id), cause)
            self._followed = active.sequence

    def _lock_for(self, work: str) -> threading.Lock:
        """Callers who want the same work done share it, and hold up no one else."""
        with self._lock:
            return self._locks.setdefault(work, threading.Lock())

    def _load_once(self, release_id: str, read: Callable[[], Files]) -> Release:
        with self._lock_for(release_id):
            live = self._live
            release = live if live and live.id == release_id else self._loaded.get(release_id)
            is_new = release is None
            release = release or load_within_budget(read())
            with self._lock:
                self._loaded[release_id] = release
                self._loaded.move_to_end(release_id)
                if len(self._loaded) > MAX_LOADED:
                    self._loaded.popitem(last=False)
        if is_new and len(self._loaded) > 1:
            # Frees what is left of the releases that were dropped, here or by their trial. Their
            # groupings refer to each other, and Python seldom looks for cycles so old.
            gc.collect()
        return release


@contextmanager
def _refusing(release_id: str, fault: str) -> Iterator[None]:
    try:
        yield
    except DataError as error:
        description = f"release {short(release_id)} {fault} ({error.problems[0]})"
        raise bad_field("release_id", description) from error
