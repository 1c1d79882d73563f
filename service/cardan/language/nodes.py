"""The checked tree of an expression. Evaluating a node gives a value or a column of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import nan

from cardan.language.columns import Column, Numbers, Value, each, equals, lift
from cardan.language.declarations import Declaration
from cardan.language.members import is_complete
from cardan.language.operations import (
    OPERATIONS,
    Comparer,
    Operation,
    compare_numbers,
    compare_texts,
    compare_to_list,
)
from cardan.language.scope import CASES, DUTY, JOINT, ROW, Scope
from cardan.language.tables import Table
from cardan.language.types import FLAG, TEXT, Basis, Type


class Node:
    """One operation or value in an expression.

    `reads` has a bit for each thing that its value depends on: DUTY, JOINT, ROW and each input.
    `path_reads` has only those that decide which cases, rows and defaults are used.
    `references` are the nearest named values below it, such as formulas and attributes.
    `inputs` are the inputs that it needs, and `guards` those that `given` asks about.
    """

    def __init__(self, type_: Type, *operands: "Node", reads: int = 0) -> None:
        self.type = type_
        self.reads = reads
        self.path_reads: int = reads & DUTY | JOINT
        self.text = ""
        for operand in operands:
            self.reads |= operand.reads
            self.path_reads |= operand.path_reads
        self.operands = tuple(fixed(o) if self.reads & DUTY else o for o in operands)
        self.depth: int = 1 + max((o.depth for o in self.operands), default=0)
        self.inputs: frozenset[str] = frozenset().union(*(o.inputs for o in operands))
        self.guards: frozenset[str] = frozenset().union(*(o.guards for o in operands))
        self.references: tuple[Named, ...] = tuple({r: 0 for o in operands for r in o.references})

    def evaluate(self, scope: Scope) -> Value:
        raise NotImplementedError


class Named(Node):
    """A node that a trace can name. `house` is true if it may rest on a house assumption."""

    def __init__(
        self,
        name: str,
        type_: Type,
        *operands: Node,
        reads: int = 0,
        description: str = "",
        basis: Basis | None = None,
    ) -> None:
        super().__init__(type_, *operands, reads=reads)
        self.name = self.text = name
        self.description = description
        self.basis = basis
        self.assumes = description
        self.house: bool = basis == "house" or any(r.house for r in self.references)
        self.references = (self,)


@dataclass(frozen=True, eq=False)
class Expression:
    """An expression's tree with its text, and where in that text each name stands.

    As the result of a case, it may rest on house assumptions of its own: "name: description".
    """

    node: Node
    text: str
    names: Sequence[tuple[int, int, Node]] = ()
    assumes: frozenset[str] = frozenset()

    @cached_property
    def one_line(self) -> str:
        return " ".join(self.text.split())


class Constant(Node):
    def __init__(self, type_: Type, value: Value) -> None:
        super().__init__(type_)
        self.value = value

    def evaluate(self, scope: Scope) -> Value:
        return self.value


class Input(Named):
    """`duty.name`. Its basis is that of its default."""

    def __init__(self, declared: Declaration, basis: Basis, default: str, bit: int) -> None:
        name, description = f"duty.{declared.name}", declared.description
        reads = DUTY | bit
        super().__init__(name, declared.type, reads=reads, description=description, basis=basis)
        self.bit = bit
        self.default = default
        self.assumes = f"{default} by default"
        self.key = declared.name
        self.inputs = frozenset({self.key})

    def evaluate(self, scope: Scope) -> Value:
        return scope.input(self.key)


class Given(Node):
    def __init__(self, key: str) -> None:
        super().__init__(FLAG, reads=DUTY)
        self.key = key
        self.guards = frozenset({key})

    def evaluate(self, scope: Scope) -> Value:
        return 1.0 if self.key in scope.duty.given else 0.0


class Overridden(Node):
    """What the duty states for an input that every load case replaces. Unknown if it is used."""

    def __init__(self, asked: Input) -> None:
        super().__init__(asked.type, reads=DUTY | CASES)
        self.key = asked.key

    def evaluate(self, scope: Scope) -> Value:
        return scope.duty.overridden.get(self.key, nan)


class Words(Node):
    """A text with values put into it, in metric units. It is unknown if any of them is."""

    def __init__(self, pattern: str, holes: Sequence[Node]) -> None:
        super().__init__(TEXT, *holes)
        self._pattern = pattern

    def evaluate(self, scope: Scope) -> Value:
        return each(self._fill, object, *[hole.evaluate(scope) for hole in self.operands])

    def _fill(self, *values: Value) -> Value:
        if any(value != value for value in values):
            return nan
        filled = zip(self.operands, values, strict=True)
        return self._pattern.format(*(hole.type.write(value) for hole, value in filled))


class Attribute(Named):
    """`joint.name`."""

    def __init__(self, declared: Declaration) -> None:
        name = f"joint.{declared.name}"
        super().__init__(name, declared.type, reads=JOINT, description=declared.description)
        self.key = declared.name

    def evaluate(self, scope: Scope) -> Value:
        return scope.attribute(self.key)


class Cell(Node):
    """`row.name`."""

    def __init__(self, declared: Declaration) -> None:
        super().__init__(declared.type, reads=ROW)
        self.key = declared.name

    def evaluate(self, scope: Scope) -> Value:
        return scope.cell(self.key)


class Known(Node):
    def __init__(self, operand: Node) -> None:
        super().__init__(FLAG, operand)
        self.guards |= self.inputs
        self.references = ()

    def evaluate(self, scope: Scope) -> Value:
        operand = self.operands[0]
        if operand.type.is_list:
            return each(lambda values: float(is_complete(values)), float, operand.evaluate(scope))
        return lift(lambda v: float(v == v), lambda v: (v == v) * 1.0, operand.evaluate(scope))


class Outdoes(Node):
    """Whether the first figure is known, and the second is lower or unknown.

    It only chooses between the two, so what it rests on is left to the one that is chosen.
    """

    def __init__(self, first: Node, second: Node) -> None:
        super().__init__(FLAG, first, second)
        self.references = ()

    def evaluate(self, scope: Scope) -> Value:
        first, second = (operand.evaluate(scope) for operand in self.operands)
        is_higher = compare_numbers(">", first, second)
        return lift(_outdoes, _outdoes, first, is_higher)


def _outdoes(first: Value, is_higher: Value) -> Value:
    return 1.0 * ((first == first) & (is_higher != 0))


class Apply(Node):
    """An operator or function of `OPERATIONS`."""

    def __init__(self, name: str, type_: Type, *operands: Node) -> None:
        super().__init__(type_, *operands)
        self.operation = name
        self._one, self._many = OPERATIONS[name]

    def evaluate(self, scope: Scope) -> Value:
        operands = self.operands
        if len(operands) != 2:
            return lift(self._one, self._many, *[o.evaluate(scope) for o in operands])
        first, second = operands[0].evaluate(scope), operands[1].evaluate(scope)
        if type(first) is Column or type(second) is Column:
            return lift(self._one, self._many, first, second)
        return self._one(first, second)


class Junction(Apply):
    """`and` or `or`, which stops once the result is settled for every candidate."""

    def evaluate(self, scope: Scope) -> Value:
        settled = 0.0 if self.operation == "and" else 1.0
        result: Numbers = 1 - settled
        for operand in self.operands:
            value = operand.evaluate(scope)
            if equals(value, settled) is True:
                return settled
            is_first = type(result) is not Column and result == 1 - settled
            result = value if is_first else lift(self._one, self._many, result, value)
        return result


class Each(Node):
    """An operation on lists, which has no array form."""

    def __init__(self, function: Operation, type_: Type, *operands: Node) -> None:
        super().__init__(type_, *operands)
        self._function = function

    def evaluate(self, scope: Scope) -> Value:
        return each(self._function, self.type.dtype, *[o.evaluate(scope) for o in self.operands])


class Comparison(Node):
    """Two operands and a comparator; for `in` and `not in`, a third operand is the tolerance."""

    def __init__(self, comparator: str, *operands: Node) -> None:
        super().__init__(FLAG, *operands)
        self.comparator = comparator
        self._of_text = any(operand.type.kind == "text" for operand in operands)

    def evaluate(self, scope: Scope) -> Numbers:
        return self.compare(compare_numbers, [o.evaluate(scope) for o in self.operands])

    def compare(self, comparer: Comparer, values: Sequence[Value]) -> Numbers:
        """Reduces the comparison to one of two numbers, which `comparer` settles."""
        if len(values) == 3:
            return compare_to_list(comparer, self.comparator, *values, text=self._of_text)
        if self._of_text:
            return compare_texts(comparer, self.comparator, *values)
        return comparer(self.comparator, *values)


class Lookup(Named):
    """A call of a table."""

    def __init__(self, table: Table, *arguments: Node) -> None:
        super().__init__(
            table.name,
            table.columns[-1].type,
            *arguments,
            description=table.description,
            basis=table.basis,
        )

    def evaluate(self, scope: Scope) -> Value:
        return scope.recall(Lookup._look_up, self)

    def _look_up(self, scope: Scope) -> Value:
        return scope.cache.tables[self.name].look_up(*[o.evaluate(scope) for o in self.operands])


class Fixed(Node):
    """A subexpression that reads no duty, computed once for a release."""

    def __init__(self, operand: Node) -> None:
        super().__init__(operand.type, operand)
        self.text = operand.text

    def evaluate(self, scope: Scope) -> Value:
        return scope.recall(Fixed._compute, self)

    def _compute(self, scope: Scope) -> Value:
        return self.operands[0].evaluate(scope)


def fixed(node: Node) -> Node:
    """The node, made to remember its value if it reads no duty."""
    is_quick = isinstance(node, Constant | Cell | Named | Fixed)
    return node if is_quick or node.reads & DUTY else Fixed(node)
