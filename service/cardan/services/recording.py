"""The services on a database, for one command that runs without a server."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cache
from pathlib import Path

from cardan.audit.log import AuditLog
from cardan.datafiles.folders import read_folders
from cardan.releases.library import Library
from cardan.selection.release import Release
from cardan.services.application import Application
from cardan.services.releases import ReleaseService
from cardan.services.wiring import application_with
from cardan.store.database import Database
from cardan.store.files import save_release
from cardan.wire.loading import load_release


@contextmanager
def recording(
    database: Database, rules: Path | None, catalog: Path | None, caller: str
) -> Iterator[Application]:
    """Decides under the folders that are given, else the active release, else the bundled files.

    Files that decide are stored, so that their decisions can be replayed, but never activated.
    """
    with closing(AuditLog(database)) as log:
        library = Library(log)

        @cache
        def default() -> Release:
            if not (rules or catalog) and log.active():
                return library.find()
            release = load_release(read_folders(rules, catalog))
            save_release(database, release.files, caller, "used by a command")
            return release

        def find(release_id: str) -> Release:
            # A batch names the release that it began with, which is already compiled.
            is_default = default.cache_info().currsize and default().id == release_id
            return library.find(release_id) if release_id and not is_default else default()

        yield application_with(find, log, ReleaseService(library))
