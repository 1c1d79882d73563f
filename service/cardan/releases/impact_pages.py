"""Answers AssessImpact from a scan, a page at a time.

A token names the release, the head of the log and a position. So any replica can go on from it.
"""

import heapq
import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence

from cardan.audit import queries
from cardan.errors import bad_field
from cardan.releases import verdict_changes
from cardan.releases.impact import ChangedDecision, Scan, Scanner
from cardan.selection.release import Release
from cardan_client.v1 import release_pb2 as pb

_TOKEN = re.compile(r"([0-9a-f]{64})([.~])([0-9]{1,18})\.([0-9]{1,18})")
# What follows the release's id in a token of each kind.
_OF_JOINTS, _OF_DECISIONS = ".", "~"


def by_joint(
    scanner: Scanner,
    release: Release,
    query: queries.Query,
    request: pb.AssessImpactRequest,
    limit: int,
    seconds: float,
) -> pb.AssessImpactResponse:
    """Every changed verdict of the decisions that were reached since the page before."""
    last, after = _read_token(request.page_token, release, _OF_JOINTS)
    scan = scanner.scan(release, query, last)
    is_done = scan.advance(seconds)
    end = max([after, *scan.examined[-1:]])
    decisions = [each for each in scan.changed if after < each.sequence <= end]
    counts: Counter[int] = Counter()
    for decision in decisions:
        counts.update(decision.counts)
    return pb.AssessImpactResponse(
        release_id=release.id,
        examined=bisect_right(scan.examined, end) - bisect_right(scan.examined, after),
        changed=len(decisions),
        unreadable=bisect_right(scan.unreadable, end) - bisect_right(scan.unreadable, after),
        tallies=verdict_changes.tallies(counts),
        changes=_gravest_joints(scan, decisions, limit),
        decision_total=0 if request.page_token else scan.total,
        next_page_token="" if is_done else _token(scan, _OF_JOINTS, end),
        omits_archived=queries.omits_archived(scanner.library.database, scan.query),
    )


def by_decision(
    scanner: Scanner,
    release: Release,
    query: queries.Query,
    request: pb.AssessImpactRequest,
    limit: int,
    seconds: float,
) -> pb.AssessImpactResponse:
    """The figures so far; and once the whole log has been examined, a list of the decisions."""
    last, skipped = _read_token(request.page_token, release, _OF_DECISIONS)
    scan = scanner.scan(release, query, last)
    is_done = scan.advance(seconds)
    decisions = list(scan.changed)
    response = pb.AssessImpactResponse(
        release_id=release.id,
        examined=len(scan.examined),
        changed=len(decisions),
        unreadable=len(scan.unreadable),
        tallies=verdict_changes.tallies(Counter(min(each.counts) for each in decisions)),
        decision_total=scan.total,
        omits_archived=queries.omits_archived(scanner.library.database, scan.query),
        skipped=skipped,
        released_total=sum(each.gravest.released for each in decisions),
        first_list_token=_token(scan, _OF_DECISIONS, 0),
    )
    if not is_done:
        response.next_page_token = _token(scan, _OF_DECISIONS, skipped)
        return response

    def order(decision: ChangedDecision) -> tuple[bool, int, int]:
        is_released = decision.gravest.released
        precedence = verdict_changes.precedence(min(decision.counts), is_released)
        return request.released_first and not is_released, precedence, -decision.sequence

    for decision in sorted(decisions, key=order)[skipped : skipped + limit]:
        response.changes.append(decision.gravest)
        response.changes[-1].other_changes = sum(decision.counts.values()) - 1
    if skipped + limit < len(decisions):
        response.next_list_token = _token(scan, _OF_DECISIONS, skipped + limit)
    if skipped:
        response.previous_list_token = _token(scan, _OF_DECISIONS, max(skipped - limit, 0))
    return response


def _gravest_joints(
    scan: Scan, decisions: Sequence[ChangedDecision], limit: int
) -> list[pb.VerdictChange]:
    """The most serious first, and then the newest."""
    groups = (
        (verdict_changes.precedence(rank, each.gravest.released), -each.sequence, rank, each)
        for each in decisions
        for rank in each.counts
    )
    found: list[pb.VerdictChange] = []
    for _, _, rank, decision in heapq.nsmallest(limit, groups):
        if len(found) < limit:
            # The decision's graver changes are listed already, and come first again.
            graver = sum(count for other, count in decision.counts.items() if other < rank)
            wanted = min(decision.counts[rank], limit - len(found))
            found += scan.changes(decision, graver + wanted)[graver:]
    return found


def _token(scan: Scan, kind: str, position: int) -> str:
    return f"{scan.release.id}{kind}{position}.{scan.last}"


def _read_token(token: str, release: Release, kind: str) -> tuple[int | None, int]:
    """The head of the log, and the position."""
    if not token:
        return None, 0
    match = _TOKEN.fullmatch(token)
    if not match or (match[1], match[2]) != (release.id, kind):
        raise bad_field("page_token", "this is not a token for this release")
    return int(match[4]), int(match[3])
