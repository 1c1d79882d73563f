"""Finds the positions whose standing may have changed since a cursor.

A standing follows from a line's records, the time and the live release, so a cursor holds how far
the reader has come in each. The service remembers nothing, and any replica can go on.
"""

import re
from collections.abc import Sequence
from hashlib import sha256
from typing import Any, NamedTuple

from sqlalchemy import Connection, Row, select, tuple_

from cardan import __version__
from cardan.audit import queries
from cardan.audit.verification import archived_part_of
from cardan.errors import bad_field
from cardan.store.tables import line_checks, positions, records, reviews

_NUMBER, _DIGEST = "([0-9]{1,18})", "([0-9a-f]{16})"
_CURSOR = re.compile(r"\.".join([_NUMBER, _DIGEST, _DIGEST, _NUMBER, _NUMBER, _NUMBER]))
_EVERY_REVIEW = 10**18 - 1

_lines, _positions, _reviews = line_checks.c, positions.c, reviews.c


class Cursor(NamedTuple):
    """`head` and `head_hash` tie it to its log. `judge` stands for the release and the version.

    The reader has every position whose latest record is at most `changed`, and every expiry up to
    that of the review `expired_review` at the time `expired`.
    """

    head: int
    head_hash: str
    judge: str
    changed: int
    expired: int
    expired_review: int

    def __str__(self) -> str:
        return ".".join(map(str, self))


class Changes(NamedTuple):
    """The checks to give, and the cursor that follows them."""

    decision_ids: list[str]
    cursor: Cursor
    has_more: bool


def changes_since(
    connection: Connection, text: str, release_id: str, now: int, owner: str | None, limit: int
) -> Changes:
    """The standings of these checks must be worked out for the same release and time."""
    head = queries.head(connection)
    judge = sha256(f"{release_id} {__version__}".encode()).hexdigest()[:16]
    start = Cursor(head.sequence, head.hash[:16], judge, 0, now, _EVERY_REVIEW)
    since = _read_cursor(connection, text) if text else None
    if since is None or since.judge != judge:
        since = start
    changed = _changed(connection, since.changed, head.sequence, limit)
    expired = _expired(connection, since, now, limit)
    cursor = start._replace(changed=head.sequence)
    if len(changed) >= limit:
        cursor = cursor._replace(changed=changed[-1].changed)
    if len(expired) >= limit:
        cursor = cursor._replace(expired=expired[-1].expires, expired_review=expired[-1].sequence)
    ids = [_visible(connection, row, owner) for row in (*changed, *expired)]
    has_more = max(len(changed), len(expired)) >= limit
    return Changes(list(dict.fromkeys(filter(None, ids))), cursor, has_more)


def _read_cursor(connection: Connection, text: str) -> Cursor | None:
    """None if its record has been archived, as its log can then no longer be told."""
    match = _CURSOR.fullmatch(text)
    if not match:
        raise bad_field("cursor", "this is not the next_cursor of an answer")
    head, head_hash, judge, *numbers = match.groups()
    cursor = Cursor(int(head), head_hash, judge, *map(int, numbers))
    stored = connection.scalar(select(records.c.hash).where(records.c.sequence == cursor.head))
    if stored is None and cursor.head <= archived_part_of(connection).end.sequence:
        return None
    if stored is None or stored[:16] != head_hash or cursor.changed > cursor.head:
        said = "it belongs to another log, or to this one before a backup was restored"
        raise bad_field("cursor", f"{said}; start again with an empty cursor")
    return cursor


def _changed(connection: Connection, after: int, through: int, limit: int) -> Sequence[Row[Any]]:
    query = select(positions).where(_positions.changed > after, _positions.changed <= through)
    rows = connection.execute(query.order_by(_positions.changed).limit(limit)).all()
    if len(rows) < limit:
        return rows
    # One record may change two positions, and a page must not end between them.
    last = rows[-1].changed
    tied = connection.execute(select(positions).where(_positions.changed == last)).all()
    return [*rows, *(row for row in tied if row not in rows)]


def _expired(connection: Connection, since: Cursor, now: int, limit: int) -> Sequence[Row[Any]]:
    place = _reviews.expires, _reviews.sequence
    query = (
        select(positions, *place)
        .join_from(reviews, line_checks, _lines.decision_id == _reviews.decision_id)
        .join(positions, _positions.name == _lines.name)
        .where(_reviews.expires <= now, tuple_(*place) > (since.expired, since.expired_review))
    )
    rows = connection.execute(query.order_by(*place).limit(limit)).all()
    if len(rows) < limit:
        return rows
    tied = connection.execute(query.where(_reviews.sequence == rows[-1].sequence)).all()
    return [*rows, *(row for row in tied if row not in rows)]


def _visible(connection: Connection, position: Row[Any], owner: str | None) -> str | None:
    """The position's current revision; for an owner, the last that it made there, if any."""
    if owner in (None, position.caller):
        return str(position.decision_id)
    own = select(_lines.decision_id).where(
        _lines.order_key == position.order_key,
        _lines.position_key == position.position_key,
        _lines.caller == owner,
    )
    found: str | None = connection.scalar(own.order_by(_lines.sequence.desc()).limit(1))
    return found
