"""Compares two duties by what they mean, whatever their units and whichever defaults they state."""

import math
from collections.abc import Collection, Mapping

from cardan.catalog.search import SIZE_TOLERANCE
from cardan.language.columns import Value
from cardan.language.scope import DutyValues
from cardan.selection.release import Release

_SAME_FIGURE = 1e-9


def differing_inputs(
    release: Release, first: DutyValues, second: DutyValues, coded: Collection[str] = ()
) -> list[str]:
    """The inputs that differ. The second duty may add those that an order code has `coded`."""
    before, after = (
        [(case.name, round(case.share, 9)) for case in duty.cases] for duty in (first, second)
    )
    if before != after:
        return ["load_cases"]
    pairs = zip(first.each_case, second.each_case, strict=True)
    # A flag that is left out means no.
    unset = {name: 0.0 for name, one in release.rulebook.inputs.items() if one.kind == "flag"}
    return sorted({name for pair in pairs for name in _differing(*pair, coded, unset)})


def inputs_text(names: Collection[str]) -> str:
    return ", ".join(name.replace("_", " ") for name in names)


def _differing(
    first: DutyValues, second: DutyValues, coded: Collection[str], unset: Mapping[str, Value]
) -> list[str]:
    before, after = {**unset, **first.values}, {**unset, **second.values}
    differing = [
        name
        for name in sorted({*first.values, *second.given})
        if (name in first.values or name not in coded)
        and not _is_same(before.get(name), after.get(name), name in coded)
    ]
    # A default that follows from a differing input would only repeat it.
    return [name for name in differing if name in first.given or name in second.given] or differing


def _is_same(first: Value, second: Value, is_coded: bool) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=SIZE_TOLERANCE if is_coded else _SAME_FIGURE)
    return bool(first == second)
