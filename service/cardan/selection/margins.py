"""How far an observed value lies from its limit."""

from math import isfinite

from cardan.language.numbers import settle
from cardan.rulebook.conditions import Clause


def margin(clause: Clause, observed: float | None, limit: float | None) -> float | None:
    """The distance to the limit over the limit, negative on failure."""
    if observed is None or not limit or clause.direction is None:
        return None
    share = (limit - settle(observed, limit)) / abs(limit)
    if not isfinite(share):
        return None
    return (clause.direction * share if clause.direction else -abs(share)) + 0.0
