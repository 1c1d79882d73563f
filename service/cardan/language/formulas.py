"""Named formulas: a list of cases, a summary of the load cases, or a fold over a table's rows."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial, reduce
from math import nan
from typing import NamedTuple

import numpy as np

from cardan.language.columns import (
    Codes,
    Column,
    Mask,
    Numbers,
    OrColumn,
    Rows,
    Sets,
    T,
    Value,
    both,
    choose,
    distinct,
    each,
    equals,
    lift,
    single,
)
from cardan.language.members import Members
from cardan.language.nodes import (
    Cell,
    Comparison,
    Constant,
    Expression,
    Junction,
    Named,
    Node,
    Outdoes,
)
from cardan.language.operations import OPERATIONS
from cardan.language.row_batches import RowBatch, by_group
from cardan.language.scope import CASES, DUTY, JOINT, ROW, Scope
from cardan.language.tables import Contents, Table
from cardan.language.types import ANY, FLAG, PLAIN_NUMBER, Basis, Type

_UNKNOWN = 2


@dataclass(frozen=True)
class Heading:
    """What a formula says of itself. One that is only derived from others has no basis."""

    name: str
    type: Type
    basis: Basis | None
    description: str = ""


class Branch(NamedTuple):
    """A test or result of a formula, and the candidates that use it. A test has no expression."""

    mask: Mask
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
        self.house |= any(then.assumes for _, then in cases)
        if any(test and test.guards for test, _ in cases):
            # It chooses by what is given, so it needs only what every case needs.
            self.inputs = frozenset.intersection(*(then.node.inputs for _, then in cases))

    @property
    def plain(self) -> Node | None:
        """The formula's one expression, if that is all there is to it."""
        test, node, expression = self._cases[0]
        return None if test or expression.assumes else node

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
        number = single(self._number(scope))
        return self._cases[number - 1][2] if number else None

    def _number(self, scope: Scope) -> Codes:
        """Which case applies, counted from 1; 0 for none."""
        return scope.recall(Cases._choose, self, self._choice_reads) if self._cases[0][0] else 1

    def _choose(self, scope: Scope) -> Codes:
        expressions = [expression for _, _, expression in self._cases]
        number: Codes = 0
        for branch in self.branches(scope):
            if branch.expression:
                number = choose(branch.mask, expressions.index(branch.expression) + 1, number, int)
        return number

    def branches(self, scope: Scope) -> Iterator[Branch]:
        unsettled: Mask = True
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


class OverCases(Formula):
    """A summary of an expression over the duty's load cases.

    It is the same in every load case. For a duty without any, it is the expression itself.
    """

    def __init__(self, heading: Heading, of: Expression) -> None:
        super().__init__(heading, of.node)
        self.reads |= DUTY | CASES
        self.path_reads |= DUTY | CASES
        self.of = of

    def evaluate(self, scope: Scope) -> Value:
        return super().evaluate(scope.whole_duty)

    def branches(self, scope: Scope) -> Iterator[Branch]:
        for own in scope.whole_duty.each_case:
            yield Branch(True, self.operands[0], own, self.of)


class MaxOverCases(OverCases):
    """The highest value among the load cases."""

    def compute(self, scope: Scope) -> Value:
        values = [self.operands[0].evaluate(own) for own in scope.each_case]
        return reduce(partial(lift, *OPERATIONS["max"]), values)


class MeanOverCases(OverCases):
    """The mean over the load cases, each weighted by its share."""

    def compute(self, scope: Scope) -> Value:
        if not scope.cases:
            return self.operands[0].evaluate(scope)
        mean: Numbers = 0.0
        for case, own in scope.cases:
            term = lift(*OPERATIONS["*"], case.share, self.operands[0].evaluate(own))
            mean = lift(*OPERATIONS["+"], mean, term)
        return mean


