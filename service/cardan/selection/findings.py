"""What one rule says of one candidate, with the values that the engine judged."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from enum import IntEnum
from math import inf, isfinite
from typing import NamedTuple

import numpy as np

from cardan.datafiles.plant_changes import PlantChange
from cardan.engine import judges
from cardan.engine.judges import ConditionJudge, RuleJudge, operand
from cardan.engine.logic import UNKNOWN
from cardan.language.columns import Rows, Sets, Value, equals, listed, single
from cardan.language.numbers import settle
from cardan.language.provenance import NOTHING, house_assumptions, label, only, union, unknown_names
from cardan.language.scope import CASES, Scope
from cardan.rulebook.conditions import Clause
from cardan.rulebook.rules import Rule
from cardan.selection.changes_behind import changes_behind


class Outcome(IntEnum):
    FAIL = judges.FAIL
    PASS = judges.PASS
    UNKNOWN = UNKNOWN
    NOT_APPLICABLE = judges.NOT_APPLICABLE


# By a rule's state.
OUTCOMES = (*Outcome, Outcome.UNKNOWN)


class Compared(NamedTuple):
    """One comparison. An unknown side is None."""

    clause: Clause
    observed: Value
    limit: Value
    outcome: Outcome
    margin: float | None


class Finding(NamedTuple):
    """One rule's outcome for one candidate.

    `settled` is the comparison that decided the outcome. `holes` are the values of the expressions
    in braces in the rule's message, followed by those in its remedy and, if it is unknown, its
    `undefined`; for a pass, those in its `passed`.
    `load_case` is the one that came out worst, if the rule can tell the cases apart.
    `changes` are those of the plant that it rests on.
    """

    rule: Rule
    outcome: Outcome
    settled: Compared | None = None
    comparisons: Sequence[Compared] = ()
    house_assumptions: frozenset[str] = NOTHING
    missing: frozenset[str] = NOTHING
    holes: Sequence[Value] = ()
    load_case: str = ""
    changes: frozenset[PlantChange] = frozenset()


def precedence(rule: Rule, state: int) -> int:
    """Orders a candidate's findings: rejections, reviews, unknowns, advice, passes, the rest."""
    if state in (judges.PASS, judges.NOT_APPLICABLE):
        return 4 if state == judges.PASS else 5
    if rule.severity == "advise":
        return 3
    return 2 if state != judges.FAIL else 0 if rule.severity == "reject" else 1


def finding_of(judge: RuleJudge, state: int, scope: Scope, *, brief: bool = False) -> Finding:
    """The finding of the one candidate in a scope."""
    if state == judges.NOT_APPLICABLE:
        changes = single(changes_behind(judge, scope, judge.when))
        return Finding(judge.rule, Outcome.NOT_APPLICABLE, changes=changes)
    if scope.duty.cases:
        return _worst_of_cases(judge, state, scope, np.array([scope.candidate]), brief)[0]
    values = _finding_values(judge, state, scope, brief)
    return _finding(judge, state, [None if value != value else value for value in values])


def findings_of(
    judge: RuleJudge, state: int, scope: Scope, rows: Rows, *, brief: bool = False
) -> Iterator[Finding]:
    """The findings of candidates that share a state. Those that are equal are one object.

    A `brief` finding has only its comparisons, and so cannot be put into words.
    """
    if scope.duty.cases:
        return iter(_worst_of_cases(judge, state, scope, rows, brief))
    columns = [listed(value, rows) for value in _finding_values(judge, state, scope, brief)]
    by_candidate = list(zip(*columns, strict=True))
    made = {values: _finding(judge, state, values) for values in set(by_candidate)}
    return map(made.__getitem__, by_candidate)


def _margin(clause: Clause, observed: float | None, limit: float | None) -> float | None:
    """The distance to the limit over the limit, negative on failure."""
    if observed is None or not limit or clause.direction is None:
        return None
    share = (limit - settle(observed, limit)) / abs(limit)
    if not isfinite(share):
        return None
    return (clause.direction * share if clause.direction else -abs(share)) + 0.0


