"""Sorts the accepted candidates by the keys of a request's `order_by`."""

from collections.abc import Sequence

import numpy as np

from cardan.language.columns import (
    Array,
    Column,
    Rows,
    Value,
)
from cardan.language.members import Members
from cardan.language.scope import Scope
from cardan.rulebook.loading import SIZES
from cardan.selection.candidates import sort_key
from cardan.selection.release import Release
from cardan.selection.verdicts import (
    Judged,
    highest_over_cases,
    utilisation,
)

ORDER_KEYS = (*SIZES, "utilisation", "part_number")


def reorder(
    release: Release,
    scope: Scope,
    trace: Sequence[Judged],
    rows: Rows,
    order: Sequence[tuple[str, bool]],
) -> Rows:
    """`order` has each key, and whether it descends. An unknown value comes last either way."""
    keys = []
    for name, descending in reversed(order):
        if name == "part_number":
            key = release.catalog.parts.number_ranks[release.candidates.part_of[rows]]
        else:
            key = _order_key(_ordered_by(release, scope, trace, name), rows)
        keys.append(-key if descending else key)
    return rows[np.lexsort(keys)]


def _ordered_by(release: Release, scope: Scope, trace: Sequence[Judged], name: str) -> Value:
    if name in SIZES:
        return release.rulebook.answer_fields[name].evaluate(scope)
    if name == "utilisation":
        return highest_over_cases(utilisation, trace, scope)
    return scope.attribute(name)


def _order_key(value: Value, rows: Rows) -> Array:
    """Figures as they are, texts by the alphabet, and a list by its least member."""
    if type(value) is not Column:
        return np.zeros(len(rows))
    if value.values.dtype != object:
        return sort_key(value.take(rows))
    members = [Members.of([one]).ranges for one in value.values]
    least = [
        m[0][0].casefold() if m and isinstance(m[0][0], str) else m and m[0][0] for m in members
    ]
    ranks = {one: rank for rank, one in enumerate(sorted(set(least) - {()}))}
    return Column(value.grouping, np.array([ranks.get(one, np.nan) for one in least])).take(rows)
