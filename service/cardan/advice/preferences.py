"""Which joints the rules would rather recommend, and which they never would."""

import operator
from collections.abc import Iterable

import numpy as np

from cardan.language.columns import Array, Mask, Rows, both, equals, lift, spread
from cardan.language.scope import Scope
from cardan.rulebook.ordering import Exclusion
from cardan.selection.order_codes import write_codes
from cardan.selection.release import Release


def not_excluded(exclusions: Iterable[Exclusion], scope: Scope) -> Mask:
    """A mask of the candidates that none of these exclusions holds for, in any load case."""
    allowed: Mask = True
    for exclusion in exclusions:
        for own in scope.each_case:
            is_excluded = equals(own.value(exclusion.test), 1)
            allowed = both(allowed, lift(operator.not_, np.logical_not, is_excluded))
    return allowed


def most_preferred(release: Release, scope: Scope, rows: Rows) -> int | None:
    """The one of some candidates that the rules prefer; among equals, the first."""
    if not len(rows):
        return None
    missed, code_bit = _missed_preferences(release, scope, rows)
    # Codes are slow to write, so write them best first, until no later candidate can win.
    order, tried = missed.argsort(kind="stable"), 8
    while True:
        head = order[:tried]
        is_uncoded = np.array([not code for code in write_codes(release, scope, rows[head])])
        whole = missed[head] + code_bit * is_uncoded
        if tried >= len(rows) or whole.min() <= missed[order[tried]]:
            return int(rows[head[whole.argmin()]])
        tried *= 16


def _missed_preferences(release: Release, scope: Scope, rows: Rows) -> tuple[Array, int]:
    """One bit for each preference that a candidate misses, the weightiest first.

    The bit for a missing order code is not set, but given apart.
    """
    missed, code_bit = np.zeros(len(rows), np.int64), 0
    for preference in release.rulebook.preferences:
        missed, code_bit = 2 * missed, 2 * code_bit
        if preference.test is None:
            code_bit += 1
            continue
        holds: Mask = True
        for own in scope.each_case:
            holds = both(holds, equals(own.value(preference.test), 1))
        missed += ~spread(holds, release.candidates.count)[rows]
    return missed, code_bit