def _worst_of_cases(
    judge: RuleJudge, state: int, scope: Scope, rows: Rows, brief: bool
) -> list[Finding]:
    """For each candidate, the finding with the least margin among the load cases in this state."""
    reads = judge.require.reads | (judge.when.reads if judge.when else 0)
    differs = bool(reads & scope.duty.by_case)
    by_row: dict[int, list[Finding]] = defaultdict(list)
    names: dict[int, list[str]] = defaultdict(list)
    for case, own in scope.cases:
        found = rows[np.equal(listed(judge.state(own), rows), state)]
        if len(found):
            for row, finding in zip(
                found.tolist(), findings_of(judge, state, own, found, brief=brief), strict=True
            ):
                by_row[row].append(finding)
                names[row].append(case.name)
        if not differs and len(by_row) == len(rows):
            break

    def worst(row: int) -> Finding:
        margins = list(map(_margin_of, by_row[row]))
        index = margins.index(min(margins))
        # A rule on all the cases together, such as one on life, says the same of each.
        is_pooled = reads & CASES and margins.count(margins[0]) == len(scope.duty.cases)
        name = names[row][index] if differs and not is_pooled else ""
        return by_row[row][index]._replace(load_case=name)

    return list(map(worst, rows.tolist()))


def _margin_of(finding: Finding) -> float:
    known = finding.settled.margin if finding.settled else None
    return inf if known is None else known


def deciding(judge: RuleJudge, state: int) -> ConditionJudge:
    """The condition that gave a rule its state."""
    return judge.when if judge.when and state == judges.UNDECIDED else judge.require


def _finding_values(judge: RuleJudge, state: int, scope: Scope, brief: bool) -> list[Value]:
    """The values that a finding needs, in the order in which `_finding` reads them.

    They are the comparisons' outcomes, the house assumptions used, the names of what is unknown,
    the plant's changes, both sides of each comparison, and the values for the message and remedy.
    """
    condition = deciding(judge, state)
    clauses = condition.condition.clauses
    pattern = condition.pattern(scope)
    sides = [operand(node, scope) for clause in clauses for node in clause.comparison.operands[:2]]
    if brief:
        return [pattern, NOTHING, NOTHING, NOTHING, *sides]
    house = scope.recall(_house, condition, condition.path_reads)
    if judge.when and judge.when is not condition:
        house = union((house, scope.recall(_house, judge.when, judge.when.path_reads)))
    for assumed in judge.rule.assumes:
        house = union((house, only(equals(assumed.evaluate(scope), 1), label(assumed))))
    missing = _missing(condition, scope) if OUTCOMES[state] == UNKNOWN else NOTHING
    rule = judge.rule
    holes = rule.passed.holes if state == judges.PASS else rule.message.holes + rule.remedy.holes
    if OUTCOMES[state] == UNKNOWN:
        holes += rule.undefined.holes
    changes = changes_behind(judge, scope, judge.when, condition)
    return [pattern, house, missing, changes, *sides, *(hole.evaluate(scope) for hole in holes)]


def _house(judge: ConditionJudge, scope: Scope) -> Sets[str]:
    used = [house_assumptions(clause.comparison, scope) for clause in judge.condition.clauses]
    return union([judge.condition.house, *used])


def _missing(judge: ConditionJudge, scope: Scope) -> Sets[str]:
    clauses = judge.condition.clauses
    if len(clauses) == 1:
        return unknown_names(clauses[0].comparison, scope)
    return union(
        only(judge.settled_by(index, scope), unknown_names(clause.comparison, scope))
        for index, clause in enumerate(clauses)
    )


def _finding(judge: RuleJudge, state: int, finding_values: Sequence[Value]) -> Finding:
    condition = deciding(judge, state)
    clauses = condition.condition.clauses
    pattern, house, missing, changes, *values = finding_values
    if len(clauses) == 1:
        settled = _compared(clauses[0], pattern, values[0], values[1])
        comparisons = [settled]
    else:
        outcomes = condition.logic.outcomes(pattern)
        comparisons = list(map(_compared, clauses, outcomes, values[::2], values[1::2]))
        settled = min(
            [comparisons[i] for i in condition.logic.deciding_clauses(pattern)], key=_tightest_first
        )
    holes = values[2 * len(clauses) :]
    return Finding(
        judge.rule, OUTCOMES[state], settled, comparisons, house, missing, holes, changes=changes
    )


def _compared(clause: Clause, outcome: int, observed: Value, limit: Value) -> Compared:
    return Compared(clause, observed, limit, OUTCOMES[outcome], _margin(clause, observed, limit))


def _tightest_first(compared: Compared) -> tuple[bool, bool, float]:
    """Sorts comparisons of numbers before the others, and the least margin first among them."""
    return compared.clause.type.kind != "number", compared.margin is None, compared.margin or 0.0
