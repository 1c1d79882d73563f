"""A candidate's verdicts over a grid of two inputs, with the rule that governs each point."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import floor, log10
from typing import NamedTuple

import numpy as np

from cardan.engine.judges import UNDECIDED
from cardan.language.columns import Array, Column, Grouping, Value, equals, spread
from cardan.language.scope import DutyValues, Scope
from cardan.selection.findings import precedence
from cardan.selection.release import Release
from cardan.selection.varied_inputs import moved, stated, varied_input
from cardan.selection.verdicts import Verdict, judge_all, score, stopping, verdict_of

ACROSS_STEPS, UP_STEPS = 400, 100
NO_RULE = -1
# Where the default ranges are looked for. They only frame the chart, and decide nothing.
_ACROSS_SURVEY = np.geomspace(1, 100_000, 101)
_UP_SURVEY = np.concatenate([[0, 0.5, 1, 2], np.arange(5.0, 181, 5)])


class Band(NamedTuple):
    """Equal points side by side in a row. `rule` is an index into the rules, or NO_RULE."""

    low: float
    high: float
    verdict: Verdict
    rule: int


@dataclass(frozen=True)
class Envelope:
    """`verdicts` and `rules` have a row for each of `up`, and a column for each of `across`.

    `corner` is the duty at the last of both. A point whose duty contradicts itself, so that a check
    would refuse it, is rejected by NO_RULE; `refused` names the inputs at fault.
    """

    corner: DutyValues
    across: Array
    up: Array
    verdicts: Array
    rules: Array
    refused: Sequence[str]

    def bands(self, index: int) -> Iterator[Band]:
        verdicts, rules = self.verdicts[index], self.rules[index]
        starts = [0, *(np.flatnonzero(np.diff(verdicts) | np.diff(rules)) + 1).tolist()]
        for start, end in zip(starts, [*starts[1:], len(verdicts)], strict=True):
            low, high = self.across.item(start), self.across.item(end - 1)
            yield Band(low, high, Verdict(verdicts[start]), rules.item(start))

    def edges(self) -> dict[tuple[Verdict, Verdict, int], list[tuple[float, float]]]:
        """The (up, across) points beside a worse one, by the two verdicts and the rule."""
        points: dict[tuple[Verdict, Verdict, int], set[tuple[float, float]]] = defaultdict(set)
        verdicts, rules = (np.pad(grid, 1, "edge") for grid in (self.verdicts, self.rules))
        height, width = self.verdicts.shape
        for down, right in ((0, 1), (2, 1), (1, 0), (1, 2)):
            beside = np.s_[down : down + height, right : right + width]
            for cell in map(tuple, np.argwhere(verdicts[beside] > self.verdicts)):
                sides = Verdict(self.verdicts[cell]), Verdict(verdicts[beside][cell])
                point = self.up.item(cell[0]), self.across.item(cell[1])
                points[*sides, int(rules[beside][cell])].add(point)
        return {key: sorted(points[key]) for key in sorted(points) if key[2] != NO_RULE}


@np.errstate(all="ignore")
def envelope(
    release: Release,
    duty: DutyValues,
    row: int,
    axes: tuple[str, str],
    ends: tuple[float | None, float | None],
) -> Envelope:
    """`axes` are the inputs across and up. Each runs from 0 to its end, which is found if None."""
    across_end, up_end = ends
    if across_end is None or up_end is None:
        survey = _judge(release, duty, row, axes, _ACROSS_SURVEY, _UP_SURVEY)
        # Reviews may reach without end, as when a rating is unknown; then they frame nothing.
        usable = survey.verdicts < Verdict.REJECTED
        if usable[:, -1].any() or usable[-1].any():
            usable = survey.verdicts == Verdict.ACCEPTED
        own_across, own_up = (duty.values.get(name, 0) for name in axes)
        across_end = across_end or _end(survey.across, usable.any(0), own_across, 1000)
        up_end = up_end or _end(survey.up, usable.any(1), own_up, 50)
        up_end = min(up_end, release.rulebook.inputs[axes[1]].maximum)
    across, up = _steps(across_end, ACROSS_STEPS), _steps(up_end, UP_STEPS)
    return _judge(release, duty, row, axes, across, up)


def _judge(
    release: Release, duty: DutyValues, row: int, axes: tuple[str, str], across: Array, up: Array
) -> Envelope:
    count, shape = len(up) * len(across), (len(up), len(across))
    known: dict[bytes, Grouping] = {}
    up_of, across_of = np.divmod(np.arange(count), len(across))
    corner = duty
    for name, value_of, values in zip(axes, (across_of, up_of), (across, up), strict=True):
        varied = varied_input(release, name)
        duty = moved(release, duty, varied, Column(Grouping.of(value_of, known), values))
        corner = moved(release, corner, varied, values.item(-1))
    trace = judge_all(release, Scope(release.candidates.cache, duty, row))
    rules, best = np.full(count, NO_RULE), np.full(count, 3)
    for judge, state in stopping(trace):
        ranks = np.array([precedence(judge.rule, s) for s in range(UNDECIDED + 1)])
        rank = ranks[spread(state, count)]
        rules[rank < best] = release.judges.index(judge)
        best = np.minimum(best, rank)
    verdicts = spread(verdict_of(score(trace)), count)
    refused: list[str] = []
    scope = Scope(release.candidates.cache, DutyValues(stated(duty), duty.given))
    for refusal in release.rulebook.refusals:
        holds = spread(equals(refusal.condition.evaluate(scope), 1), count)
        if holds.any():
            verdicts = np.where(holds, Verdict.REJECTED, verdicts)
            rules[holds] = NO_RULE
            refused += refusal.fields
    return Envelope(corner, across, up, verdicts.reshape(shape), rules.reshape(shape), refused)


def _end(surveyed: Array, usable: Value, own: float, otherwise: float) -> float:
    """Where an axis ends: a round number past the duty's value and past all that is usable."""
    beyond = surveyed.take(usable.nonzero()[0] + 1, mode="clip")
    furthest = max(beyond[-1] if len(beyond) else otherwise, own * 1.1, 1)
    decade = 10.0 ** floor(log10(furthest))
    return next(
        round_ * decade for round_ in (1, 1.2, 2, 4, 5, 6, 8, 10) if round_ * decade >= furthest
    )


def _steps(end: float, count: int) -> Array:
    return np.array([float(f"{step / count * end:.12g}") for step in range(count + 1)])
