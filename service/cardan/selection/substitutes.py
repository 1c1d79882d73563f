"""Finds what can replace a part: the place that it leaves becomes a duty, which the rules judge."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from cardan.cancellation import checkpoint
from cardan.engine.judges import NOT_APPLICABLE, RuleJudge
from cardan.language.columns import Array, Value, spread
from cardan.language.members import Members
from cardan.language.scope import DUTY, NO_DUTY, DutyValues, Scope
from cardan.selection import ranking
from cardan.selection.candidates import sort_key
from cardan.selection.decisions import Candidate, explain, matching
from cardan.selection.duties import complete
from cardan.selection.release import Release
from cardan.selection.varied_inputs import inputs_of
from cardan.selection.verdicts import Judged, Verdict, score, verdict_of, worst_margin

NEAREST = 5
# The figures by which two parts are more or less alike.
SHAPE = ("outside_diameter", "length")

# One way in which the original may have been made: a value for each input that it implies.
Variant = Mapping[str, Value]


@dataclass(frozen=True)
class Place:
    """The values that each input implied by the original may have, and the unknown inputs.

    `shape` has the original's figures, and `row` is its candidate if it is in the catalogue.
    """

    options: Mapping[str, Sequence[Value]]
    shape: Sequence[float]
    unknown: Sequence[str] = ()
    row: int | None = None

    def variants(self) -> list[Variant]:
        every = product(*self.options.values())
        return [dict(zip(self.options, values, strict=True)) for values in every]


class Substitute(NamedTuple):
    """`fit` is the verdict of the rules of fit alone.

    It does best in the place of the `variants`, and `duty` is what the first of them made.
    """

    candidate: Candidate
    fit: Verdict
    variants: Sequence[Variant]
    duty: DutyValues


class Found(NamedTuple):
    """The first of `total` substitutes and, if none of them surely fits, the nearest others."""

    substitutes: Sequence[Substitute]
    total: int
    nearest: Sequence[Substitute]


@np.errstate(all="ignore")
def place_of(release: Release, duty: DutyValues, row: int) -> Place:
    """The place that a candidate leaves, as far as the duty does not describe it."""
    scope = Scope(release.candidates.cache, duty, row)
    options, unknown = {}, []
    for name, node in release.rulebook.substitutes.items():
        if name not in duty.values:
            members = Members.of([node.evaluate(scope)])
            if members.ranges:
                options[name] = sorted({end for ends in members.ranges for end in ends})
            if not members.complete:
                unknown.append(name)
    shape = [release.rulebook.answer_fields[name].evaluate(scope) for name in SHAPE]
    return Place(options, shape, unknown, row)


def is_duty(release: Release, inputs: Collection[str]) -> bool:
    """Whether some inputs say more than the rules of fit can judge."""
    of_fit = frozenset().union(*(inputs_of(judge.rule) for judge in _rules_of_fit(release)))
    return not (of_fit - release.rulebook.essential_inputs).issuperset(inputs)


@np.errstate(all="ignore")
def find(
    release: Release,
    stated: Mapping[str, Value],
    place: Place,
    filters: Mapping[str, Collection[str]],
    *,
    whole_duty: bool,
    limit: int,
) -> Found:
    """Without `whole_duty`, only the fit is judged."""
    candidates, of_fit, variants = release.candidates, _rules_of_fit(release), place.variants()
    trials, keys = [], np.empty((len(variants), candidates.count), np.int64)
    for index, variant in enumerate(variants):
        checkpoint()
        scope = Scope(candidates.cache, complete(release, {**variant, **stated}))
        trace = [Judged(j, j.state(scope)) for j in (release.judges if whole_duty else of_fit)]
        included = matching(scope, filters)
        nearness = ranking.nearness(
            score(trace), worst_margin(trace, scope), included, candidates.whole
        )
        trials.append((scope, trace))
        keys[index] = spread(nearness, candidates.count)
    if place.row is not None:
        keys[:, candidates.part_of == candidates.part_of[place.row]] = ranking.EXCLUDED
    key = keys.min(axis=0)
    is_best = keys == key
    order = np.lexsort((_unlikeness(release, place), -is_best.sum(axis=0), key))
    total, excluded = key[order].searchsorted([ranking.REJECTED, ranking.EXCLUDED]).tolist()

    def substitute(row: int) -> Substitute:
        best = is_best[:, row].nonzero()[0].tolist()
        scope, trace = trials[best[0]]
        alone = Scope(scope.cache, scope.duty, row)
        fit = Verdict(verdict_of(score([Judged(j, j.state(alone)) for j in of_fit])))
        if place.unknown:
            fit = max(fit, Verdict.NEEDS_REVIEW)
        (candidate,) = explain(release, scope, trace, np.array([row]), score(trace))
        return Substitute(candidate, fit, [variants[index] for index in best], scope.duty)

    found = [substitute(row) for row in order[:total][:limit].tolist()]
    wanted = 0 if any(one.fit is Verdict.ACCEPTED for one in found) else NEAREST
    return Found(found, total, list(map(substitute, order[total:excluded][:wanted].tolist())))


def _unlikeness(release: Release, place: Place) -> Array:
    """By how many times each candidate differs from the original in shape; NaN if unknown."""
    scope, count = Scope(release.candidates.cache, NO_DUTY), release.candidates.count
    times = np.ones(count)
    for name, own in zip(SHAPE, place.shape, strict=True):
        if own > 0:
            ratio = spread(release.rulebook.answer_fields[name].evaluate(scope), count) / own
            times *= np.maximum(ratio, 1 / ratio)
    return sort_key(times)


def _rules_of_fit(release: Release) -> list[RuleJudge]:
    """The rules that read no duty, and those that a place switches on and that need no load."""
    rulebook = release.rulebook
    empty = Scope(release.candidates.cache, complete(release, {}))
    judges = []
    for judge in release.judges:
        when, require = judge.rule.when, judge.rule.require
        if not (require.reads | (when.reads if when else 0)) & DUTY or (
            when
            and when.node.guards & rulebook.substitutes.keys()
            and not require.node.inputs & rulebook.essential_inputs
            and judge.state(empty) == NOT_APPLICABLE
        ):
            judges.append(judge)
    return judges
