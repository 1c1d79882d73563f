"""Selects among all the candidates, or checks one."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from cardan.engine.judges import FAIL, NOT_APPLICABLE, PASS
from cardan.language.columns import Column, Rows, Value, both, choose, distinct, each, listed
from cardan.language.scope import DutyValues, Scope
from cardan.rulebook.loading import SIZES
from cardan.rulebook.rules import Rule
from cardan.selection import ranking
from cardan.selection.candidates import sort_key
from cardan.selection.findings import Finding, deciding, finding_of, findings_of, precedence
from cardan.selection.order_codes import write_codes
from cardan.selection.release import Release
from cardan.selection.steps import Calculation, Step
from cardan.selection.verdicts import (
    MET,
    Judged,
    Verdict,
    judge_all,
    score,
    stopping,
    utilisation,
    verdict_of,
    worst_margin,
)

ORDER_KEYS = (*SIZES, "utilisation", "part_number")


@dataclass(frozen=True)
class Query:
    """Which candidates to consider, and which page of each list to explain.

    `filters` has the texts allowed for some attributes; `order` has keys, each true if descending.
    """

    filters: Mapping[str, Collection[str]] = field(default_factory=dict)
    order: Sequence[tuple[str, bool]] = ()
    start: int = 0
    size: int = 200


class Candidate(NamedTuple):
    """A judged candidate; `row` is its number in the release. An unknown figure is None."""

    row: int
    verdict: Verdict
    order_code: str
    utilisation: float | None
    working_angle: float | None
    fluctuation: float | None
    findings: Sequence[Finding]


class Tally(NamedTuple):
    """How many candidates one rule stopped."""

    rule: Rule
    failed: int
    unknown: int


@dataclass(frozen=True)
class Selection:
    """One page of the three lists, end to end, with the totals by verdict and by rule."""

    candidates: Sequence[Candidate]
    totals: Sequence[int]
    tallies: Sequence[Tally]


@dataclass(frozen=True)
class Checked:
    """One candidate with a finding for every rule, and the steps behind each of them."""

    candidate: Candidate
    steps: Sequence[Sequence[Step]]


@np.errstate(all="ignore")
def select(release: Release, duty: DutyValues, query: Query) -> Selection:
    """Holds every candidate against every rule, and explains those on one page."""
    candidates = release.candidates
    scope = Scope(candidates.cache, duty)
    trace = judge_all(release, scope)
    included = matching(scope, query.filters)
    stoppers = stopping(trace)
    scores = score(stoppers)
    keys = ranking.nearness(scores, worst_margin(stoppers, scope), included, candidates.whole)
    end = query.start + query.size
    accepted, *others = ranking.heads(keys, [candidates.count if query.order else end, end, end])
    if query.order:
        accepted = _reorder(release, scope, trace, accepted, query.order)
    rows = np.concatenate([head[query.start : end] for head in (accepted, *others)])
    page = explain(release, scope, trace, rows, scores)
    return Selection(page, ranking.totals(keys), _tallies(release, stoppers, included))


@np.errstate(all="ignore")
def check(release: Release, duty: DutyValues, row: int, *, inch: bool = False) -> Checked:
    """Holds one candidate against every rule. `inch` is for the working of its steps."""
    scope = Scope(release.candidates.cache, duty, row)
    trace = sorted(judge_all(release, scope), key=lambda j: precedence(j.judge.rule, j.state))
    findings = [finding_of(judge, state, scope) for judge, state in trace]
    calculation = Calculation(scope, inch=inch)
    steps = [
        calculation.steps(clause.comparison for clause in deciding(judge, state).condition.clauses)
        if state != NOT_APPLICABLE
        else []
        for judge, state in trace
    ]
    (candidate,) = _candidates(release, scope, trace, score(trace), np.array([row]), [findings])
    return Checked(candidate, steps)


def explain(
    release: Release, scope: Scope, trace: Sequence[Judged], rows: Rows, scores: Value
) -> list[Candidate]:
    """Some of the judged candidates, each with its failed and unknown findings."""
    return _candidates(release, scope, trace, scores, rows, _page_findings(trace, scope, rows))


def matching(scope: Scope, filters: Mapping[str, Collection[str]]) -> Value:
    """A mask of the candidates that pass the filters."""
    included: Value = True
    for name, allowed in filters.items():
        included = both(included, each(allowed.__contains__, bool, scope.attribute(name)))
    return included


def _candidates(
    release: Release,
    scope: Scope,
    trace: Sequence[Judged],
    scores: Value,
    rows: Rows,
    findings: Sequence[Sequence[Finding]],
) -> list[Candidate]:
    figures, verdicts = release.rulebook.answer_fields, tuple(Verdict)
    return list(
        map(
            Candidate,
            rows.tolist(),
            [verdicts[verdict] for verdict in listed(verdict_of(scores), rows)],
            write_codes(release, scope, rows),
            listed(utilisation(trace, scope), rows),
            listed(figures["working_angle"].evaluate(scope), rows),
            listed(figures["fluctuation"].evaluate(scope), rows),
            findings,
        )
    )


def _page_findings(trace: Sequence[Judged], scope: Scope, rows: Rows) -> list[list[Finding]]:
    batches = [
        (judge, present, state)
        for judge, state in trace
        for present in distinct(state)
        if present not in MET
    ]
    findings: list[list[Finding]] = [[] for _ in range(len(rows))]
    for judge, present, state in sorted(batches, key=lambda b: precedence(b[0].rule, b[1])):
        states = state.take(rows) if type(state) is Column else np.full(len(rows), state)
        if len(positions := (states == present).nonzero()[0]):
            made = findings_of(judge, present, scope, rows[positions])
            for position, finding in zip(positions.tolist(), made, strict=True):
                findings[position].append(finding)
    return findings


def _tallies(release: Release, stoppers: Sequence[Judged], included: Value) -> list[Tally]:
    whole, tallies = release.candidates.whole, []
    for judge, state in stoppers:
        counted = choose(included, state, PASS, int)
        if type(counted) is not Column:
            counted = Column(whole, np.array([counted]))
        counts = np.bincount(counted.values, counted.grouping.counts, minlength=5).tolist()
        if stopped := int(sum(counts) - counts[PASS] - counts[NOT_APPLICABLE]):
            tallies.append(Tally(judge.rule, int(counts[FAIL]), stopped - int(counts[FAIL])))
    return sorted(tallies, key=lambda tally: -tally.failed - tally.unknown)


def _reorder(
    release: Release,
    scope: Scope,
    trace: Sequence[Judged],
    rows: Rows,
    order: Sequence[tuple[str, bool]],
) -> Rows:
    keys = []
    for name, descending in reversed(order):
        if name == "part_number":
            key = release.catalog.parts.number_ranks[release.candidates.part_of[rows]]
        else:
            figures = release.rulebook.answer_fields
            value = figures[name].evaluate(scope) if name in figures else utilisation(trace, scope)
            key = sort_key(value.take(rows) if type(value) is Column else np.full(len(rows), value))
        keys.append(-key if descending else key)
    return rows[np.lexsort(keys)]
