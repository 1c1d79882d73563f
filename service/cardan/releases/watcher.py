"""Decides when the content of a service's folders goes live."""

import logging
import time
from contextlib import suppress
from pathlib import Path

from cardan.datafiles.folders import Files, read_folders
from cardan.errors import BadRequestError, DataError
from cardan.releases import history, holds, publishing
from cardan.releases.debounce import Debouncer
from cardan.releases.history import BUNDLED, WATCHER
from cardan.releases.ids import short
from cardan.releases.library import Library
from cardan.selection.release import Release

MAX_START_SECONDS = 5.0

_log = logging.getLogger(__name__)


class Watcher:
    """Call `start`, and then `poll` several times a second. Bundled folders are never watched.

    Without `watch` it still reads the folders, but only to say whether they are live.
    """

    def __init__(
        self, library: Library, rules: Path | None, catalog: Path | None, *, watch: bool = True
    ) -> None:
        self._library = library
        self._rules, self._catalog = rules, catalog
        self._own = {name: f for name, f in (("rules", rules), ("catalog", catalog)) if f}
        name = " and ".join(map(str, self._own.values())) or "the bundled folders"
        self._name = history.one_line(name)
        self._watch = watch
        self._debouncer = Debouncer(list(self._own.values()))
        self._is_starting = True
        # The last valid content, and the digest of the user's own folders in it.
        self._proposed: Release | None = None
        self._own_digest = ""
        # The ids of the live and the proposed release, and why the second must wait.
        self._held = ("", ""), ""
        self._refusal: DataError | None = None
        self._announced = ""

    def start(self) -> None:
        """Sees that some release is live. Raises a DataError if none can be."""
        give_up = time.monotonic() + MAX_START_SECONDS
        while time.monotonic() < give_up:
            if (not self._own or self._debouncer.has_settled()) and self._consider():
                break
            time.sleep(0.05)
        else:
            # Folders that never rest are left to `poll`, unless there is nothing else to serve.
            while self._library.log.active() is None and not self._consider():
                time.sleep(0.05)
        if self._refusal and self._library.log.active() is None:
            raise self._refusal
        self._library.find()
        self._announce()

    def poll(self) -> None:
        """Takes a change that has settled. If the database fails, the next call tries again."""
        if self._own and self._debouncer.has_settled():
            self._consider()
        elif self._own and self._debouncer.has_just_paused():
            # Load while waiting for the folders to settle, so that the change goes live sooner.
            with suppress(DataError):
                self._library.load(read_folders(self._rules, self._catalog))
        self._announce()

    @property
    def notice(self) -> str:
        """Why the folders are not what is live; empty if they are."""
        live, proposed = self._library.find(), self._proposed
        if self._refusal:
            first, *others = self._refusal.problems
            why = f"they were refused: {first}" + (f" (and {len(others)} more)" if others else "")
        elif not (self._own and proposed) or proposed.id == live.id:
            return ""
        elif not self._watch:
            why = "they are not watched; to use them, run `cardan release publish --activate`"
        else:
            activate = f"run `cardan release activate {short(proposed.id)}`"
            if self._held[0] != (live.id, proposed.id):
                self._held = (live.id, proposed.id), self._hold(proposed)
            hold = self._held[1]
            why = f"to use them, {activate}"
            if hold:
                why = f"{hold}; to use them even so, publish them or {activate}"
        return f"the files in {self._name} are NOT LIVE, release {short(live.id)} is; {why}"

    def _announce(self) -> None:
        notice = self.notice
        if notice != self._announced:
            if notice:
                _log.warning("%s", notice)
            else:
                _log.info("the files in %s are live", self._name)
        self._announced = notice

    def _consider(self) -> bool:
        """Reads the folders and acts on them. False if they were written to meanwhile."""
        files, release, refusal = None, None, None
        try:
            files = read_folders(self._rules, self._catalog)
            release = publishing.admit(self._library, files)
        except DataError as error:
            refusal = DataError(*(map(files.locate, error.problems) if files else error.problems))
        if not self._debouncer.is_still():
            return False
        if refusal:
            self._refuse(files.digest if files else "", refusal)
        elif release:
            self._take(release)
        # A network share may be mounted late. Its first content then counts as found at start.
        if files and all(files.under(half) for half in self._own):
            self._is_starting = False
        self._debouncer.accept()
        return True

    def _refuse(self, digest: str, refusal: DataError) -> None:
        if self._refusal and self._refusal.problems == refusal.problems:
            return
        if self._watch:
            database, reason = self._library.database, f"read from {self._name}"
            history.record(database, "refused", digest, WATCHER, reason, refusal.problems)
        # With nothing to serve, `start` raises the problems instead.
        if self._library.log.active():
            for problem in refusal.problems[: history.MAX_PROBLEMS_KEPT]:
                _log.error("refused: %s", problem)
        self._refusal = refusal

    def _take(self, release: Release) -> None:
        files = release.files
        own = Files({n: c for n, c in files.contents.items() if n.split("/")[0] in self._own})
        if own.digest != self._own_digest:
            is_seen = history.was_seen(self._library.database, own.digest)
            goes_live = self._watch
            if self._is_starting:
                goes_live = self._goes_live_at_start(files, is_seen=is_seen)
            if goes_live or self._watch:
                caller = WATCHER if self._own else BUNDLED
                reason = (
                    f"{'found at start in' if self._is_starting else 'changed in'} {self._name}"
                )
                hold = self._hold(release)
                if hold:
                    reason += f", and not activated: {hold}"
                publishing.publish(self._library, files, caller, reason)
                if goes_live and not hold:
                    publishing.make_live(self._library, release, caller, reason)
                if self._own and not hold:
                    history.close_rollbacks(self._library.log, files.digest)
                    history.close_drafts(self._library.log, files.digest)
                if self._own and not is_seen:
                    history.record(self._library.database, "seen", own.digest, caller, reason)
        self._proposed, self._own_digest, self._refusal = release, own.digest, None

    def _hold(self, proposed: Release) -> str:
        """Why the folders may not replace the active release by themselves; empty if they may."""
        active = self._library.log.active()
        if not self._own or not active or active.release_id == proposed.id:
            return ""
        try:
            live = self._library.stored(active.release_id)
        except BadRequestError:
            return ""
        # A plant's first folders are no cut copy of the bundled files that were served till then.
        cut = "" if active.caller == BUNDLED else holds.looks_cut(live, proposed)
        undone = holds.undoes_drafts(self._library, live, proposed)
        return holds.rolled_back(self._library, live, proposed) or undone or cut

    def _goes_live_at_start(self, files: Files, *, is_seen: bool) -> bool:
        """A restart undoes no rollback, and an upgrade replaces only what Cardan itself chose."""
        active = self._library.log.active()
        if active is None:
            return True
        if not self._watch or history.stored(self._library.log, release_id=files.digest):
            return False
        # With one folder bundled, an upgrade makes the whole new while the user's own is not.
        return not is_seen if self._own else active.caller == BUNDLED
