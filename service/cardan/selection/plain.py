"""Judges candidates one at a time, with whole rules: a second opinion on `decisions`.

For a replay, each candidate is read straight from the catalogue and computed with plain numbers.
Nothing is grouped, and nothing is kept from another candidate or another duty. A check that may
lead to an order is confirmed with the operands that its answer shows.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cardan.cancellation import checkpoint
from cardan.catalog.schema import ARRANGEMENTS
from cardan.engine.judges import FAIL, NOT_APPLICABLE, PASS, RuleJudge
from cardan.engine.whole_rules import WholeJudge, fits_whole
from cardan.errors import DisagreementError
from cardan.language.columns import Value, single
from cardan.language.scope import NO_DUTY, ColumnCache, DutyValues, Scope
from cardan.rulebook.rules import Rule
from cardan.selection.filters import Filters, matching
from cardan.selection.release import Release
from cardan.selection.verdicts import Judged, Verdict


class PlainResult(NamedTuple):
    """The candidate at `row`, with the state of every rule."""

    row: int
    scope: Scope
    states: Mapping[Rule, int]

    @property
    def stopping(self) -> list[Rule]:
        """The rules that keep it from acceptance."""
        return [
            rule
            for rule, state in self.states.items()
            if state not in (PASS, NOT_APPLICABLE) and rule.severity != "advise"
        ]

    @property
    def verdict(self) -> Verdict:
        stopping = self.stopping
        if any(rule.severity == "reject" and self.states[rule] == FAIL for rule in stopping):
            return Verdict.REJECTED
        return Verdict.NEEDS_REVIEW if stopping else Verdict.ACCEPTED


class PlainJudge:
    """A release's rules, compiled whole."""

    def __init__(self, release: Release) -> None:
        self._release = release
        self._engine = WholeJudge(release.rulebook.rules)

    @np.errstate(all="ignore")
    def judge(self, duty: DutyValues, row: int) -> PlainResult:
        checkpoint()
        scope = scope_alone(self._release, duty, row)
        return PlainResult(row, scope, self._engine.worst_states(scope))


def confirm(release: Release, scope: Scope, trace: Sequence[Judged]) -> None:
    """Raises unless the whole rules say of one candidate what the quick path said."""
    whole = release.cache(_judge_of_fitting_rules, release.judges).worst_states(scope)
    disputed = [
        judge.rule.id
        for judge, state in trace
        if judge.rule in whole and whole[judge.rule] != single(state)
    ]
    if disputed:
        raise DisagreementError(disputed)


def _judge_of_fitting_rules(judges: Sequence[RuleJudge]) -> WholeJudge:
    rules = [judge.rule for judge in judges if not judge.rule.is_unused]
    return WholeJudge([rule for rule in rules if fits_whole(rule)])


def matching_rows(release: Release, duty: DutyValues, filters: Filters) -> list[int]:
    """The candidates that pass the filters."""
    return [
        row
        for row in range(release.candidates.count)
        if matching(release, scope_alone(release, duty, row), filters)
    ]


def scope_alone(release: Release, duty: DutyValues, row: int) -> Scope:
    """One candidate, with an empty cache of its own."""
    candidates = release.candidates

    def attribute(name: str) -> Value:
        if name == "arrangement":
            return ARRANGEMENTS[candidates.arrangement_of[row]]
        return release.catalog.parts.value(name, candidates.part_of.item(row))

    cache = ColumnCache(attribute, release.rulebook.tables)
    cases = [case._replace(duty=_without_form(case.duty)) for case in duty.cases]
    return Scope(cache, replace(_without_form(duty), cases=cases))


def _without_form(duty: DutyValues) -> DutyValues:
    """A duty that shares no remembered value with any other."""
    return replace(duty, varying=NO_DUTY.varying, form=None)
