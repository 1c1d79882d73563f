"""Goes through the logged decisions, and keeps the most serious changes of verdict."""

import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from sqlalchemy import func, select

from cardan.audit import queries
from cardan.audit.records import CHECK, SELECT, Record
from cardan.cancellation import checkpoint
from cardan.language.scope import DutyValues
from cardan.releases import verdict_changes
from cardan.releases.library import Library
from cardan.releases.rejudging import Changed, Rejudge
from cardan.selection.release import Release
from cardan.store.database import Database
from cardan.store.tables import records
from cardan.store.times import to_timestamp
from cardan_client.v1 import release_pb2 as pb


class SequenceRange(NamedTuple):
    """The records after one sequence, as far as another."""

    after: int
    last: int


class _ChangedVerdict(NamedTuple):
    """One changed verdict. These sort most serious first, and then newest first."""

    precedence: int
    age: int
    joint: int
    rank: int
    is_released: bool
    record: Record
    duty: DutyValues | None
    refusal: str


def assess(
    library: Library,
    release: Release,
    query: queries.Query,
    limit: int,
    seconds: float,
    span: SequenceRange | None = None,
) -> tuple[pb.AssessImpactResponse, SequenceRange | None]:
    """Examines decisions for some seconds. Gives the impact, and the records that are left."""
    response = pb.AssessImpactResponse(release_id=release.id)
    query = replace(query, kinds=(SELECT, CHECK))
    response.omits_archived = queries.omits_archived(library.database, query)
    if span is None:
        span, response.decision_total = logged_so_far(library.database, query)
    rejudge, deadline = Rejudge(release, library), time.monotonic() + seconds
    counts: Counter[int] = Counter()
    kept: list[_ChangedVerdict] = []
    rest = None
    for record in queries.scan(library.database, replace(query, after=span.after)):
        checkpoint()
        if record.sequence > span.last:
            break
        if response.examined and time.monotonic() > deadline:
            rest = SequenceRange(record.sequence - 1, span.last)
            break
        response.examined += 1
        if (changed := rejudge.decision(record)) is None:
            response.unreadable += 1
        elif changed.joints.size:
            response.changed += 1
            counts.update(changed.ranks.tolist())
            kept += most_serious(record, changed, limit)
            if len(kept) > 2 * limit:
                kept = sorted(kept)[:limit]
    response.tallies.extend(verdict_changes.tallies(counts))
    response.changes.extend(write_change(rejudge, change) for change in sorted(kept)[:limit])
    return response, rest


def logged_so_far(database: Database, query: queries.Query) -> tuple[SequenceRange, int]:
    """The records that exist now, and how many decisions match. Later ones are not examined."""
    with database.reading() as connection:
        last = queries.head(connection).sequence
        counting = select(func.count()).where(*query.conditions(), records.c.sequence <= last)
        return SequenceRange(0, last), connection.execute(counting).scalar_one()


def most_serious(record: Record, changed: Changed, limit: int) -> Iterator[_ChangedVerdict]:
    heading = record._replace(parts="", request=b"", response=b"")
    for index in np.argsort(changed.ranks, kind="stable")[:limit]:
        rank, joint = changed.ranks.item(index), changed.joints.item(index)
        precedence = verdict_changes.precedence(rank, changed.is_released)
        yield _ChangedVerdict(
            precedence,
            -record.sequence,
            joint,
            rank,
            changed.is_released,
            heading,
            changed.duty,
            changed.refusal,
        )


def write_change(rejudge: Rejudge, kept: _ChangedVerdict) -> pb.VerdictChange:
    before, after, exposure = verdict_changes.RANKED_CHANGES[kept.rank]
    part_number, arrangement = rejudge.joints[kept.joint]
    reasons = [kept.refusal] if kept.refusal else []
    if kept.duty and after != verdict_changes.ABSENT:
        reasons = rejudge.reasons(kept.duty, kept.joint)
    return pb.VerdictChange(
        before=before,
        after=after,
        exposure=exposure,
        part_number=part_number,
        arrangement=arrangement,
        decision_id=kept.record.decision_id,
        time=to_timestamp(kept.record.time),
        caller=kept.record.caller,
        reference=kept.record.reference,
        reasons=reasons,
        released=kept.is_released,
    )
