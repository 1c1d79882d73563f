"""Reads the name of a database. No message here repeats it, as it may hold a password."""

import os
import re
from pathlib import Path

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from cardan.errors import BadValueError

_EXPECTED = "a file's path, sqlite:///PATH or postgresql://USER:PASSWORD@HOST/NAME"
_POSTGRESQL = ("postgres", "postgresql", "postgresql+psycopg")
_MISTYPED_URL = re.compile(r"password\s*=|^[\w+]{2,}:.*@|^(sqlite|postgres(ql)?):", re.IGNORECASE)


def default_url() -> str:
    """A SQLite file in the user's data folder."""
    folder = os.environ.get("XDG_DATA_HOME") or os.environ.get("LOCALAPPDATA")
    return str(Path(folder or Path.home() / ".local" / "share", "cardan", "cardan.db"))


def read_url(text: str) -> URL:
    """A URL with the driver that Cardan uses. Text without `://` is the path of a SQLite file."""
    if "://" not in text and not _MISTYPED_URL.search(text):
        return _sqlite(text)
    try:
        url = make_url(text.strip())
    except (ArgumentError, ValueError):
        raise BadValueError(f"the database must be {_EXPECTED}") from None
    if url.get_backend_name() == "sqlite":
        if url.host or url.username:
            raise BadValueError("a SQLite URL has three slashes before its path: sqlite:///PATH")
        return _sqlite(url.database or "")
    if url.drivername not in _POSTGRESQL:
        raise BadValueError(f"the database must be {_EXPECTED}")
    if "@" in f"{url.host}{url.database}{list(url.query)}":
        raise BadValueError("in a database's URL, write the @ of a password as %40")
    return url.set(drivername=_POSTGRESQL[-1])


def public_name(url: URL) -> str:
    """The path or URL for messages, without the password or any option."""
    if url.drivername == "sqlite":
        return str(url.database)
    bare = URL.create("postgresql", url.username, None, url.host, url.port, url.database)
    return bare.render_as_string()


def without_password(message: str, url: URL) -> str:
    for password in (url.password, *url.normalized_query.get("password", ())):
        message = message.replace(password, "***") if password else message
    return message


def _sqlite(path: str) -> URL:
    if path.strip() in ("", ":memory:"):
        raise BadValueError(f"the database must outlast the process: give {_EXPECTED}")
    return URL.create("sqlite", database=str(Path(path).expanduser().absolute()))
