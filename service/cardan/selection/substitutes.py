"""Finds what can replace a part: the place that it leaves becomes a duty, which the rules judge."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, product
from typing import NamedTuple

import numpy as np

from cardan.engine.judges import NOT_APPLICABLE, RuleJudge
from cardan.language.columns import Value, spread
from cardan.language.members import Members
from cardan.language.scope import DUTY, Duty, Scope
from cardan.selection import ranking
from cardan.selection.decisions import Candidate, explain, matching
from cardan.selection.duties import complete
from cardan.selection.release import Release
from cardan.selection.verdicts import Judged, Verdict, score, verdict_of, worst_margin

NEAREST = 5
MAX_PLACES = 24


@dataclass(frozen=True)
class Place:
    """The values to try for each input that the original implies, and the unknown inputs."""

    options: Mapping[str, Sequence[Value]]
    unknown: Sequence[str] = ()


class Substitute(NamedTuple):
    """`fit` is the verdict of the rules of fit alone, and `duty` is what it was judged against."""

    candidate: Candidate
    fit: Verdict
    duty: Duty


@np.errstate(all="ignore")
def place_of(release: Release, duty: Duty, row: int) -> Place:
    """The place that a candidate leaves, as far as the duty does not describe it."""
    scope = Scope(release.candidates.joints, duty, row)
    options, unknown = {}, []
    for name, node in release.rulebook.substitutes.items():
        if name not in duty.values:
            members = Members.of([node.evaluate(scope)])
            if members.ranges:
                options[name] = [low for low, _ in members.ranges]
            elif not members.complete:
                unknown.append(name)
    return Place(options, unknown)


@np.errstate(all="ignore")
def find(
    release: Release,
    stated: Mapping[str, Value],
    place: Place,
    filters: Mapping[str, Collection[str]],
    *,
    original: int | None,
    whole_duty: bool,
    limit: int,
) -> tuple[list[Substitute], list[Substitute]]:
    """The substitutes, and the nearest others. Without `whole_duty`, only the fit is judged."""
    candidates = release.candidates
    of_fit = _rules_of_fit(release)
    trials, keys = [], []
    for implied in _combinations(place):
        scope = Scope(candidates.joints, complete(release, {**implied, **stated}))
        trace = [Judged(j, j.state(scope)) for j in (release.judges if whole_duty else of_fit)]
        included = matching(scope, filters)
        nearness = ranking.nearness(
            score(trace), worst_margin(trace, scope), included, candidates.whole
        )
        trials.append((scope, trace))
        keys.append(spread(nearness, candidates.count))
    best, key = np.argmin(keys, axis=0), np.min(keys, axis=0)
    if original is not None:
        key[candidates.part_of == candidates.part_of[original]] = ranking.EXCLUDED
    order = key.argsort(kind="stable")
    rejected, excluded = key[order].searchsorted([ranking.REJECTED, ranking.EXCLUDED])

    def substitute(row: int) -> Substitute:
        scope, trace = trials[best[row]]
        alone = Scope(scope.joints, scope.duty, row)
        fit = Verdict(verdict_of(score([Judged(j, j.state(alone)) for j in of_fit])))
        (candidate,) = explain(release, scope, trace, np.array([row]), score(trace))
        return Substitute(candidate, max(fit, Verdict(bool(place.unknown))), scope.duty)

    found = [substitute(row) for row in order[:rejected][:limit].tolist()]
    if any(one.fit is Verdict.ACCEPTED for one in found):
        return found, []
    return found, [substitute(row) for row in order[rejected:excluded][:NEAREST].tolist()]


def _combinations(place: Place) -> Iterator[dict[str, Value]]:
    for values in islice(product(*place.options.values()), MAX_PLACES):
        yield dict(zip(place.options, values, strict=True))


def _rules_of_fit(release: Release) -> list[RuleJudge]:
    """The rules that read no duty, and those that a place switches on and that need no load."""
    rulebook = release.rulebook
    empty = Scope(release.candidates.joints, complete(release, {}))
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
