"""Finds the candidates on one page of each list, without sorting all the others."""

from collections.abc import Sequence

import numpy as np

from cardan.language.columns import Array, Column, Grouping, Rows, Value, lift
from cardan.selection.verdicts import REJECTION

_MARGIN_BITS = 40
# The keys at which each list starts and ends.
_EDGES = np.array([0, 1, REJECTION, 1 << 22]) << _MARGIN_BITS
REJECTED, EXCLUDED = _EDGES[2:].tolist()


def nearness(scores: Value, worst_margins: Value, included: Value, whole: Grouping) -> Column:
    """One key for each group: fewest rejections, fewest reviews, best worst margin (none last)."""
    keys: Column = lift(
        _keys, _keys, Column(whole, np.zeros(1, np.int64)), scores, worst_margins, included
    )
    return keys


def totals(keys: Column) -> list[int]:
    """How many candidates each list has."""
    lists = _EDGES.searchsorted(keys.values, "right") - 1
    return [int(n) for n in np.bincount(lists, keys.grouping.counts, minlength=4)[:3]]


def heads(keys: Column, counts: Sequence[int]) -> list[Rows]:
    """The first candidates of each list. Among equals, the smallest joint comes first."""
    wanted = np.zeros(keys.grouping.size, bool)
    for start, end, count in zip(_EDGES, _EDGES[1:], counts, strict=False):
        members = (keys.values >= start) & (keys.values < end)
        # Each group has at least one candidate, so the best `count` groups and their ties suffice.
        if len(found := keys.values[members]) > count:
            members &= keys.values <= np.partition(found, count - 1)[count - 1]
        wanted |= members
    rows = wanted.take(keys.grouping.group_of).nonzero()[0]
    row_keys = keys.take(rows)
    order = row_keys.argsort(kind="stable")
    edges = row_keys[order].searchsorted(_EDGES).tolist()
    return [rows[order[a:b][:count]] for a, b, count in zip(edges, edges[1:], counts, strict=False)]


def _keys(zero: Array, scores: Value, margins: Value, included: Value) -> Value:
    # Squeezes margins from 0 to minus infinity into 36 bits: enough to order them, and too few for
    # the noise of converting units to break a tie.
    shortfall = np.maximum(-margins, 0)
    fraction = np.rint(np.fmin(shortfall / (1 + shortfall), 2) * 2**36).astype(np.int64)
    return np.where(included, ((zero + scores) << _MARGIN_BITS) + fraction, EXCLUDED)
