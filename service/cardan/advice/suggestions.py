"""What would pass: the nearest value of one input at which a candidate is accepted.

Rules need not be monotonic, so nothing is bisected here. Every value of three significant digits
within a factor of REACH goes, as one column, through the conditions of the rules that stop the
candidate. That only sifts. The engine then judges the nearest value that is left, as a check would,
and if a further rule stops that one, the column goes through that rule too.

Bores are few, so each that the joint offers is simply judged. So is the same duty made to order.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

import numpy as np

from cardan.cancellation import checkpoint
from cardan.engine.judges import RuleJudge
from cardan.language.columns import Array, Column, Grouping, Value
from cardan.language.members import Members
from cardan.language.nodes import Node
from cardan.language.scope import DutyValues, Scope
from cardan.rulebook.rules import Rule
from cardan.selection.decisions import Candidate
from cardan.selection.duties import refusals
from cardan.selection.order_texts import BORE_DIGITS
from cardan.selection.release import Release
from cardan.selection.varied_inputs import VariedInput, moved, stated, varied_input
from cardan.selection.verdicts import MET
from cardan.units import Unit

REACH = 1000
BORES = ("input_bore", "output_bore")
MADE_TO_ORDER = "made_to_order"


class Suggestion(NamedTuple):
    """Sets an input to `number` of `unit`; with no unit, it sets a flag.

    `old_number` is the duty's own. With `both_bores`, the other end takes the same bore.
    """

    name: str
    number: float = 1.0
    unit: Unit | None = None
    old_number: float = 1.0
    both_bores: bool = False

    @property
    def change(self) -> float:
        """Its distance from the duty's value, over that value."""
        return abs(self.number / self.old_number - 1) if self.old_number else inf

    @property
    def factor(self) -> float:
        """How many times larger or smaller than the duty's value it is."""
        low, high = sorted((self.number, self.old_number))
        return high / low if low else inf


@dataclass(frozen=True)
class Suggester:
    """Tries changes of one duty. Each input in `units` may change by the factor `reach`."""

    release: Release
    duty: DutyValues
    units: Mapping[str, Unit]
    reach: float = REACH

    @np.errstate(all="ignore")
    def suggest(self, candidate: Candidate) -> list[Suggestion]:
        """Changed numbers, the least change first; then other bores; then made to order."""
        row, stopping = candidate.row, [finding.rule for finding in candidate.stopping_findings]
        if not stopping:
            return []
        tried = (self.other_figure(row, stopping, name) for name in self.units if name not in BORES)
        numeric = sorted(filter(None, tried), key=lambda suggestion: suggestion.change)
        others = self.other_bores(row, stopping), self._made_to_order(row, stopping)
        return [*numeric, *filter(None, others)]

    def other_figure(self, row: int, stopping: list[Rule], name: str) -> Suggestion | None:
        """The nearest value of an input at which a candidate, now stopped, is accepted."""
        varied = varied_input(self.release, name)
        if all(rule in varied.judges for rule in stopping):
            search = _Search(self.release, self.duty, row, varied, self.units[name], self.reach)
            number = search.nearest(stopping)
            if number is not None:
                return Suggestion(name, number, self.units[name], search.own)
        return None

    def other_bores(self, row: int, stopping: list[Rule]) -> Suggestion | None:
        """The nearest bore that gets it accepted: at both ends if they are alike, else at one."""
        if not self.units.keys() >= set(BORES) or not self._all_read(stopping, BORES):
            return None
        first, second = (self.duty.values[name] for name in BORES)
        tried = []
        # A part whose ends differ needs one end changed, though the shafts are alike.
        ends = [(name, False) for name in BORES if first != second or self._is_one_end(stopping)]
        for name, both in ends or [(BORES[0], True)]:
            unit = self.units[name]
            old = unit.from_base(self.duty.values[name])
            for size in self._sizes_on_offer(row, stopping):
                number = float(f"{unit.from_base(size):.{BORE_DIGITS}g}")
                tried.append(Suggestion(name, number, unit, old, both_bores=both))
        for suggestion in sorted(tried, key=lambda one: (one.factor, one.name, one.number)):
            size = suggestion.number * self.units[suggestion.name].scale
            if self._is_accepted(row, BORES if suggestion.both_bores else [suggestion.name], size):
                return suggestion
        return None

    def _made_to_order(self, row: int, stopping: list[Rule]) -> Suggestion | None:
        declared, names = self.release.rulebook.inputs.get(MADE_TO_ORDER), [MADE_TO_ORDER]
        if declared and declared.kind == "flag" and self._all_read(stopping, names):
            return Suggestion(MADE_TO_ORDER) if self._is_accepted(row, names, 1.0) else None
        return None

    def _sizes_on_offer(self, row: int, stopping: list[Rule]) -> set[float]:
        """The members of each list that a stopping rule looks for a bore in."""
        scope = Scope(self.release.candidates.cache, self.duty, row)
        lists = [
            clause.comparison.operands[1].evaluate(scope)
            for rule in stopping
            for clause in rule.require.clauses
            if clause.is_among_figures and clause.comparison.operands[0].inputs & set(BORES)
        ]
        return {end for ends in Members.of(lists).ranges for end in ends if end > 0}

    def _is_one_end(self, stopping: list[Rule]) -> bool:
        """Whether a stopping rule looks for one bore in a list that the other bore decides."""
        return any(
            clause.is_among_figures and clause.comparison.operands[1].inputs & set(BORES)
            for rule in stopping
            for clause in rule.require.clauses
        )

    def _all_read(self, rules: list[Rule], names: Sequence[str]) -> bool:
        varied = [varied_input(self.release, name) for name in names]
        return all(any(rule in one.judges for one in varied) for rule in rules)

    def _is_accepted(self, row: int, names: Sequence[str], value: float) -> bool:
        """Whether a candidate is accepted once some inputs all take a value."""
        duty = self.duty
        judges: dict[Rule, RuleJudge] = {}
        for varied in (varied_input(self.release, name) for name in names):
            duty = moved(self.release, duty, varied, value)
            judges.update(varied.judges)
        scope = Scope(self.release.candidates.cache, duty, row)
        is_met = all(judge.state(scope) in MET for judge in judges.values())
        return is_met and not refusals(self.release, stated(duty))


