"""What would pass: the nearest value of one input at which a candidate is accepted.

Rules need not be monotonic, so nothing is bisected here. Every value of three significant digits
within a factor of REACH goes, as one column, through the conditions of the rules that stop the
candidate. That only sifts. The engine then judges the nearest value that is left, as a check would,
and if a further rule stops that one, the column goes through that rule too.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import inf
from typing import NamedTuple

import numpy as np

from cardan.cancellation import checkpoint
from cardan.language.columns import Array, Column, Grouping, Value
from cardan.language.nodes import Node
from cardan.language.scope import DutyValues, Scope
from cardan.rulebook.rules import Rule
from cardan.selection.decisions import Candidate
from cardan.selection.release import Release
from cardan.selection.varied_inputs import VariedInput, moved, stated, varied_input
from cardan.selection.verdicts import MET
from cardan.units import Unit

REACH = 1000


class Suggestion(NamedTuple):
    """`number` is in `unit`; `change` is its distance from the duty's value, over that value."""

    name: str
    number: float
    unit: Unit
    change: float


@np.errstate(all="ignore")
def suggest(
    release: Release, duty: DutyValues, candidate: Candidate, units: Mapping[str, Unit]
) -> list[Suggestion]:
    """At most one suggestion for each of the inputs in `units`; the least change comes first."""
    blocking = [
        finding.rule
        for finding in candidate.findings
        if finding.outcome not in MET and finding.rule.severity != "advise"
    ]
    found = []
    for name, unit in units.items() if blocking else ():
        if name not in duty.values:
            continue
        varied = varied_input(release, name)
        if all(rule in varied.judges for rule in blocking):
            search = _Search(release, duty, candidate.row, varied, unit)
            if (number := search.nearest(blocking)) is not None:
                change = abs(number / search.own - 1) if search.own else inf
                found.append(Suggestion(name, number, unit, change))
    return sorted(found, key=lambda suggestion: suggestion.change)


class _Search:
    """One candidate against the values of one varied, which are numbers of `unit`."""

    def __init__(
        self, release: Release, duty: DutyValues, row: int, varied: VariedInput, unit: Unit
    ) -> None:
        self._release, self._duty, self._row = release, duty, row
        self._varied, self._unit = varied, unit
        self.own: float = unit.from_base(duty.values[varied.name])

    def nearest(self, blocking: list[Rule]) -> float | None:
        """The rules that do not read the varied input are not judged again: they cannot change."""
        for numbers, values in self._stages():
            column = self._scope(Column(Grouping.apart(len(values)), values))
            left, stopping = np.ones(len(values), bool), blocking
            while left.any() and all(_sift(left, rule, column) for rule in stopping):
                checkpoint()
                index = np.where(left, np.abs(numbers - self.own), inf).argmin()
                alone = self._scope(values.item(index))
                judges = self._varied.judges.items()
                stopping = [rule for rule, judge in judges if judge.state(alone) not in MET]
                if not stopping:
                    if not self._refused(alone.duty):
                        return float(numbers[index])
                    left &= np.logical_not(self._refused(column.duty))
                left[index] = False
                blocking = stopping + blocking
        return None

    def _stages(self) -> Iterator[tuple[Array, Array]]:
        """The numbers to try, with their values in base units."""
        declared, centre = self._release.rulebook.inputs[self._varied.name], self.own or 1.0
        numbers, values = _grid(self._unit, declared.minimum, declared.above, declared.maximum)
        start = numbers.searchsorted(centre / REACH)
        # All below twice the duty's value are nearer than the rest, and mostly hold the answer.
        middle, end = numbers.searchsorted([2 * centre, centre * REACH], "right")
        for stage in slice(start, middle), slice(middle, end):
            yield numbers[stage], values[stage]

    def _scope(self, value: Value) -> Scope:
        duty = moved(self._release, self._duty, self._varied, value)
        return Scope(self._release.candidates.cache, duty, self._row)

    def _refused(self, duty: DutyValues) -> Value:
        """Where a request with this duty would contradict itself."""
        scope = Scope(self._release.candidates.cache, DutyValues(stated(duty), duty.given))
        return sum(_truth(one.condition, scope) == 1 for one in self._release.rulebook.refusals)


def _sift(left: Array, rule: Rule, scope: Scope) -> bool:
    """Strikes the values at which a rule stops the candidate, and says whether any is left."""
    applies = _truth(rule.when.node, scope) if rule.when else 1.0
    left &= (applies == 0) | (applies * _truth(rule.require.node, scope) == 1)
    return bool(left.any())


def _truth(condition: Node, scope: Scope) -> Value:
    """1, 0 or NaN, or an array of them."""
    truth = condition.evaluate(scope)
    return truth.values if type(truth) is Column else truth


@lru_cache(64)
def _grid(unit: Unit, minimum: float, above: float, maximum: float) -> tuple[Array, Array]:
    """The three-digit numbers from 1e-12 to 1e15 in an input's range, and their base values."""
    digits = np.arange(100.0, 1000.0)
    # Dividing by a power of ten, unlike multiplying by its inverse, gives the nearest double.
    decades = [digits * 10.0**e if e >= 0 else digits / 10.0**-e for e in range(-14, 13)]
    numbers = np.concatenate(decades)
    values = (numbers - unit.zero) * unit.scale
    allowed = (values >= minimum) & (values > above) & (values <= maximum)
    return numbers[allowed], values[allowed]
