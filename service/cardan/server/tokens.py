"""The token file: one line to a token, with its name, roles, hash and date, but never itself."""

import hashlib
import logging
import re
import secrets
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from cardan.atomic import replaced_in_turn
from cardan.datafiles.text import decode
from cardan.errors import (
    BadValueError,
    CardanError,
    Place,
    UnauthenticatedError,
    quoted,
    suggestion,
)
from cardan.server.access import ALL_ROLES, Caller

LOCK_SECONDS = 10

_NAME = re.compile(r"[^\W_][\w.@+-]{0,63}")
_LINE = re.compile(r"(\S+)\s+(\S+)\s+(sha256:[0-9a-f]{64})\s+(\S+)\s*(?:#.*)?")
_HEADING = "# Cardan's tokens: name, roles, hash, date made. To revoke one, delete its line."

_log = logging.getLogger(__name__)


class Entry(NamedTuple):
    """One line of the file."""

    line: int
    caller: Caller
    digest: str
    created: str


class Tokens:
    """Follows the file, so a change counts from the next call. A faulty file admits nobody."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._lock = threading.Lock()
        self._stamp = self._read_stamp()
        self._callers = self._read_callers()
        self._problem = ""
        if not self._callers:
            _log.warning("%s holds no token, so every call is refused until one is made", path)

    def identify(self, token: str) -> Caller:
        if not token:
            raise UnauthenticatedError("this service needs a token: Authorization: Bearer TOKEN")
        if self._problem or self._read_stamp() != self._stamp:
            self._reload()
        caller = self._callers.get(_digest(token))
        if caller:
            return caller
        if self._problem:
            raise UnauthenticatedError("the service cannot read its token file; its log says why")
        raise UnauthenticatedError("the token is not known, or was revoked")

    def _read_stamp(self) -> tuple[int, ...]:
        try:
            found = self._path.stat()
        except OSError:
            return ()
        return found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns

    def _read_callers(self) -> dict[str, Caller]:
        return {entry.digest: entry.caller for entry in read(self._path)}

    def _reload(self) -> None:
        with self._lock:
            stamp = self._read_stamp()
            try:
                self._callers, self._problem = self._read_callers(), ""
            except CardanError as error:
                if str(error) != self._problem:
                    _log.error("every call is refused: %s", error)
                self._callers, self._problem = {}, str(error)
            self._stamp = stamp


def read(path: Path) -> list[Entry]:
    return _entries(_lines(path), path)


def create(path: Path, name: str, roles: Iterable[str]) -> str:
    """Adds a token to the file, which is made if need be, and gives it this once."""
    caller = _caller(name, list(roles))
    # With 256 random bits, a fast hash is as hard to reverse as a slow one.
    token = f"cardan_{secrets.token_hex(32)}"
    path.parent.mkdir(parents=True, exist_ok=True)
    with _editing(path, may_be_new=True) as lines:
        if any(entry.caller.name == name for entry in _entries(lines, path)):
            raise BadValueError(f"{path} has a token named {name} already; revoke that one first")
        now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        lines.append(f"{name} {','.join(caller.roles)} {_digest(token)} {now}")
    return token


def revoke(path: Path, name: str) -> None:
    with _editing(path, may_be_new=False) as lines:
        entries = _entries(lines, path)
        revoked = [entry for entry in entries if entry.caller.name == name]
        if not revoked:
            hint = suggestion(name, (entry.caller.name for entry in entries))
            raise BadValueError(f"{path} has no token named {quoted(name)}{hint}")
        for entry in reversed(revoked):
            del lines[entry.line - 1]


def _digest(token: str) -> str:
    return "sha256:" + hashlib.sha256(token.encode(errors="replace")).hexdigest()


def _caller(name: str, roles: list[str]) -> Caller:
    if not _NAME.fullmatch(name):
        raise BadValueError(
            f"{quoted(name)} cannot name a token: use up to 64 letters, digits and . _ @ + -"
        )
    for role in roles or [""]:
        if role not in ALL_ROLES:
            raise BadValueError(f"{quoted(role)} is not a role{suggestion(role, ALL_ROLES)}")
    return Caller(name, tuple(role for role in ALL_ROLES if role in roles))


def _lines(path: Path) -> list[str]:
    try:
        content = path.read_bytes()
    except FileNotFoundError:
        making = f"cardan token create NAME --role select --tokens {path}"
        raise BadValueError(f"there is no token file {path}; make it with `{making}`") from None
    except OSError as error:
        raise BadValueError(f"cannot read the token file {path}: {error.strerror}") from None
    return decode(content).splitlines()


def _entries(lines: list[str], path: Path) -> list[Entry]:
    entries = []
    for number, line in enumerate(map(str.strip, lines), 1):
        if not line or line.startswith("#"):
            continue
        try:
            # The message does not repeat the line: somebody may have pasted a token there.
            match = _LINE.fullmatch(line)
            if not match:
                raise BadValueError("expected NAME ROLES sha256:HASH DATE")
            entries.append(
                Entry(number, _caller(match[1], match[2].split(",")), match[3], match[4])
            )
        except BadValueError as error:
            raise BadValueError(f"{Place(str(path), number)}: {error}") from None
    return entries


@contextmanager
def _editing(path: Path, *, may_be_new: bool) -> Iterator[list[str]]:
    """Lines to change. Editors take turns, and a reader sees the old file or the new, whole."""
    if not may_be_new:
        _lines(path)
    with replaced_in_turn(path, "the tokens", LOCK_SECONDS) as file:
        lines = _lines(path) if path.exists() else [_HEADING]
        yield lines
        file.writelines(f"{line}\n" for line in lines)
