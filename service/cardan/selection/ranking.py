"""Finds the candidates on one page of each list, without sorting all the others."""

from collections.abc import Sequence
from typing import cast

import numpy as np

from cardan.language.columns import (
    Array,
    Codes,
    Column,
    Floats,
    Grouping,
    Mask,
    Numbers,
    Rows,
    lift,
)
from cardan.selection.verdicts import REJECTION

# A key holds a candidate's verdict, then its worst ratio, then its score.
_SCORE_BITS, _RATIO_BITS = 23, 36
# The keys at which each list starts and ends.
_EDGES = np.arange(4, dtype=np.int64) << (_SCORE_BITS + _RATIO_BITS + 1)
REJECTED, EXCLUDED = _EDGES[2:].tolist()


def nearness(scores: Codes, ratios: Numbers, included: Mask, whole: Grouping) -> Column[int]:
    """Keys that sort by verdict, then by the least ratio, then by the fewest stopping rules."""
    keys = lift(_keys, _keys, Column(whole, np.zeros(1, np.int64)), scores, ratios, included)
    return cast("Column[int]", keys)


def totals(keys: Column[int]) -> list[int]:
    """How many candidates each list has."""
    lists = _EDGES.searchsorted(keys.values, "right") - 1
    return [int(n) for n in np.bincount(lists, keys.grouping.counts, minlength=4)[:3]]


def heads(keys: Column[int], counts: Sequence[int]) -> list[Rows]:
    """The first candidates of each list. Among equals, the smallest joint comes first."""
    wanted = np.zeros(keys.grouping.size, bool)
    for start, end, count in zip(_EDGES, _EDGES[1:], counts, strict=False):
        if not count:
            continue
        members = (keys.values >= start) & (keys.values < end)
        # Each group has at least one candidate, so the best `count` groups and their ties suffice.
        found = keys.values[members]
        if len(found) > count:
            members &= keys.values <= np.partition(found, count - 1)[count - 1]
        wanted |= members
    rows = wanted.take(keys.grouping.group_of).nonzero()[0]
    row_keys = keys.take(rows)
    order = row_keys.argsort(kind="stable")
    edges = row_keys[order].searchsorted(_EDGES).tolist()
    return [rows[order[a:b][:count]] for a, b, count in zip(edges, edges[1:], counts, strict=False)]


def _keys(zero: Array, scores: int | Array, ratios: Floats, included: bool | Array) -> Array:
    # Squeezes ratios from 1 to infinity into 36 bits: enough to order them, and too few for the
    # noise of converting units to break a tie.
    fraction = np.rint((1 - 1 / ratios) * (scores > 0) * 2**_RATIO_BITS).astype(np.int64)
    start = _EDGES[1 * (scores > 0) + (scores >= REJECTION)]
    keys: Array = np.where(included, zero + start + (fraction << _SCORE_BITS) + scores, EXCLUDED)
    return keys
