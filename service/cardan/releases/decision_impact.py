"""A release's impact as one list of decisions over the whole log, the most serious first.

Each call goes on from a page token, which holds all that the earlier calls found. So the figures
always add up, any replica can go on, and the service remembers nothing.
"""

import heapq
import re
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain

from sqlalchemy import select

from cardan.audit import queries
from cardan.audit.records import CHECK, SELECT, Record
from cardan.cancellation import checkpoint
from cardan.errors import bad_field
from cardan.releases import impact, verdict_changes
from cardan.releases.library import Library
from cardan.releases.rejudging import Rejudge
from cardan.selection.release import Release
from cardan.store.database import Database
from cardan.store.tables import records
from cardan_client.v1 import release_pb2 as pb

# What sorts the decisions: the precedence of the most serious change, and minus the sequence.
SortKey = tuple[int, int]

_NUMBER = "-?[0-9]{1,18}"
_PAIRS = rf"(?:\.{_NUMBER}\.{_NUMBER}){{0,1000}}"
_TOKEN = re.compile(rf"([0-9a-f]{{64}})~((?:\.{_NUMBER}){{8}})~({_PAIRS})~({_PAIRS})")


@dataclass
class _Progress:
    """How far one pass through the log has come.

    It examines the records after the sequence `after`, as far as `last`. Earlier passes listed
    `skipped` decisions, as far as the key `start`. `counts` has the decisions by rank.
    """

    last: int
    total: int
    after: int = 0
    examined: int = 0
    unreadable: int = 0
    skipped: int = 0
    start: SortKey = (-1, 0)
    counts: Counter[int] = field(default_factory=Counter)
    listed: list[SortKey] = field(default_factory=list)


def assess(
    library: Library, release: Release, query: queries.Query, limit: int, seconds: float, token: str
) -> pb.AssessImpactResponse:
    """Examines decisions for some seconds. They are listed once the whole log has been examined."""
    database, rejudge = library.database, Rejudge(release, library)
    query = replace(query, kinds=(SELECT, CHECK))
    if token:
        progress = _read_token(token, release.id)
    else:
        span, total = impact.logged_so_far(database, query)
        progress = _Progress(span.last, total)
    is_done = _examine(database, query, rejudge, progress, seconds)
    progress.listed = heapq.nsmallest(limit, progress.listed)
    response = pb.AssessImpactResponse(
        release_id=release.id,
        examined=progress.examined,
        changed=progress.counts.total(),
        unreadable=progress.unreadable,
        tallies=verdict_changes.tallies(progress.counts),
        decision_total=progress.total,
        omits_archived=queries.omits_archived(database, query),
        skipped=progress.skipped,
    )
    if not is_done:
        response.next_page_token = _write_token(progress, release.id)
        return response
    response.changes.extend(_changes(database, query, rejudge, progress.listed))
    shown = progress.skipped + len(progress.listed)
    if progress.listed and shown < response.changed:
        following = _Progress(
            progress.last, progress.total, skipped=shown, start=progress.listed[-1]
        )
        response.next_list_token = _write_token(following, release.id)
    return response


def _examine(
    database: Database, query: queries.Query, rejudge: Rejudge, progress: _Progress, seconds: float
) -> bool:
    """Adds at least one decision to `progress`, and says whether it reached the last."""
    deadline, before = time.monotonic() + seconds, progress.examined
    for record in queries.scan(database, replace(query, after=progress.after)):
        checkpoint()
        if record.sequence > progress.last:
            break
        if progress.examined > before and time.monotonic() > deadline:
            return False
        progress.after = record.sequence
        progress.examined += 1
        if (changed := rejudge.decision(record)) is None:
            progress.unreadable += 1
        elif changed.joints.size:
            rank = int(changed.ranks.min())
            progress.counts[rank] += 1
            precedence = verdict_changes.precedence(rank, changed.is_released)
            if (key := (precedence, -record.sequence)) > progress.start:
                progress.listed.append(key)
    return True


def _changes(
    database: Database, query: queries.Query, rejudge: Rejudge, keys: Iterable[SortKey]
) -> Iterator[pb.VerdictChange]:
    """The most serious change of each decision that is still in the log."""
    for _, age in keys:
        checkpoint()
        with database.reading() as connection:
            wanted = select(records).where(*query.conditions(), records.c.sequence == -age)
            row = connection.execute(wanted).first()
        if row and (changed := rejudge.decision(record := Record._make(row))):
            for worst in impact.most_serious(record, changed, 1):
                change = impact.write_change(rejudge, worst)
                change.other_changes = changed.joints.size - 1
                yield change


def _write_token(progress: _Progress, release_id: str) -> str:
    p = progress
    figures = (p.last, p.total, p.after, p.examined, p.unreadable, p.skipped, *p.start)
    groups = (figures, chain(*p.counts.items()), chain(*p.listed))
    return "~".join([release_id, *("".join(f".{n}" for n in group) for group in groups)])


def _read_token(token: str, release_id: str) -> _Progress:
    if (match := _TOKEN.fullmatch(token)) and match[1] == release_id:
        figures, counts, listed = (list(map(int, g.split(".")[1:])) for g in match.groups()[1:])
        last, total, after, examined, unreadable, skipped, precedence, age = figures
        by_rank = Counter(dict(_pairs(counts)))
        ranks = range(len(verdict_changes.RANKED_CHANGES))
        if all(r in ranks and 0 < count < 2**48 for r, count in by_rank.items()):
            return _Progress(
                last,
                total,
                after,
                examined,
                unreadable,
                skipped,
                (precedence, age),
                by_rank,
                _pairs(listed),
            )
    raise bad_field("page_token", "this is not a token for this release")


def _pairs(numbers: list[int]) -> list[tuple[int, int]]:
    return list(zip(numbers[::2], numbers[1::2], strict=True))
