"""The order in which changed verdicts deserve attention, and the joining of an impact's pages."""

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import product

from cardan_client.v1 import release_pb2 as pb

ACCEPTED, REVIEW, REJECTED = pb.STANDING_ACCEPTED, pb.STANDING_NEEDS_REVIEW, pb.STANDING_REJECTED
ABSENT, REFUSED = pb.STANDING_ABSENT, pb.STANDING_REFUSED

# Joints that lose standing come first, then those that gain it, then the rest.
_MOVES = (
    *product([ACCEPTED], [REJECTED, REVIEW, REFUSED, ABSENT]),
    *product([REVIEW], [REJECTED, REFUSED, ABSENT]),
    # An approved joint that would need another review.
    (REVIEW, REVIEW),
    # A released joint that would be bought as other goods, and so need another check.
    (ACCEPTED, ACCEPTED),
    *product([REJECTED, REVIEW, ABSENT], [ACCEPTED]),
    *product([REJECTED, ABSENT], [REVIEW]),
    *product([REJECTED], [REFUSED, ABSENT]),
)
EXPOSURES = (pb.EXPOSURE_CHOSEN, pb.EXPOSURE_CHECKED, pb.EXPOSURE_LISTED, pb.EXPOSURE_UNLISTED)
# Each possible change, most serious first: the standing before, that after, and the exposure.
RANKED_CHANGES = [(*move, exposure) for move, exposure in product(_MOVES, EXPOSURES)]


def rank(change: pb.VerdictChange | pb.ImpactTally) -> int:
    """Its place in RANKED_CHANGES."""
    return RANKED_CHANGES.index((change.before, change.after, change.exposure))


def precedence(rank: int, is_released: bool) -> int:
    """Sorts changes by their kind, then released order lines first, then by exposure."""
    kind, exposure = divmod(rank, len(EXPOSURES))
    return (2 * kind + (not is_released)) * len(EXPOSURES) + exposure


def tallies(counts: Mapping[int, int]) -> Iterable[pb.ImpactTally]:
    """The messages for counts by rank."""
    for index in sorted(counts):
        before, after, exposure = RANKED_CHANGES[index]
        yield pb.ImpactTally(before=before, after=after, exposure=exposure, count=counts[index])


def joined(
    earlier: pb.AssessImpactResponse, later: pb.AssessImpactResponse, limit: int
) -> pb.AssessImpactResponse:
    """Two pages as the one that a single call would have given."""
    counts: Counter[int] = Counter()
    for tally in (*earlier.tallies, *later.tallies):
        counts[rank(tally)] += tally.count
    return pb.AssessImpactResponse(
        release_id=later.release_id,
        examined=earlier.examined + later.examined,
        changed=earlier.changed + later.changed,
        unreadable=earlier.unreadable + later.unreadable,
        tallies=tallies(counts),
        changes=sorted(
            (*later.changes, *earlier.changes), key=lambda c: precedence(rank(c), c.released)
        )[:limit],
        decision_total=earlier.decision_total,
        next_page_token=later.next_page_token,
        omits_archived=later.omits_archived,
    )
