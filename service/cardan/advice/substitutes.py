"""Finds what can replace a part: its bores and length become a duty, which the rules judge."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np

from cardan.cancellation import checkpoint
from cardan.engine.judges import NOT_APPLICABLE, RuleJudge
from cardan.language.columns import Array, Value, each, single, spread
from cardan.language.members import Members
from cardan.language.nodes import Node
from cardan.language.scope import DUTY, NO_DUTY, DutyValues, Scope
from cardan.selection import ranking
from cardan.selection.candidates import sort_key
from cardan.selection.decisions import Candidate, explain
from cardan.selection.duties import complete, in_each_case
from cardan.selection.filters import Filters, matching
from cardan.selection.nearness import worst_ratio
from cardan.selection.release import Release
from cardan.selection.varied_inputs import inputs_of, stated
from cardan.selection.verdicts import Judged, Verdict, score, verdict_of

NEAREST = 5
# The sizes by which two parts are more or less alike.
SHAPE = ("outside_diameter", "length")

# One way in which the original may have been made: a value for each input that it implies.
Variant = Mapping[str, Value]


@dataclass(frozen=True)
class Original:
    """The part to replace. `options` has the values that each input may have, such as its bores.

    `shape` has its sizes, `unknown` names the inputs that it should give and does not,
    and `row` is its candidate if it is in the catalogue.
    `measured` has, for each input that was measured on a worn part, each candidate's own sizes.
    """

    options: Mapping[str, Sequence[Value]]
    shape: Sequence[float]
    unknown: Sequence[str] = ()
    row: int | None = None
    measured: Mapping[str, Node] = field(default_factory=dict)

    def variants(self) -> list[Variant]:
        every = product(*self.options.values())
        return [dict(zip(self.options, values, strict=True)) for values in every]


class Substitute(NamedTuple):
    """`fit` is the verdict of the rules of fit alone.

    `variants` are those of the original that it replaces best, and `duty` is made from the first.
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
def original_at(release: Release, duty: DutyValues, row: int) -> Original:
    """A candidate as the part to replace. An input that the duty states is not taken from it."""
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
    return Original(options, shape, unknown, row)


def is_duty(release: Release, inputs: Collection[str]) -> bool:
    """Whether some inputs say more than the rules of fit can judge."""
    of_fit = frozenset().union(*(inputs_of(judge.rule) for judge in _rules_of_fit(release)))
    return not (of_fit - release.rulebook.essential_inputs).issuperset(inputs)


@np.errstate(all="ignore")
def find(
    release: Release,
    duty: DutyValues,
    original: Original,
    filters: Filters,
    *,
    whole_duty: bool,
    limit: int,
    inch: bool,
) -> Found:
    """Without `whole_duty`, only the fit is judged."""
    candidates, of_fit, variants = release.candidates, _rules_of_fit(release), original.variants()
    judges = release.judges if whole_duty else of_fit
    keys = np.empty((len(variants), candidates.count), np.int64)
    misfit = np.full(candidates.count, np.inf)
    for index, variant in enumerate(variants):
        checkpoint()
        scope = _scope_for(release, duty, original, variant, None)
        trace = [Judged(judge, judge.state(scope)) for judge in judges]
        included = matching(release, scope, filters)
        nearness = ranking.nearness(
            score(trace), worst_ratio(trace, scope), included, candidates.whole
        )
        keys[index] = spread(nearness, candidates.count)
        misfit = np.fmin(misfit, spread(worst_ratio(trace, scope, 1.0), candidates.count))
    if original.row is not None:
        keys[:, candidates.part_of == candidates.part_of[original.row]] = ranking.EXCLUDED
    key, unlikeness = keys.min(axis=0), _unlikeness(release, original)
    is_best = keys == key
    order = np.lexsort((unlikeness, -is_best.sum(axis=0), key))
    total, excluded = key[order].searchsorted([ranking.REJECTED, ranking.EXCLUDED]).tolist()

    def substitute(row: int) -> Substitute:
        best = [variants[index] for index in is_best[:, row].nonzero()[0]]
        scope = _scope_for(release, duty, original, best[0], row)
        trace = [Judged(judge, judge.state(scope)) for judge in judges]
        fit_score = score([judged for judged in trace if judged.judge in of_fit])
        fit = Verdict(single(verdict_of(fit_score)))
        if original.unknown:
            fit = max(fit, Verdict.NEEDS_REVIEW)
        (candidate,) = explain(release, scope, trace, np.array([row]), score(trace), inch=inch)
        return Substitute(candidate, fit, best, scope.duty)

    found = [substitute(row) for row in order[:total][:limit].tolist()]
    wanted = 0 if any(one.fit is Verdict.ACCEPTED for one in found) else NEAREST
    # Of those that will not do, the most like the original in size are worth a look.
    others = order[total:excluded]
    others = others[sort_key(unlikeness * misfit)[others].argsort(kind="stable")]
    return Found(found, total, list(map(substitute, others[:wanted].tolist())))


def _scope_for(
    release: Release, duty: DutyValues, original: Original, variant: Variant, row: int | None
) -> Scope:
    """The duty of a variant, for one candidate or for all.

    A measurement that lies close to a candidate's own size counts as that size.
    """
    cache, values = release.candidates.cache, dict(variant)
    for name, sizes in original.measured.items():
        counted_as = partial(as_size, variant[name], allowance(release, variant[name]))
        values[name] = each(counted_as, float, sizes.evaluate(Scope(cache, NO_DUTY, row)))
    filled = in_each_case(release, duty, lambda case: complete(release, values | stated(case)))
    return Scope(cache, filled, row)


def allowance(release: Release, measurement: float) -> float:
    """How far wear and calipers may put a measurement from the size that was made."""
    measuring = release.rulebook.measuring
    return max(measuring.get("length", 0.0), measuring.get("share", 0.0) * measurement)


def as_size(measurement: float, within: float, sizes: Value) -> float:
    """The nearest of some sizes, if it is near enough, and else the measurement itself."""
    ends = [end for ends in Members.of([sizes]).ranges for end in ends]
    nearest: float = min(ends, key=lambda end: abs(end - measurement), default=measurement)
    # The allowance is for the noise of converting units.
    return nearest if abs(nearest - measurement) <= within * (1 + 1e-9) else measurement


def _unlikeness(release: Release, original: Original) -> Array:
    """By how many times each candidate differs from the original in shape; NaN if unknown."""
    scope, count = Scope(release.candidates.cache, NO_DUTY), release.candidates.count
    times = np.ones(count)
    for name, own in zip(SHAPE, original.shape, strict=True):
        if own > 0:
            ratio = spread(release.rulebook.answer_fields[name].evaluate(scope), count) / own
            times *= np.maximum(ratio, 1 / ratio)
    return sort_key(times)


def _rules_of_fit(release: Release) -> list[RuleJudge]:
    """The rules that read no duty, and those that need no load and judge an original's sizes."""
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
