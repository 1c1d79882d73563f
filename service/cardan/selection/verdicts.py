"""Reads verdicts from the states of the rules."""

import operator
from collections.abc import Callable, Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from cardan.engine.judges import NOT_APPLICABLE, PASS, UNDECIDED, RuleJudge
from cardan.language.columns import (
    Array,
    Codes,
    Column,
    Numbers,
    OrColumn,
    T,
    Value,
    distinct,
    equals,
    lift,
)
from cardan.language.operations import OPERATIONS
from cardan.language.rule_results import highest_share
from cardan.language.scope import Scope
from cardan.selection.release import Release


class Verdict(IntEnum):
    ACCEPTED = 0
    NEEDS_REVIEW = 1
    REJECTED = 2


class Judged(NamedTuple):
    """A rule with its state for one candidate, or for all of them as a column."""

    judge: RuleJudge
    state: Codes


MET = frozenset({PASS, NOT_APPLICABLE})
# A score counts rejections in its high digits and reviews in its low ones, so the lower the nearer.
REJECTION, REVIEW = 2048, 1
_SCORES = {
    "reject": np.array([REJECTION, 0, REVIEW, 0, REVIEW]),
    "review": np.array([REVIEW, 0, REVIEW, 0, REVIEW]),
}


def judge_all(release: Release, scope: Scope) -> list[Judged]:
    """Every rule but those of a method that no part goes by, which cannot apply."""
    return [Judged(j, j.state(scope)) for j in release.judges if not j.rule.is_unused]


def highest_over_cases(
    compute: Callable[[Sequence[Judged], Scope], Numbers], trace: Sequence[Judged], scope: Scope
) -> Numbers:
    """The highest of a number over the duty's load cases; unknown if it is unknown in any."""
    if not scope.duty.cases:
        return compute(trace, scope)
    by_case = [
        compute([Judged(judge, judge.state(own)) for judge, _ in trace], own)
        for own in scope.each_case
    ]
    return fold(*OPERATIONS["max"], by_case[0], by_case[1:])


def stopping(trace: Sequence[Judged]) -> list[Judged]:
    """The rules that keep some candidate from acceptance."""
    return [
        judged
        for judged in trace
        if (type(judged.state) is Column or judged.state not in MET)
        and judged.judge.rule.severity != "advise"
        and not MET.issuperset(distinct(judged.state))
    ]


def score(trace: Sequence[Judged]) -> Codes:
    """REJECTION for each rule that rejects a candidate, plus REVIEW for each that needs review."""
    scores = []
    for judge, state in stopping(trace):
        table = _SCORES[judge.rule.severity]
        scores.append(lift(table.item, table.take, state))
    return fold(operator.add, np.add, 0, scores)


def verdict_of(scores: Codes) -> Codes:
    """The verdict, as a number, for a score or a column of them."""
    return lift(_verdict, _verdict, scores)


def utilisation(trace: Sequence[Judged], scope: Scope) -> Numbers:
    """The highest observed / limit among the ratings that apply; unknown if any of them is."""
    ratings = (
        (equals(state, NOT_APPLICABLE), equals(state, UNDECIDED), judge.rule.share)
        for judge, state in trace
        if judge.rule.share
    )
    return highest_share(ratings, scope)


def _verdict(scores: Value) -> Value:
    return 1 * (scores > 0) + (scores >= REJECTION)


def fold(
    one: Callable[..., T], many: Callable[..., Array], start: OrColumn[T], values: list[OrColumn[T]]
) -> OrColumn[T]:
    """Combines values two at a time, with a function for plain values and one for arrays."""
    # Coarse columns first, so that most of the work is done on few groups.
    for value in sorted(values, key=lambda v: v.grouping.size if type(v) is Column else 0):
        start = lift(one, many, start, value)
    return start
