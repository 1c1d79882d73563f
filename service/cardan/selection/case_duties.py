"""Makes each load case a whole duty, from what it states and what the duty does."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from cardan.language.columns import Value
from cardan.language.scope import DutyValues, LoadCase
from cardan.selection.duties import complete, derivations, with_cases
from cardan.selection.release import Release
from cardan.selection.varied_inputs import varied_input

CASE_INPUTS = ("torque", "power", "speed", "angle")


class StatedCase(NamedTuple):
    """A load case as it was sent. The shares add up to 1."""

    name: str
    share: float
    own: Mapping[str, Value]


def duty_with_cases(
    release: Release, shared: Mapping[str, Value], cases: Sequence[StatedCase]
) -> DutyValues:
    """`shared` has the inputs that the duty itself states."""
    overridden = {name: shared[name] for name in CASE_INPUTS if name in shared}
    whole = []
    for name, share, own in cases:
        stated = merged(release, shared, own)
        overridden = {n: value for n, value in overridden.items() if n in own or n not in stated}
        whole.append(LoadCase(name, share, complete(release, stated)))
    return with_cases(release, whole, {name for case in cases for name in case.own}, overridden)


def merged(
    release: Release, shared: Mapping[str, Value], own: Mapping[str, Value]
) -> dict[str, Value]:
    """The duty's inputs with a case's own. A case's torque also replaces the duty's power.

    Likewise its angle replaces the duty's horizontal and vertical angles.
    """
    replaced = set(derivations(release, shared))
    replaced.update(*(varied_input(release, name).sources for name in own))
    if own.keys() & {"torque", "power"}:
        replaced |= {"torque", "power"}
    stated = {name: value for name, value in shared.items() if name not in replaced} | dict(own)
    return derivations(release, stated) | stated
