"""Named formulas: a list of cases, or a fold over the rows of a table."""

import operator
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import nan
from typing import NamedTuple

import numpy as np

from cardan.language.columns import (
    Column,
    Value,
    both,
    choose,
    distinct,
    each,
    equals,
    lift,
    unknown,
)
from cardan.language.members import Members
from cardan.language.nodes import Expression, Named, Node
from cardan.language.scope import JOINT, ROW, Scope
from cardan.language.types import Basis, Type


@dataclass(frozen=True)
class Heading:
    """What a formula says of itself."""

    name: str
    type: Type
    basis: Basis
    description: str = ""


class Branch(NamedTuple):
    """A part of a formula, with a mask of the candidates that use it. A test has no expression."""

    mask: Value
    node: Node
    scope: Scope
    expression: Expression | None


class Formula(Named):
    """A named value, computed once for each duty."""

    def __init__(self, heading: Heading, *operands: Node) -> None:
        super().__init__(
            heading.name,
            heading.type,
            *operands,
            description=heading.description,
            basis=heading.basis,
        )

    def evaluate(self, scope: Scope) -> Value:
        return scope.recall(type(self).compute, self)

    def compute(self, scope: Scope) -> Value:
        raise NotImplementedError

    def branches(self, scope: Scope) -> Iterator[Branch]:
        """The tests and expressions that some candidate uses."""
        raise NotImplementedError


class Cases(Formula):
    """The first case whose test holds. A plain value is one case with no test."""

    def __init__(self, heading: Heading, cases: Sequence[tuple[Node | None, Expression]]) -> None:
        super().__init__(heading, *(n for test, then in cases for n in (test, then.node) if n))
        nodes = iter(self.operands)
        self._cases = [(next(nodes) if test else None, next(nodes), then) for test, then in cases]
        self._choice_reads = JOINT
        for test, _ in cases:
            self._choice_reads |= test.reads if test else 0
        self.path_reads |= self._choice_reads
        if any(test and test.guards for test, _ in cases):
            # It chooses by what is given, so it needs only what every case needs.
            self.inputs = frozenset.intersection(*(then.node.inputs for _, then in cases))

    @property
    def plain(self) -> Node | None:
        """The formula's one expression, if it has no test."""
        test, node, _ = self._cases[0]
        return None if test else node

    def compute(self, scope: Scope) -> Value:
        number = self._number(scope)
        if type(number) is not Column:
            return self._cases[number - 1][1].evaluate(scope) if number else nan
        first, *others = distinct(number)
        result = self._cases[first - 1][1].evaluate(scope) if first else nan
        for other in others:
            value = self._cases[other - 1][1].evaluate(scope)
            result = choose(equals(number, other), value, result, self.type.dtype)
        return result

    def taken(self, scope: Scope) -> Expression | None:
        """The expression that gives the value of the one candidate in a scope."""
        return self._cases[number - 1][2] if (number := self._number(scope)) else None

    def _number(self, scope: Scope) -> Value:
        """Which case applies, counted from 1; 0 for none."""
        return scope.recall(Cases._choose, self, self._choice_reads) if self._cases[0][0] else 1

    def _choose(self, scope: Scope) -> Value:
        expressions = [expression for _, _, expression in self._cases]
        number: Value = 0
        for branch in self.branches(scope):
            if branch.expression:
                number = choose(branch.mask, expressions.index(branch.expression) + 1, number, int)
        return number

    def branches(self, scope: Scope) -> Iterator[Branch]:
        unsettled: Value = True
        for test, node, expression in self._cases:
            taken = unsettled
            if test:
                yield Branch(unsettled, test, scope, None)
                holds = test.evaluate(scope)
                taken = both(unsettled, equals(holds, 1))
                unsettled = both(unsettled, equals(holds, 0))
            if taken is not False:
                yield Branch(taken, node, scope, expression)
            if unsettled is False:
                return


class Fold(Formula):
    """The `max`, `min`, `count` or `list` of an expression over the rows where a test holds."""

    def __init__(
        self, heading: Heading, table: Named, fold: str, where: Node, of: Expression
    ) -> None:
        super().__init__(heading, table, where, of.node)
        self.reads &= ~ROW
        self.path_reads = (self.path_reads | where.reads) & ~ROW
        self.table, self._where, self._node = table, *self.operands[1:]
        self.fold = fold
        self._of = of
        subject = "rows" if fold == "count" else of.one_line
        self.summary = f"{fold} of {subject} over {table.name}"

    def compute(self, scope: Scope) -> Value:
        result: Value = 0.0 if self.fold == "count" else nan
        doubts, members = [], []
        for mask, node, at_row, expression in self.branches(scope):
            value = node.evaluate(at_row)
            if (doubt := both(mask, unknown(value))) is not False:
                doubts.append(doubt)
            if expression and self.fold == "list":
                members.append(choose(mask, value, Members(), object))
            elif expression:
                result = choose(mask, self._add(result, value), result)
        if self.fold == "list":
            result = each(lambda *values: Members.of(values), object, *members)
        for doubt in doubts:
            result = choose(doubt, nan, result, self.type.dtype)
        return result

    def branches(self, scope: Scope) -> Iterator[Branch]:
        for row in scope.cache.tables[self.table.name].rows:
            at_row = scope.at(row)
            yield Branch(True, self._where, at_row, None)
            if (taken := equals(self._where.evaluate(at_row), 1)) is not False:
                yield Branch(taken, self._node, at_row, self._of)

    def _add(self, result: Value, value: Value) -> Value:
        if self.fold == "count":
            return lift(operator.add, np.add, result, value)
        pick, pick_many = (max, np.fmax) if self.fold == "max" else (min, np.fmin)
        return lift(lambda a, b: pick(a, b) if a == a else b, pick_many, result, value)