class _Search:
    """One candidate against the values of one input, which are numbers of `unit`."""

    def __init__(
        self,
        release: Release,
        duty: DutyValues,
        row: int,
        varied: VariedInput,
        unit: Unit,
        reach: float,
    ) -> None:
        self._release, self._duty, self._row = release, duty, row
        self._varied, self._unit, self._reach = varied, unit, reach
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
        numbers, values = self._release.cache(
            _grid, self._unit, declared.minimum, declared.above, declared.maximum
        )
        start = numbers.searchsorted(centre / self._reach)
        # All below twice the duty's value are nearer than the rest, and mostly hold the answer.
        middle, end = numbers.searchsorted([2 * centre, centre * self._reach], "right")
        for stage in slice(start, middle), slice(middle, end):
            if stage.start < stage.stop:
                yield numbers[stage], values[stage]

    def _scope(self, value: Value) -> Scope:
        duty = moved(self._release, self._duty, self._varied, value)
        return Scope(self._release.candidates.cache, duty, self._row)

    def _refused(self, duty: DutyValues) -> Value:
        """Where a request with this duty would contradict itself."""
        scope = Scope(self._release.candidates.cache, DutyValues(stated(duty), duty.given))
        return sum(_truth(one.condition, scope) == 1 for one in self._release.rulebook.refusals)


def _sift(left: Array, rule: Rule, scope: Scope) -> bool:
    """Clears `left` for each value at which a rule stops the candidate. True if any remains."""
    applies = _truth(rule.when.node, scope) if rule.when else 1.0
    left &= (applies == 0) | (applies * _truth(rule.require.node, scope) == 1)
    return bool(left.any())


def _truth(condition: Node, scope: Scope) -> Value:
    """1, 0 or NaN, or an array of them."""
    truth = condition.evaluate(scope)
    return truth.values if type(truth) is Column else truth


def _grid(unit: Unit, minimum: float, above: float, maximum: float) -> tuple[Array, Array]:
    """The three-digit numbers from 1e-12 to 1e15 in an input's range, and their base values.

    A release keeps one grid, of at most 400 KB, for each input and unit that is varied.
    """
    digits = np.arange(100.0, 1000.0)
    # Dividing by a power of ten, unlike multiplying by its inverse, gives the nearest double.
    decades = [digits * 10.0**e if e >= 0 else digits / 10.0**-e for e in range(-14, 13)]
    numbers = np.concatenate(decades)
    values = (numbers - unit.zero) * unit.scale
    allowed = (values >= minimum) & (values > above) & (values <= maximum)
    return numbers[allowed], values[allowed]
