"""Selects among all the candidates, or checks one."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from cardan.engine.judges import FAIL, NOT_APPLICABLE, PASS
from cardan.language.columns import (
    Codes,
    Column,
    Mask,
    Numbers,
    Rows,
    choose,
    distinct,
    listed,
    single,
)
from cardan.language.nodes import Node
from cardan.language.scope import DutyValues, Scope
from cardan.rulebook.rules import Rule
from cardan.selection import ranking
from cardan.selection.case_results import CaseResult, case_results
from cardan.selection.filters import Filters, matching
from cardan.selection.findings import Finding, deciding, finding_of, findings_of, precedence
from cardan.selection.nearness import worst_ratio
from cardan.selection.order_by import reorder
from cardan.selection.order_codes import write_codes
from cardan.selection.order_texts import write_order_texts
from cardan.selection.plain import confirm
from cardan.selection.release import Release
from cardan.selection.steps import Calculation, Step
from cardan.selection.verdicts import (
    MET,
    Judged,
    Verdict,
    highest_over_cases,
    judge_all,
    score,
    stopping,
    utilisation,
    verdict_of,
)
from cardan.selection.wording import cached_writer

_VERDICTS = tuple(Verdict)


@dataclass(frozen=True)
class Query:
    """Which candidates to consider, and which page of each list to explain.

    `order` has keys, each true if descending.
    """

    filters: Filters = field(default_factory=Filters)
    order: Sequence[tuple[str, bool]] = ()
    start: int = 0
    size: int = 200
    inch: bool = False
    brief: bool = False


class Candidate(NamedTuple):
    """A judged candidate; `row` is its number in the release. An unknown figure is None."""

    row: int
    verdict: Verdict
    order_code: str
    findings: Sequence[Finding]
    order_text: str = ""
    utilisation: float | None = None
    working_angle: float | None = None
    fluctuation: float | None = None
    life: float | None = None

    @property
    def stopping_findings(self) -> list[Finding]:
        """The findings that keep it from acceptance."""
        return [f for f in self.findings if f.outcome not in MET and f.rule.severity != "advise"]


class Tally(NamedTuple):
    """How many candidates one rule stopped."""

    rule: Rule
    failed: int
    unknown: int


@dataclass(frozen=True)
class Judgement:
    """What every rule says of every candidate for one duty. `keys` put the candidates in order."""

    release: Release
    scope: Scope
    filters: Filters
    included: Mask
    trace: Sequence[Judged]
    stoppers: Sequence[Judged]
    scores: Codes
    keys: Column[int]
    _scopes: dict[int, Scope] = field(default_factory=dict, init=False)

    def scope_of(self, row: int) -> Scope:
        """For what is asked about one candidate alone, which is quicker than for all."""
        return self._scopes.setdefault(row, self.scope.narrowed(row))

    @property
    def not_rejected(self) -> Mask:
        """A mask of the candidates that pass the filters, and are accepted or need review."""
        return Column(self.keys.grouping, self.keys.values < ranking.REJECTED)

    @np.errstate(all="ignore")
    def explain(self, rows: Rows, *, inch: bool) -> list[Candidate]:
        """Some of the candidates, each with its failed and unknown findings."""
        return explain(self.release, self.scope, self.trace, rows, self.scores, inch=inch)

    @np.errstate(all="ignore")
    def outline(self, rows: Rows) -> list[Candidate]:
        """Some of the candidates, with only their verdicts, codes and brief findings."""
        verdicts = map(_VERDICTS.__getitem__, listed(verdict_of(self.scores), rows))
        codes = write_codes(self.release, self.scope, rows)
        findings = _page_findings(self.trace, self.scope, rows, brief=True)
        return list(map(Candidate, rows.tolist(), verdicts, codes, findings))

    def rules_stopping(self, row: int) -> list[Rule]:
        states = ((j.rule, s.at(row) if type(s) is Column else s) for j, s in self.stoppers)
        return [rule for rule, state in states if state not in MET]


@dataclass(frozen=True)
class Selection:
    """One page of the three lists, end to end, with the totals by verdict and by rule."""

    candidates: Sequence[Candidate]
    totals: Sequence[int]
    tallies: Sequence[Tally]
    judgement: Judgement


@dataclass(frozen=True)
class Checked:
    """One candidate with a finding for every rule, and the steps behind each of them."""

    candidate: Candidate
    steps: Sequence[Sequence[Step]]
    cases: Sequence[CaseResult]
    scope: Scope


@np.errstate(all="ignore")
def judge_duty(release: Release, duty: DutyValues, filters: Filters) -> Judgement:
    """Holds every candidate against every rule."""
    scope = Scope(release.candidates.cache, duty)
    trace = judge_all(release, scope)
    included = matching(release, scope, filters)
    stoppers = stopping(trace)
    scores = score(stoppers)
    keys = ranking.nearness(
        scores, worst_ratio(stoppers, scope), included, release.candidates.whole
    )
    return Judgement(release, scope, filters, included, trace, stoppers, scores, keys)


@np.errstate(all="ignore")
def select(release: Release, duty: DutyValues, query: Query) -> Selection:
    """Judges every candidate, and explains those on one page."""
    judgement = judge_duty(release, duty, query.filters)
    end = query.start + query.size
    wanted = [release.candidates.count if query.order else end, end, end]
    accepted, *others = ranking.heads(judgement.keys, wanted)
    if query.order:
        accepted = reorder(release, judgement.scope, judgement.trace, accepted, query.order)
    rows = np.concatenate([head[query.start : end] for head in (accepted, *others)])
    tallies = _tallies(release, judgement.stoppers, judgement.included)
    page = judgement.outline(rows) if query.brief else judgement.explain(rows, inch=query.inch)
    return Selection(page, ranking.totals(judgement.keys), tallies, judgement)


@np.errstate(all="ignore")
def check(release: Release, duty: DutyValues, row: int, *, inch: bool = False) -> Checked:
    """Holds one candidate against every rule. `inch` is for the working of its steps."""
    scope = Scope(release.candidates.cache, duty, row)
    unused = [Judged(judge, NOT_APPLICABLE) for judge in release.judges if judge.rule.is_unused]
    trace = sorted(judge_all(release, scope), key=most_serious_first)
    confirm(release, scope, trace)
    trace += unused
    findings = [finding_of(judge, single(state), scope) for judge, state in trace]
    calculation = Calculation(scope, release.cache(cached_writer), inch=inch)
    steps = [
        calculation.steps(
            (clause.comparison for clause in deciding(judge, single(state)).condition.clauses),
            finding.load_case,
        )
        if state != NOT_APPLICABLE
        else []
        for (judge, state), finding in zip(trace, findings, strict=True)
    ]
    (candidate,) = _candidates(
        release, scope, trace, score(trace), np.array([row]), [findings], inch
    )
    return Checked(candidate, steps, case_results(release, scope, trace), scope)


@np.errstate(all="ignore")
def check_briefly(
    release: Release, duty: DutyValues, row: int, *, inch: bool, is_placed: bool = False
) -> Checked:
    """As `check`, with no steps, and with brief findings of the failed and unknown rules alone.

    The whole rules confirm it only if it is placed on an order.
    """
    scope = Scope(release.candidates.cache, duty, row)
    trace = judge_all(release, scope)
    if is_placed:
        confirm(release, scope, trace)
    unmet = [judged for judged in trace if judged.state not in MET]
    unmet.sort(key=most_serious_first)
    findings = [finding_of(judge, single(state), scope, brief=True) for judge, state in unmet]
    (candidate,) = _candidates(
        release, scope, trace, score(unmet), np.array([row]), [findings], inch
    )
    return Checked(candidate, (), case_results(release, scope, trace), scope)


def most_serious_first(judged: Judged) -> int:
    """A key that sorts the rules judged for one candidate."""
    return precedence(judged.judge.rule, single(judged.state))


def explain(
    release: Release,
    scope: Scope,
    trace: Sequence[Judged],
    rows: Rows,
    scores: Codes,
    *,
    inch: bool,
) -> list[Candidate]:
    """Some of the judged candidates, each with its failed and unknown findings."""
    return _candidates(
        release, scope, trace, scores, rows, _page_findings(trace, scope, rows), inch
    )


def _candidates(
    release: Release,
    scope: Scope,
    trace: Sequence[Judged],
    scores: Codes,
    rows: Rows,
    findings: Sequence[Sequence[Finding]],
    inch: bool,
) -> list[Candidate]:
    answer_fields = release.rulebook.answer_fields
    verdicts = [_VERDICTS[verdict] for verdict in listed(verdict_of(scores), rows)]
    codes, texts = write_codes(release, scope, rows), np.full(len(rows), "", object)
    usable = [place for place, v in enumerate(verdicts) if v is not Verdict.REJECTED]
    if usable:
        own_codes = [codes[place] for place in usable]
        texts[usable] = write_order_texts(release, scope, rows[usable], own_codes, inch=inch)
    return list(
        map(
            Candidate,
            rows.tolist(),
            verdicts,
            codes,
            findings,
            texts,
            listed(highest_over_cases(utilisation, trace, scope), rows),
            listed(_highest(answer_fields["working_angle"], scope), rows),
            listed(_highest(answer_fields["fluctuation"], scope), rows),
            listed(answer_fields["life"].evaluate(scope), rows),
        )
    )


def _highest(node: Node, scope: Scope) -> Numbers:
    return highest_over_cases(lambda _, own: node.evaluate(own), (), scope)


def _page_findings(
    trace: Sequence[Judged], scope: Scope, rows: Rows, *, brief: bool = False
) -> list[list[Finding]]:
    batches = [
        (judge, present, state)
        for judge, state in trace
        for present in distinct(state)
        if present not in MET
    ]
    findings: list[list[Finding]] = [[] for _ in range(len(rows))]
    for judge, present, state in sorted(batches, key=lambda b: precedence(b[0].rule, b[1])):
        states = state.take(rows) if type(state) is Column else np.full(len(rows), state)
        positions = (states == present).nonzero()[0]
        if len(positions):
            made = findings_of(judge, present, scope, rows[positions], brief=brief)
            for position, finding in zip(positions.tolist(), made, strict=True):
                findings[position].append(finding)
    return findings


def _tallies(release: Release, stoppers: Sequence[Judged], included: Mask) -> list[Tally]:
    whole, tallies = release.candidates.whole, []
    for judge, state in stoppers:
        counted = choose(included, state, PASS, int)
        if type(counted) is not Column:
            counted = Column(whole, np.array([counted]))
        counts = np.bincount(counted.values, counted.grouping.counts, minlength=5).tolist()
        stopped = int(sum(counts) - counts[PASS] - counts[NOT_APPLICABLE])
        if stopped:
            tallies.append(Tally(judge.rule, int(counts[FAIL]), stopped - int(counts[FAIL])))
    return sorted(tallies, key=lambda tally: -tally.failed - tally.unknown)
