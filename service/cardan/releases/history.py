"""Who did what to which release, when and why."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, Literal, NamedTuple

from sqlalchemy import ColumnElement, insert, select

from cardan import __version__
from cardan.audit.log import AuditLog
from cardan.audit.records import Record
from cardan.errors import Problem, escaped
from cardan.store.database import Database
from cardan.store.tables import changes, releases
from cardan.store.times import now, to_timestamp
from cardan_client.v1 import release_pb2 as pb

# Recorded as the caller where no person acted.
BUNDLED = "bundled files"
WATCHER = "folder watcher"
# Starts the note of an activation that undoes another, so that the hash chain covers the fact.
ROLLBACK = "rollback: "
MAX_PROBLEMS_KEPT = 20

# Only the first three are listed. The others are notes to Cardan itself.
Kind = Literal[
    "validated",
    "refused",
    "published",
    "seen",  # a watched folder had this content
    "tried",  # this version's trial passed it
    "reverted",  # a watched folder was rid of the changes that were rolled back
    "drafted",  # it was made from a base
    "saved",  # a watched folder had the edits of the drafts that were live
]
_ACTIONS = {
    "validated": pb.RELEASE_ACTION_VALIDATED,
    "refused": pb.RELEASE_ACTION_REFUSED,
    "published": pb.RELEASE_ACTION_PUBLISHED,
}


class _Draft(NamedTuple):
    base: str = ""
    earlier_draft: str = ""
    caller: str = ""
    reason: str = ""
    time: int = 0


def record(
    database: Database,
    kind: Kind,
    digest: str,
    caller: str,
    reason: str,
    problems: Sequence[Problem] = (),
) -> None:
    """Notes an event that changes no answer. Activations go on the audit chain instead."""
    lines = [one_line(str(problem)) for problem in problems[:MAX_PROBLEMS_KEPT]]
    more = len(problems) - len(lines)
    if more:
        lines.append(f"and {more:,} more")
    row = {"kind": kind, "release_id": digest, "caller": caller, "reason": one_line(reason)}
    with database.writing() as connection:
        connection.execute(insert(changes).values(time=now(), detail="\n".join(lines), **row))


def was_seen(database: Database, digest: str) -> bool:
    """Whether a watched folder has had this content before."""
    return _exists(database, changes.c.kind == "seen", changes.c.release_id == digest)


def was_tried(database: Database, digest: str) -> bool:
    """Whether this version of Cardan has found the release to be within its budget."""
    is_this = changes.c.release_id == digest, changes.c.reason == __version__
    return _exists(database, changes.c.kind == "tried", *is_this)


def open_rollbacks(log: AuditLog) -> list[tuple[str, str]]:
    """The ids of the release undone and the one restored, for each rollback that still holds.

    One holds until a watched folder goes live, or is found to be without its change.
    """
    found = []
    for activation, previous in pairwise(log.activations()):
        if activation.caller == WATCHER:
            break
        if activation.note.startswith(ROLLBACK):
            is_this = changes.c.reason == str(activation.sequence)
            if _exists(log.database, changes.c.kind == "reverted", is_this):
                break
            found.append((previous.release_id, activation.release_id))
    return found


def close_rollbacks(log: AuditLog, digest: str) -> None:
    """Notes that a folder with this content has none of the changes that were rolled back."""
    if open_rollbacks(log):
        latest = next(a for a in log.activations() if a.note.startswith(ROLLBACK))
        record(log.database, "reverted", digest, WATCHER, str(latest.sequence))


def record_draft(log: AuditLog, digest: str, parent: str, caller: str, reason: str) -> str:
    """Notes that a release was made by editing another. Gives the base of all its edits."""
    base = _draft(log, parent).base or parent
    active = log.active()
    if digest not in (base, parent, active and active.release_id):
        # The sequence tells whether a later activation came after this, whatever the clocks say.
        note = f"{base} {parent} {active.sequence if active else 0} {reason}"
        record(log.database, "drafted", digest, caller, note)
    return base


def standing_activations(activations: Sequence[Record]) -> list[Record]:
    """Of activations, newest first, those that no rollback has undone, oldest first."""
    standing: list[Record] = []
    for activation in reversed(activations):
        if activation.note.startswith(ROLLBACK):
            del standing[-1:]
        elif not standing or standing[-1].release_id != activation.release_id:
            standing.append(activation)
    return standing


def before_live_drafts(log: AuditLog) -> str:
    """The release on which the live drafts were made live, if no watched folder has had them."""
    standing, found = standing_activations(log.activations()), ""
    for activation, previous in pairwise(reversed(standing)):
        is_own = changes.c.release_id == activation.release_id
        if activation.caller == WATCHER or not _exists(
            log.database, changes.c.kind == "drafted", is_own
        ):
            break
        is_this = changes.c.reason == str(activation.sequence)
        if _exists(log.database, changes.c.kind == "saved", is_this):
            break
        found = previous.release_id
    return found


def close_drafts(log: AuditLog, digest: str) -> None:
    """Notes that a folder with this content has the edits of the live drafts."""
    if before_live_drafts(log):
        latest = standing_activations(log.activations())[-1]
        record(log.database, "saved", digest, WATCHER, str(latest.sequence))


def _draft(log: AuditLog, release_id: str) -> _Draft:
    """How a release was last made from a base. It has no `base` once it has been live since."""
    query = select(changes).where(changes.c.kind == "drafted", changes.c.release_id == release_id)
    with log.database.reading() as connection:
        row = connection.execute(query.order_by(changes.c.number.desc()).limit(1)).first()
    if row is None:
        return _Draft()
    base, parent, sequence, reason = row.reason.split(" ", 3)
    later = (each for each in log.activations() if each.sequence > int(sequence))
    was_live = any(each.release_id == release_id for each in later)
    earlier_draft = "" if parent == base else parent
    return _Draft("" if was_live else base, earlier_draft, row.caller, reason, row.time)


def _exists(database: Database, *conditions: ColumnElement[bool]) -> bool:
    with database.reading() as connection:
        query = select(changes.c.number).where(*conditions).limit(1)
        return connection.execute(query).first() is not None


def events(log: AuditLog, count: int, release_id: str = "") -> list[pb.ReleaseEvent]:
    """The latest events, of all releases or of one, newest first."""
    query = select(changes).where(changes.c.kind.in_(_ACTIONS))
    if release_id:
        query = query.where(changes.c.release_id == release_id)
    with log.database.reading() as connection:
        rows = connection.execute(query.order_by(changes.c.number.desc()).limit(count)).all()
    activations = log.activations(None if release_id else count)
    found = [_activation(a) for a in activations if release_id in ("", a.release_id)]
    found += map(_change, rows)
    return sorted(found, key=lambda event: -event.time.ToMicroseconds())[:count]


def neighbours(log: AuditLog, release_id: str) -> tuple[str, pb.ReleaseEvent | None]:
    """The release from which one first took over, and the activation that last replaced it."""
    activations = log.activations()[::-1]
    own = [index for index, each in enumerate(activations) if each.release_id == release_id]
    if not own:
        return "", None
    later = activations[own[-1] + 1 :]
    previous = activations[own[0] - 1].release_id if own[0] else ""
    return previous, _activation(later[0]) if later else None


def stored(
    log: AuditLog, count: int = 1, start: int = 0, *, release_id: str = ""
) -> list[pb.Release]:
    """The stored releases, newest first; or the one with a whole id."""
    query = select(releases).order_by(releases.c.time.desc(), releases.c.id)
    if release_id:
        query = query.where(releases.c.id == release_id)
    with log.database.reading() as connection:
        rows = connection.execute(query.limit(count).offset(start)).all()
    active = log.active()
    found = [
        pb.Release(
            release_id=row.id,
            active=active is not None and active.release_id == row.id,
            publish_time=to_timestamp(row.time),
            caller=row.caller,
            reason=row.reason,
            cardan_version=row.version,
        )
        for row in rows
    ]
    for release in found:
        draft = _draft(log, release.release_id)
        release.base_release_id, release.earlier_draft_id = draft.base, draft.earlier_draft
        # To undo an edit may give files that were first published for quite another reason.
        if draft.base:
            release.caller, release.reason = draft.caller, draft.reason
            release.publish_time.CopyFrom(to_timestamp(draft.time))
    return found


def _activation(activation: Record) -> pb.ReleaseEvent:
    is_rollback = activation.note.startswith(ROLLBACK)
    return pb.ReleaseEvent(
        action=pb.RELEASE_ACTION_RESTORED if is_rollback else pb.RELEASE_ACTION_ACTIVATED,
        release_id=activation.release_id,
        time=to_timestamp(activation.time),
        caller=activation.caller,
        reason=activation.note.removeprefix(ROLLBACK),
    )


def _change(row: Any) -> pb.ReleaseEvent:
    return pb.ReleaseEvent(
        action=_ACTIONS[row.kind],
        release_id=row.release_id,
        time=to_timestamp(row.time),
        caller=row.caller,
        reason=row.reason,
        problems=row.detail.splitlines(),
    )


def one_line(text: str) -> str:
    """Shortened, with control characters escaped: PostgreSQL cannot store a NUL."""
    return escaped(text[:1000])
