"""The live release, and a few others kept loaded. The database says which one is live."""

import logging
import threading
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import replace
from weakref import WeakValueDictionary

from cardan.audit.log import AuditLog
from cardan.datafiles.folders import Files
from cardan.errors import BadRequestError, DataError, NotFoundError, UnavailableError, Violation
from cardan.releases.ids import LIVE, short
from cardan.selection.decisions import Query, select
from cardan.selection.duties import complete
from cardan.selection.release import Release
from cardan.store.files import find_release_id, read_release
from cardan.wire.loading import load_release

MAX_LOADED = 4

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
        self._loading: WeakValueDictionary[str, threading.Lock] = WeakValueDictionary()
        self._lock = threading.Lock()

    def find(self, release_id: str = "") -> Release:
        """The stored release with this id or unique prefix; the live one for an empty id."""
        live = self._live
        if live and release_id in ("", live.id):
            return live
        if release_id:
            release_id = find_release_id(self.database, release_id)
            try:
                return self._stored(release_id)
            except DataError as error:
                fault = Violation("release_id", _unloadable(release_id, error))
                raise BadRequestError([fault]) from error
        self.follow()
        if self.notice and not self._live:
            raise UnavailableError(self.notice)
        if not self._live:
            raise NotFoundError("release", LIVE)
        return self._live

    def active_id(self) -> str:
        """The id of the database's active release, whether or not it loads."""
        if (active := self.log.active()) is None:
            raise NotFoundError("release", LIVE)
        return active.release_id

    def load(self, files: Files) -> Release:
        """The release in files that need not be stored. Raises a DataError with their faults."""
        # Callers of the API see a release's problems, and need not see this machine's paths.
        return self._once(files.digest, lambda: replace(files, origins={}))

    def follow(self) -> None:
        """Makes the database's active release the live one, once it is loaded and warm."""
        with self._following:
            active = self.log.active()
            if active is None or active.sequence == self._followed:
                return
            try:
                release = self._stored(active.release_id)
            except DataError as error:
                self.notice = (
                    f"the active {_unloadable(active.release_id, error)}; activate another"
                )
                _log.error("%s", self.notice)
            else:
                # The first selection builds the catalogue's columns. No caller should wait for it.
                select(release, complete(release, {}), Query(size=1))
                self._live, self.notice = release, ""
                cause = f"{active.caller}: {active.note}".rstrip(": ")
                _log.info("release %s is live (%s)", short(release.id), cause)
            self._followed = active.sequence

    def _stored(self, release_id: str) -> Release:
        return self._once(release_id, lambda: read_release(self.database, release_id))

    def _once(self, release_id: str, read: Callable[[], Files]) -> Release:
        """Callers who want one release share its loading, and hold up no one else."""
        with self._lock:
            loading = self._loading.setdefault(release_id, threading.Lock())
        with loading:
            live = self._live
            release = live if live and live.id == release_id else self._loaded.get(release_id)
            release = release or load_release(read())
            with self._lock:
                self._loaded[release_id] = release
                self._loaded.move_to_end(release_id)
                if len(self._loaded) > MAX_LOADED:
                    self._loaded.popitem(last=False)
        return release


def _unloadable(release_id: str, error: DataError) -> str:
    fault = error.problems[0]
    return f"release {short(release_id)} does not load in this version of Cardan ({fault})"
