"""Named formulas: a list of cases, or a fold over the rows of a table."""

import operator
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import nan
from typing import NamedTuple

import numpy as np

from cardan.language.columns import Value, both, choose, each, equals, lift, unknown
from cardan.language.members import Members
from cardan.language.nodes import Expression, Named, Node
from cardan.language.scope import ROW, Scope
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
        if any(test and test.guards for test, _ in cases):
            # It chooses by what is given, so it needs only what every case needs.
            self.inputs = frozenset.intersection(*(then.node.inputs for _, then in cases))

    @property
    def plain(self) -> Node | None:
        """The formula's one expression, if it has no test."""
        test, node, _ = self._cases[0]
        return None if test else node

    def compute(self, scope: Scope) -> Value:
        result: Value = nan
        for mask, node, _, expression in self.branches(scope):
            if expression:
                result = choose(mask, node.evaluate(scope), result, self.type.dtype)
        return result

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
        self.table, self._where, self._node = table, *self.operands[1:]
        self.fold = fold
        self._of = of
        subject = "rows" if fold == "count" else " ".join(of.text.split())
        self.summary = f"{fold} of {subject} over {table.name}"

    def compute(self, scope: Scope) -> Value:
        result: Value = {"count": 0.0, "list": Members()}.get(self.fold, nan)
        doubts = []
        for mask, node, at_row, expression in self.branches(scope):
            value = node.evaluate(at_row)
            if (doubt := both(mask, unknown(value))) is not False:
                doubts.append(doubt)
            if expression:
                result = choose(mask, self._add(result, value), result, self.type.dtype)
        for doubt in doubts:
            result = choose(doubt, nan, result, self.type.dtype)
        return result

    def branches(self, scope: Scope) -> Iterator[Branch]:
        for row in scope.joints.tables[self.table.name].rows:
            at_row = scope.at(row)
            yield Branch(True, self._where, at_row, None)
            if (taken := equals(self._where.evaluate(at_row), 1)) is not False:
                yield Branch(taken, self._node, at_row, self._of)

    def _add(self, result: Value, value: Value) -> Value:
        if self.fold == "list":
            return each(lambda *values: Members.of(values), object, result, value)
        if self.fold == "count":
            return lift(operator.add, np.add, result, value)
        pick, pick_many = (max, np.fmax) if self.fold == "max" else (min, np.fmin)
        return lift(lambda a, b: pick(a, b) if a == a else b, pick_many, result, value)
