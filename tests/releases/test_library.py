"""A worker's memory does not grow with the number of releases that it has served."""

import gc
import weakref
from contextlib import closing

from cardan.audit.log import AuditLog
from cardan.releases.library import MAX_LOADED, Library
from cardan.store.database import open_database
from tests.releases.plant import plant


def test_a_release_is_freed_as_soon_as_it_is_no_longer_kept(tmp_path):
    with open_database(str(tmp_path / "log.db")) as database, closing(AuditLog(database)) as log:
        library, releases = Library(log), []
        gc.disable()
        try:
            for rating in range(1, MAX_LOADED + 3):
                release = library.load(plant(ratings={"A": rating}))
                releases.append(weakref.ref(release.candidates.whole))
            assert [bool(one()) for one in releases] == [False] * 2 + [True] * MAX_LOADED
        finally:
            gc.enable()
