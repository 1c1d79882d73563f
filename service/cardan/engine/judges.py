"""Judges a rule: computes its operands, and has durable-rules compare and combine them."""

import operator
from functools import cache, partial, reduce
from math import nan

import numpy as np

from cardan.engine.comparisons import ask
from cardan.engine.logic import FALSE, TRUE, UNKNOWN, logic_of
from cardan.language.columns import Array, Codes, Column, Mask, Numbers, Value, each, equals, lift
from cardan.language.nodes import Constant, Named, Node
from cardan.language.scope import Scope
from cardan.rulebook.conditions import Clause, Condition
from cardan.rulebook.rules import Rule

# What a rule can say of a candidate. UNDECIDED is unknown too: it is not known whether it applies.
FAIL, PASS, NOT_APPLICABLE, UNDECIDED = FALSE, TRUE, 3, 4
_QUICK = (Named, Constant)
# By the outcomes of `when` and `require`.
_STATES = np.array([[NOT_APPLICABLE] * 3, [FAIL, PASS, UNKNOWN], [UNDECIDED] * 3])
BEST_FIRST = (NOT_APPLICABLE, PASS, UNDECIDED, UNKNOWN, FAIL)
# The worse of two states.
_WORSE = np.array([[max(a, b, key=BEST_FIRST.index) for b in range(5)] for a in range(5)])


class ConditionJudge:
    """A compiled condition."""

    def __init__(self, condition: Condition) -> None:
        self.condition = condition
        self.reads = condition.reads
        self.path_reads = condition.node.path_reads
        self.logic = logic_of(condition.shape)
        self._weighted = [(clause, 3**index) for index, clause in enumerate(condition.clauses)]
        # One comparison leaves nothing to combine.
        self._only_clause = condition.clauses[0] if len(condition.clauses) == 1 else None
        self._all_unknown = 3 ** len(condition.clauses) - 1

    def pattern(self, scope: Scope) -> Codes:
        """The outcomes of all the clauses, as the digits of one number in base 3."""
        if self._only_clause:
            return scope.recall(_judge_clause, self._only_clause)
        return scope.recall(ConditionJudge._pattern, self)

    def outcome(self, scope: Scope) -> Codes:
        """TRUE, FALSE or UNKNOWN."""
        if self._only_clause:
            return scope.recall(_judge_clause, self._only_clause)
        return scope.recall(ConditionJudge._outcome, self)

    def settled_by(self, index: int, scope: Scope) -> Mask:
        """A mask of where a clause is among those that settled the condition."""
        return each(
            lambda pattern: index in self.logic.deciding_clauses(pattern), bool, self.pattern(scope)
        )

    def _pattern(self, scope: Scope) -> Codes:
        plain, columns = 0, None
        for clause, weight in self._weighted:
            outcome = scope.recall(_judge_clause, clause)
            if type(outcome) is Column:
                digits: Column[int] = Column(outcome.grouping, outcome.values * weight)
                columns = digits if columns is None else lift(operator.add, np.add, columns, digits)
            else:
                plain += outcome * weight
        return plain if columns is None else Column(columns.grouping, columns.values + plain)

    def _outcome(self, scope: Scope) -> Codes:
        # The clauses that are the same for all candidates often settle it, and spare the rest.
        so_far = self._all_unknown
        for clause, weight in self._weighted:
            outcome = scope.recall(_judge_clause, clause)
            if type(outcome) is not Column:
                so_far += (outcome - UNKNOWN) * weight
                result = self.logic[so_far]
                if result != UNKNOWN:
                    return result
        return lift(self.logic.__getitem__, self.logic.look_up, self.pattern(scope))


class RuleJudge:
    """A compiled rule."""

    def __init__(self, rule: Rule) -> None:
        self.rule = rule
        self.when = ConditionJudge(rule.when) if rule.when else None
        self.require = ConditionJudge(rule.require)

    def state(self, scope: Scope) -> Codes:
        """PASS, FAIL, UNKNOWN, NOT_APPLICABLE or UNDECIDED, for one candidate or as a column.

        Of several load cases, the worst state counts.
        """
        if scope.duty.cases:
            return reduce(partial(lift, _WORSE.item, _worse), map(self.state, scope.each_case))
        applies = self.when.outcome(scope) if self.when else TRUE
        if type(applies) is Column:
            if equals(applies, FALSE) is True:
                return NOT_APPLICABLE
            return lift(_STATES.item, _states, applies, self.require.outcome(scope))
        if applies == TRUE:
            return self.require.outcome(scope)
        return NOT_APPLICABLE if applies == FALSE else UNDECIDED


def operand(node: Node, scope: Scope) -> Value:
    """The value of one side of a comparison: the same that the engine was asked about."""
    return node.evaluate(scope) if isinstance(node, _QUICK) else scope.value(node)


def _judge_clause(clause: Clause, scope: Scope) -> Codes:
    values = [operand(node, scope) for node in clause.comparison.operands]
    if clause.type.kind == "flag" and len(values) == 2:
        table = _flag_table(clause.comparison.comparator)
        return lift(table.item, lambda a, b: table[a, b], *map(_as_outcome, values))
    return _as_outcome(clause.comparison.compare(ask, values))


def _as_outcome(flag: Numbers) -> Codes:
    """FALSE, TRUE or UNKNOWN, for 0, 1 or NaN."""
    if type(flag) is Column:
        return Column(flag.grouping, np.fmin(flag.values, UNKNOWN).astype(np.intp))
    return int(flag) if flag == flag else UNKNOWN


@cache
def _flag_table(comparator: str) -> Array:
    """There are only a few questions about two flags, so the engine is asked each of them once."""
    flags = (0.0, 1.0, nan)
    return np.array([[_as_outcome(ask(comparator, a, b)) for b in flags] for a in flags])


def _states(applies: int | Array, holds: int | Array) -> Array:
    states: Array = _STATES[applies, holds]
    return states


def _worse(first: int | Array, second: int | Array) -> Array:
    states: Array = _WORSE[first, second]
    return states