class Fold(Formula):
    """The `max`, `min`, `count` or `list` of an expression over the rows where a test holds."""

    def __init__(
        self, heading: Heading, table: Named, fold: str, where: Node, of: Expression
    ) -> None:
        super().__init__(heading, table, where, of.node)
        self.reads &= ~ROW
        self.path_reads = (self.path_reads | where.reads) & ~ROW
        self.table, self._where, self._node = table, *self.operands[1:]
        self._choice_reads = where.reads & ~ROW | JOINT
        self.fold = fold
        self._of = of
        subject = "rows" if fold == "count" else of.one_line
        self.summary = f"{fold} of {subject} over {table.name}"

    def compute(self, scope: Scope) -> Value:
        if not self._contents(scope).rows and self.fold in ("max", "min"):
            return nan
        result = self._over_taken_rows(scope, self._fold, self.type.dtype)
        is_unsettled = scope.recall(Fold._is_unsettled, self, self._choice_reads)
        return choose(is_unsettled, nan, result, self.type.dtype)

    def branches(self, scope: Scope) -> Iterator[Branch]:
        """Row by row, for the one candidate in a scope."""
        taken = set(single(self._choice(scope)).rows.tolist())
        for number, row in enumerate(self._contents(scope).rows):
            at_row = scope.at(row)
            yield Branch(True, self._where, at_row, None)
            if number in taken:
                yield Branch(True, self._node, at_row, self._of)

    def gather(
        self, find: Callable[[Node, Scope], Sets[T]], scope: Scope
    ) -> tuple[Sets[T], Sets[T]]:
        """The unions of the sets that `find` gives: for the test, and for the rows taken."""

        def united(node: Node, batch: RowBatch) -> list[frozenset[T]]:
            sets = batch.array(partial(find, node), object)
            return batch.reduce(np.bitwise_or, sets, frozenset())

        return (
            self._over_all_rows(scope, partial(united, self._where)),
            self._over_taken_rows(scope, partial(united, self._node), object),
        )

    def _fold(self, batch: RowBatch) -> Iterable[Value]:
        if self.fold == "count":
            return batch.counts
        if self.fold == "list":
            # Made into lists first, so that the groups share the members that come from a row.
            lists = batch.array(lambda s: each(_as_list, object, self._node.evaluate(s)), object)
            return (Members.of(part) if all(part) else nan for part in batch.split(lists.tolist()))
        pick = np.maximum if self.fold == "max" else np.minimum
        return batch.reduce(pick, batch.array(self._node.evaluate), nan)

    def _choice(self, scope: Scope) -> "OrColumn[_Choice]":
        return scope.recall(Fold._choose, self, self._choice_reads)

    def _is_unsettled(self, scope: Scope) -> Mask:
        return equals(each(lambda choice: choice.has_unknown, bool, self._choice(scope)), True)

    def _taken_rows(self, scope: Scope) -> OrColumn[Rows]:
        return each(lambda choice: choice.rows, object, self._choice(scope))

    def _choose(self, scope: Scope) -> "OrColumn[_Choice]":
        def choices(batch: RowBatch) -> Iterator[_Choice]:
            outcomes = np.fmin(batch.array(self._where.evaluate), _UNKNOWN).astype(np.uint8)
            return map(cache(_Choice.of), batch.split(outcomes.tobytes()))

        return self._over_all_rows(scope, choices)

    def _over_all_rows(
        self, scope: Scope, evaluate: Callable[[RowBatch], Iterable[T]]
    ) -> OrColumn[T]:
        contents = self._contents(scope)
        return by_group(scope, contents, np.arange(len(contents.rows)), evaluate, object)

    def _over_taken_rows(
        self, scope: Scope, evaluate: Callable[[RowBatch], Iterable[T]], dtype: type
    ) -> OrColumn[T]:
        rows = scope.recall(Fold._taken_rows, self, self._choice_reads)
        return by_group(scope, self._contents(scope), rows, evaluate, dtype)

    def _contents(self, scope: Scope) -> Contents:
        return scope.cache.tables[self.table.name]


def has_rows(table: Table, keys: Sequence[Node], text: str) -> Node:
    """Whether a table has a row that starts with these values. `text` is the call as written."""
    tests = [
        Comparison("==", Cell(column), key)
        for column, key in zip(table.columns, keys, strict=False)
    ]
    heading = Heading(text, PLAIN_NUMBER, None, f"Rows that serve, in: {table.description}")
    one = Expression(Constant(PLAIN_NUMBER, 1.0), "1")
    count = Fold(heading, rows_of(table), "count", Junction("and", FLAG, *tests), one)
    return Comparison(">", count, Constant(PLAIN_NUMBER, 0.0))


def highest_known(first: Expression, second: Expression, type_: Type, text: str) -> Node:
    """The higher of two figures, or the one that is known. `text` is the call as written."""
    heading = Heading(text, type_, None, "The higher of those that are known")
    return Cases(heading, [(Outdoes(second.node, first.node), second), (None, first)])


def rows_of(table: Table) -> Named:
    """A table, as a trace names it when a formula goes over its rows."""
    return Named(table.name, ANY, description=table.description, basis=table.basis)


@dataclass(frozen=True, eq=False)
class _Choice:
    """The numbers of the rows where a fold's test holds, and whether it is unknown for any row."""

    rows: Rows
    has_unknown: bool

    @staticmethod
    def of(outcomes: bytes) -> "_Choice":
        """From the test's outcome for each row: 0, 1 or _UNKNOWN."""
        rows = np.frombuffer(outcomes, np.uint8) == 1
        return _Choice(
            rows.nonzero()[0].astype(np.min_scalar_type(len(rows))), _UNKNOWN in outcomes
        )

    @property
    def nbytes(self) -> int:
        return self.rows.nbytes


def _as_list(value: Value) -> Members | None:
    return Members.of([value]) if value == value else None
