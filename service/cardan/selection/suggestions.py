"""What would pass: the nearest value of one input at which a candidate is accepted.

Rules need not be monotonic, so nothing is bisected here. Every value of three significant digits
within a factor of REACH is judged, as a column of duties.
"""

from collections.abc import Iterator, Mapping
from math import floor, inf, log10
from typing import NamedTuple

import numpy as np

from cardan.engine.judges import NOT_APPLICABLE, PASS, RuleJudge
from cardan.language.columns import Array, Column, Grouping, Value
from cardan.language.scope import Duty, Scope
from cardan.selection.duties import refusals, restate
from cardan.selection.release import Release
from cardan.selection.verdicts import judge_all, score, stopping
from cardan.units import Unit

REACH = 1000
_MANTISSAS = np.arange(100.0, 1000.0)


class Suggestion(NamedTuple):
    """`number` is in `unit`; `change` is its distance from the duty's value, over that value."""

    name: str
    number: float
    unit: Unit
    change: float


@np.errstate(all="ignore")
def suggest(release: Release, duty: Duty, row: int, levers: Mapping[str, Unit]) -> list[Suggestion]:
    """At most one suggestion for each lever that the duty has; the least change comes first."""
    trace = judge_all(release, Scope(release.candidates.joints, duty, row))
    blocking = [judge for judge, _ in stopping(trace)]
    # The rules that stop it now come first: a lever that does not move them is soon given up.
    judges = blocking + [
        j for j in release.judges if j.rule.severity != "advise" and j not in blocking
    ]
    found = []
    for name, unit in levers.items() if blocking else ():
        if name in duty.values:
            current = unit.from_base(duty.values[name])
            for number in _nearest_first(release, judges, duty, row, name, unit):
                if _is_accepted(release, restate(release, duty, {name: unit.to_base(number)}), row):
                    change = abs(number / current - 1) if current else inf
                    found.append(Suggestion(name, number, unit, change))
                    break
    return sorted(found, key=lambda suggestion: suggestion.change)


def _nearest_first(
    release: Release, judges: list[RuleJudge], duty: Duty, row: int, name: str, unit: Unit
) -> Iterator[float]:
    declared, current = release.rulebook.inputs[name], unit.from_base(duty.values[name])
    centre = current or 1.0
    numbers = _three_digit_numbers(centre / REACH, centre * REACH)
    values = numbers * unit.scale
    allowed = (
        (values >= declared.minimum) & (values > declared.above) & (values <= declared.maximum)
    )
    numbers = numbers[allowed]
    numbers = numbers[np.abs(numbers - current).argsort(kind="stable")]
    # All that lie below the duty's value are nearer than twice it, and mostly the answer is there.
    for stage in np.split(numbers, [np.count_nonzero(numbers <= 2 * current)]):
        if len(stage):
            tried = Column(Grouping.apart(len(stage)), stage * unit.scale)
            scope = Scope(release.candidates.joints, restate(release, duty, {name: tried}), row)
            passing = _passing(judges, scope)
            if passing is False:
                continue
            yield from (stage if passing is True else stage[passing]).tolist()


def _passing(judges: list[RuleJudge], scope: Scope) -> Value:
    """Where no rule stops the candidate."""
    passing: Value = True
    for judge in judges:
        state = judge.state(scope)
        if type(state) is Column:
            passing = passing & ((state.values == PASS) | (state.values == NOT_APPLICABLE))
            if not passing.any():
                return False
        elif state not in (PASS, NOT_APPLICABLE):
            return False
    return passing


def _is_accepted(release: Release, duty: Duty, row: int) -> bool:
    """Judges a duty just as a check of it would."""
    if refusals(release, {name: duty.values[name] for name in duty.given}):
        return False
    return bool(score(judge_all(release, Scope(release.candidates.joints, duty, row))) == 0)


def _three_digit_numbers(low: float, high: float) -> Array:
    if not 1e-12 < low < high < 1e15:
        return np.empty(0)
    exponents = range(floor(log10(low)) - 2, floor(log10(high)) - 1)
    # Dividing by a power of ten, unlike multiplying by its inverse, gives the nearest double.
    decades = [_MANTISSAS * 10.0**e if e >= 0 else _MANTISSAS / 10.0**-e for e in exponents]
    numbers = np.concatenate(decades)
    return numbers[(numbers >= low) & (numbers <= high)]
