"""Stores and reads the files of releases. A file that several releases share is stored once."""

import hashlib
import re

from sqlalchemy import Connection, insert, select

from cardan import __version__
from cardan.datafiles.folders import Files
from cardan.errors import CardanError, NotFoundError
from cardan.store import tables, times
from cardan.store.compression import compress, decompress
from cardan.store.database import Database

_PREFIX = re.compile("[0-9a-f]{1,64}")
_MAX_MATCHES = 3


def save_release(database: Database, files: Files, caller: str, reason: str) -> bool:
    """Stores a release unless it is there. True if it was new."""
    digests = {name: hashlib.sha256(data).hexdigest() for name, data in files.contents.items()}
    with database.reading() as connection:
        if _release_ids(connection, files.digest):
            return False
        lacking = _not_stored(connection, set(digests.values()))
    # Compressing a large catalogue takes a while, so it is done before the lock is taken.
    packed = {d: compress(files.contents[name]) for name, d in digests.items() if d in lacking}
    with database.writing() as connection:
        if _release_ids(connection, files.digest):
            return False
        new = [{"digest": d, "content": packed[d]} for d in _not_stored(connection, lacking)]
        if new:
            connection.execute(insert(tables.files), new)
        names = [{"release_id": files.digest, "name": n, "digest": d} for n, d in digests.items()]
        connection.execute(insert(tables.release_files), names)
        publication = {"time": times.now(), "caller": caller, "reason": reason}
        connection.execute(
            insert(tables.releases), {"id": files.digest, "version": __version__, **publication}
        )
    return True


def read_release(database: Database, release_id: str) -> Files:
    """The files of a release, checked against its id."""
    release_id = find_release_id(database, release_id)
    names, files = tables.release_files, tables.files
    query = select(names.c.name, files.c.content).join(files, files.c.digest == names.c.digest)
    with database.reading() as connection:
        rows = connection.execute(query.where(names.c.release_id == release_id)).all()
    try:
        stored = Files({name: decompress(content) for name, content in rows})
        if stored.digest == release_id:
            return stored
    except ValueError:
        pass
    raise CardanError(f"the stored files of release {release_id} were changed")


def find_release_id(database: Database, prefix: str) -> str:
    """The id of the one release with this prefix."""
    with database.reading() as connection:
        found = (
            _release_ids(connection, prefix.lower()) if _PREFIX.fullmatch(prefix.lower()) else []
        )
    if len(found) != 1:
        raise NotFoundError("release", prefix, found)
    return found[0]


def _release_ids(connection: Connection, prefix: str) -> list[str]:
    column = tables.releases.c.id
    matches = column == prefix if len(prefix) == 64 else column.startswith(prefix)
    return list(
        connection.scalars(select(column).where(matches).order_by(column).limit(_MAX_MATCHES))
    )


def _not_stored(connection: Connection, digests: set[str]) -> set[str]:
    column = tables.files.c.digest
    return digests - set(connection.scalars(select(column).where(column.in_(digests))))
