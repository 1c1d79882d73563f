"""Checks an expression's names, types and dimensions, and builds its tree."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from math import isfinite, nan, pi
from typing import Any, Protocol

from lark import Token

from cardan.errors import BadValueError, quoted, suggestion
from cardan.language import nodes
from cardan.language.declarations import MAX_MAGNITUDE
from cardan.language.formulas import has_rows, highest_known
from cardan.language.members import Members, greatest, least
from cardan.language.nodes import Apply, Comparison, Constant, Each, Expression, Junction, Node
from cardan.language.operations import OPERATIONS
from cardan.language.scope import ROW
from cardan.language.syntax import ExpressionError, Syntax, parse
from cardan.language.tables import Table
from cardan.language.types import ANY, FLAG, PLAIN_NUMBER, TEXT, Type
from cardan.units import ANGLE, LENGTH, NUMBER, PLAIN, TEMPERATURE, Dimension, parse_unit, unit_of

CONSTANTS = {
    "true": Constant(FLAG, 1.0),
    "false": Constant(FLAG, 0.0),
    "unknown": Constant(ANY, nan),
    "pi": Constant(PLAIN_NUMBER, pi),
}
# The dimensions of a function's arguments and result. None is any, but the same throughout.
_SIGNATURES: dict[str, tuple[Sequence[Dimension | None], Dimension | None]] = {
    "abs": ([None], None),
    "hypot": ([None, None], None),
    "mod": ([None, None], None),
    "round": ([None, None], None),
    "round_up": ([None, None], None),
    "nominal": ([LENGTH], None),
    "exp": ([NUMBER], NUMBER),
    "ln": ([NUMBER], NUMBER),
    **dict.fromkeys(("sin", "cos", "tan"), ([ANGLE], NUMBER)),
    **dict.fromkeys(("asin", "acos", "atan"), ([NUMBER], ANGLE)),
    "atan2": ([None, None], ANGLE),
    "speed_ratio": ([ANGLE, ANGLE, ANGLE], NUMBER),
    "peak_acceleration": ([NUMBER], NUMBER),
    "highest_known": ([None, None], None),
}
FUNCTIONS = (*_SIGNATURES, "sqrt", "min", "max", "given", "known", "overridden", "has_rows")
# Functions that older files may use as the names of their own formulas and tables.
LATER_FUNCTIONS = (
    *("round", "round_up", "nominal", "overridden", "has_rows"),
    *("peak_acceleration", "highest_known"),
)
# What a rule may read of other rules. In older files these names may be a plant's own.
RESULT_FUNCTIONS, RESULT_NAMES = ("covered", "replaced"), ("utilisation", "method_declared")
KEYWORDS = ("and", "or", "not", "in", "to", "within", "duty", "joint", "row")


class Names(Protocol):
    """What the names in an expression stand for."""

    @property
    def tables(self) -> Mapping[str, Table | None]:
        """Every table; None for one whose fault has been reported."""

    def resolve(self, name: str) -> Node:
        """The node that a name stands for. Raises BadValueError if there is none."""

    def result(self, name: str, argument: str) -> Node:
        """The node for a call of one of RESULT_FUNCTIONS."""


def check(text: str, names: Names) -> Expression:
    """The checked expression. Raises ExpressionError."""
    checker = _Checker(text, names)
    return Expression(checker.visit(parse(text)), text, checker.spans)


class _Checker:
    """Has one method for each rule of the grammar."""

    def __init__(self, text: str, names: Names) -> None:
        self._text = text
        self._names = names
        self.spans: list[tuple[int, int, Node]] = []

    def visit(self, tree: Syntax) -> Node:
        try:
            node: Node = getattr(self, f"_{tree.data}_node")(tree, *tree.children)
        except BadValueError as error:
            raise _error(tree, str(error)) from error
        node.text = node.text or " ".join(self._source(tree).split())
        return node

    def _source(self, tree: Syntax) -> str:
        return self._text[tree.meta.start_pos : tree.meta.end_pos]

    def _group_node(self, tree: Syntax, inner: Syntax) -> Node:
        return self.visit(inner)

    def _number_node(
        self, tree: Syntax, digits: Token, symbol: Token | None, sign: int = 1
    ) -> Node:
        try:
            unit = parse_unit(str(symbol)) if symbol else PLAIN
        except BadValueError as error:
            hint = "; if it divides, put spaces around the /" if "/" in str(symbol) else ""
            raise ExpressionError(f"{error}{hint}", (symbol or digits).start_pos or 0) from error
        value = unit.to_base(sign * float(digits))
        if not abs(value) <= MAX_MAGNITUDE:
            raise BadValueError("the number is too large")
        return Constant(Type("number", unit), value)

    def _text_node(self, tree: Syntax, token: Token) -> Node:
        # Spaced as the catalogue's and the duty's texts are, or it could equal none of them.
        text = " ".join(token[1:-1].split())
        return Constant(replace(TEXT, choices=(text,)), text)

    def _name_node(self, tree: Syntax, name: Token) -> Node:
        if name in CONSTANTS:
            return CONSTANTS[name]
        node = self._names.resolve(str(name))
        self.spans.append((tree.meta.start_pos, tree.meta.end_pos, node))
        return node

    def _negative_node(self, tree: Syntax, sign: Token, operand: Any) -> Node:
        if operand.data == "number":
            return self._number_node(operand, operand.children[0], operand.children[1], -1)
        node = self._figure(operand)
        return _applied("negative", node.type, node)

    def _arithmetic_node(self, tree: Syntax, first: Syntax, sign: Token, second: Syntax) -> Node:
        operator = {"PLUS": "+", "MINUS": "-", "TIMES": "*", "OVER": "/"}[sign.type]
        left, right = self._figure(first), self._figure(second)
        if operator in "+-":
            verb = "add {1} to {0}" if operator == "+" else "take {1} from {0}"
            return _applied(
                operator, self._alike(verb, [left, right], [first, second]), left, right
            )
        dimension = left.type.dimension.times(right.type.dimension, 1 if operator == "*" else -1)
        scaled = [n.type for n in (left, right) if n.type.dimension == dimension != NUMBER]
        return _applied(operator, scaled[0] if scaled else _quantity(dimension), left, right)

    def _power_node(self, tree: Syntax, first: Syntax, second: Syntax) -> Node:
        base, exponent = self._figure(first), self._figure(second, NUMBER)
        if not isinstance(exponent, Constant) or not isfinite(exponent.value):
            raise _error(second, "an exponent must be a literal number")
        dimension = NUMBER.times(base.type.dimension, exponent.value)
        return _applied("^", _quantity(dimension), base, exponent)

    def _either_node(self, tree: Syntax, *operands: Syntax) -> Node:
        return Junction("or", FLAG, *map(self._flag, operands))

    def _both_node(self, tree: Syntax, *operands: Syntax) -> Node:
        return Junction("and", FLAG, *map(self._flag, operands))

    def _denial_node(self, tree: Syntax, operand: Syntax) -> Node:
        return Apply("not", FLAG, self._flag(operand))

    def _comparison_node(self, tree: Syntax, first: Syntax, sign: Token, second: Syntax) -> Node:
        left, right = self.visit(first), self.visit(second)
        common = self._alike("compare {0} with {1}", [left, right], [first, second])
        if common.is_list:
            raise BadValueError("lists cannot be compared; did you mean `in`?")
        if CONSTANTS["unknown"] in (left, right):
            raise BadValueError(
                "a comparison with unknown is always unknown; did you mean known(…)?"
            )
        if common.kind in ("text", "flag") and sign not in ("==", "!="):
            raise BadValueError(f"{common.noun} has no order; compare it with == or !=")
        _check_choices(left.type.choices, right, second)
        _check_choices(right.type.choices if not isinstance(right, Constant) else (), left, first)
        return Comparison(str(sign), left, right)

    def _inside_node(
        self, tree: Syntax, first: Syntax, second: Syntax, third: Syntax | None, sign: str = "in"
    ) -> Node:
        value, members = self.visit(first), self.visit(second)
        if not members.type.is_list:
            raise _error(second, f"`in` takes a list, not {members.type.noun}; put it in [ ]")
        if value.type.is_list or value.type.common(members.type.member) is None:
            raise _error(second, f"cannot look for {value.type.noun} in {members.type.noun}")
        if not isinstance(value, Constant):
            _check_choices(value.type.choices, members, second)
        elif not isinstance(members, Constant):
            _check_choices(members.type.choices, value, first)
        within: Node = Constant(PLAIN_NUMBER, 0.0)
        if third:
            within = self._figure(third)
            self._alike("match {0} within {1}", [value, within], [first, third])
            if isinstance(within, Constant) and within.value < 0:
                raise _error(third, "nothing lies within a negative tolerance")
        return Comparison(sign, value, members, within)

    def _outside_node(self, tree: Syntax, first: Syntax, second: Syntax, third: Syntax) -> Node:
        return self._inside_node(tree, first, second, third, "not in")

    def _list_node(self, tree: Syntax, *members: Syntax) -> Node:
        values = [self.visit(member) for member in members]
        common = self._alike("list {0} with {1}", values, members, flatten=True)
        listed = replace(common, is_list=True)
        if all(isinstance(value, Constant) for value in values):
            return Constant(listed, Members.of(getattr(value, "value", nan) for value in values))
        return Each(_flatten, listed, *values)

    def _range_node(self, tree: Syntax, *ends: Syntax) -> Node:
        values = [self._figure(end, temperature=True) for end in ends]
        common = self._alike("range from {0} to {1}", values, ends)
        low, high = values
        if isinstance(low, Constant) and isinstance(high, Constant) and low.value > high.value:
            raise BadValueError("the range runs backwards, so nothing is in it")
        return Each(Members.between, replace(common, is_list=True), *values)

    def _call_node(self, tree: Syntax, token: Token, *arguments: Syntax) -> Node:
        name = str(token)
        if name in ("min", "max"):
            return self._extreme(name, arguments)
        if name in self._names.tables:
            return self._lookup(tree, name, arguments)
        if name in RESULT_FUNCTIONS:
            match [self.visit(argument) for argument in arguments]:
                case [Constant(value=str(text))]:
                    return self._names.result(name, text)
            raise BadValueError(f"{name} takes one text in quotes")
        if name not in FUNCTIONS:
            hint = suggestion(name, [*FUNCTIONS, *RESULT_FUNCTIONS, *self._names.tables])
            raise BadValueError(f"there is no function or table {quoted(name)}{hint}")
        if name == "has_rows":
            return self._has_rows(tree, arguments[0], arguments[1:])
        takes, gives = _SIGNATURES.get(name, ([None], None))
        if len(arguments) != len(takes):
            raise BadValueError(f"{name} takes {len(takes)} value(s), not {len(arguments)}")
        if name == "known":
            return nodes.Known(self.visit(arguments[0]))
        if name == "given":
            asked = self.visit(arguments[0])
            if not isinstance(asked, nodes.Input):
                raise _error(arguments[0], "given takes an input, duty.…; did you mean known?")
            return nodes.Given(asked.key)
        if name == "overridden":
            return self._overridden(arguments[0])
        if name == "highest_known":
            return self._highest_known(tree, arguments)
        values = [self._figure(*pair) for pair in zip(arguments, takes, strict=True)]
        common = self._alike(f"take the {name} of {{0}} and {{1}}", values, arguments)
        if name == "sqrt":
            gives = NUMBER.times(common.dimension, 0.5)
        if name == "nominal":
            common = replace(common, is_nominal=True)
        return Apply(name, common if gives is None else _quantity(gives), *values)

    def _overridden(self, argument: Syntax) -> Node:
        outer = len(self.spans)
        asked = self.visit(argument)
        if not isinstance(asked, nodes.Input):
            raise _error(argument, "overridden takes an input, duty.…")
        # The working must not put a load case's value in the place of this name.
        del self.spans[outer:]
        return nodes.Overridden(asked)

    def _highest_known(self, tree: Syntax, arguments: Sequence[Syntax]) -> Node:
        first, second = map(self._own_expression, arguments)
        common = self._alike("compare {0} with {1}", [first.node, second.node], arguments)
        node = highest_known(first, second, common, " ".join(self._source(tree).split()))
        self.spans.append((tree.meta.start_pos, tree.meta.end_pos, node))
        return node

    def _own_expression(self, argument: Syntax) -> Expression:
        """A figure that a calculation writes out apart from the text around it."""
        outer, start = len(self.spans), argument.meta.start_pos
        node = self._figure(argument)
        names = [(first - start, last - start, named) for first, last, named in self.spans[outer:]]
        del self.spans[outer:]
        return Expression(node, self._source(argument), names)

    def _has_rows(self, tree: Syntax, first: Syntax, keys: Sequence[Syntax]) -> Node:
        name = self._source(first)
        if name not in self._names.tables:
            hint = suggestion(name, self._names.tables)
            raise _error(first, f"there is no table {quoted(name)}{hint}")
        table = self._names.tables[name]
        if table is None:
            return self._names.resolve(name)
        if not 0 < len(keys) <= len(table.columns):
            columns = ", ".join(column.name for column in table.columns)
            raise BadValueError(f"after {name}, give values for the first of: {columns}")
        values = self._column_values(table, keys)
        if any(value.reads & ROW for value in values):
            raise BadValueError("has_rows cannot read the row of another table")
        return has_rows(table, values, " ".join(self._source(tree).split()))

    def _column_values(self, table: Table, arguments: Sequence[Syntax]) -> list[Node]:
        """Values for a table's first columns."""
        values = [self.visit(argument) for argument in arguments]
        for column, value, argument in zip(table.columns, values, arguments, strict=False):
            if column.type.common(value.type) is None:
                wanted = f"{column.type.noun} for {column.name}"
                raise _error(argument, f"{table.name} takes {wanted}, not {value.type.noun}")
        return values

    def _extreme(self, name: str, arguments: Sequence[Syntax]) -> Node:
        values = [self.visit(argument) for argument in arguments]
        common = self._alike(f"take the {name} of {{0}} and {{1}}", values, arguments, flatten=True)
        if common.kind not in ("number", "any"):
            raise BadValueError(f"{name} takes figures, not {common.noun}")
        if not any(value.type.is_list for value in values):
            return Apply(name, common, *values)
        flat = Each(_flatten, replace(common, is_list=True), *values)
        return Each(least if name == "min" else greatest, common, flat)

    def _lookup(self, tree: Syntax, name: str, arguments: Sequence[Syntax]) -> Node:
        table = self._names.tables[name]
        if table is None:
            return self._names.resolve(name)
        columns = table.columns[:-1]
        if not table.lookup:
            raise BadValueError(f"the table {name} has no `lookup`, so it cannot be called")
        if len(arguments) != len(columns):
            raise BadValueError(f"{name} takes: {', '.join(column.name for column in columns)}")
        outer = len(self.spans)
        node = nodes.Lookup(table, *self._column_values(table, arguments))
        node.text = self._source(tree)
        self.spans[outer:] = [(tree.meta.start_pos, tree.meta.end_pos, node)]
        return node

    def _flag(self, tree: Syntax) -> Node:
        node = self.visit(tree)
        if FLAG.common(node.type) is None:
            raise _error(
                tree, f"expected a condition, not {node.type.noun}; compare it with a value"
            )
        return node

    def _figure(
        self, tree: Syntax, dimension: Dimension | None = None, *, temperature: bool = False
    ) -> Node:
        node = self.visit(tree)
        found = node.type
        if found.kind != "number" or found.is_list or dimension not in (None, found.dimension):
            raise _error(
                tree, f"expected {dimension.noun if dimension else 'a figure'}, not {found.noun}"
            )
        if found.dimension == TEMPERATURE and not temperature:
            raise _error(tree, "a temperature can only be compared, or passed to min and max")
        return node

    def _alike(
        self, verb: str, values: Sequence[Node], trees: Sequence[Syntax], *, flatten: bool = False
    ) -> Type:
        """The type that all the values share."""
        common = ANY
        for index, (value, tree) in enumerate(zip(values, trees, strict=True)):
            found = value.type.member if flatten else value.type
            joined = common.common(found)
            if joined:
                common = joined
            elif all(fits_as_zero(earlier, found) for earlier in values[:index]):
                common = found
            elif not fits_as_zero(value, common):
                message = "cannot " + verb.format(common.noun, found.noun)
                if found.kind == common.kind == "number":
                    odd, wanted = (trees[0], found) if common == PLAIN_NUMBER else (tree, common)
                    message += _meant(self._source(odd), wanted)
                raise _error(tree, message)
        return common


def fits_as_zero(node: Node, wanted: Type) -> bool:
    """Whether the node is a bare 0, which needs no unit to be a figure of the wanted type."""
    is_zero = isinstance(node, Constant) and node.type == PLAIN_NUMBER and node.value == 0
    is_figure = wanted.kind == "number" and not wanted.is_list
    return is_zero and is_figure and wanted.dimension != TEMPERATURE


def _meant(written: str, wanted: Type) -> str:
    """How to write a literal figure so that it has the wanted type."""
    fraction = re.fullmatch(r"(\d+) ?/ ?(\d+) ?([A-Za-z]+)", written)
    if fraction:
        return "; did you mean {0} {2} / {1}?".format(*fraction.groups())
    figure = re.fullmatch(r"(-?[\d.]+) ?[^\s\d*+-]*", written)
    if figure:
        return f"; did you mean {f'{figure[1]} {wanted.unit.symbol}'.strip()}?"
    return ""


def _check_choices(choices: Collection[str], literal: Node, tree: Syntax) -> None:
    """A misspelt text would make a rule silently not apply."""
    for text in literal.type.choices if choices and isinstance(literal, Constant) else ():
        if text not in choices:
            raise _error(tree, f"that is never {quoted(text)}{suggestion(text, choices)}")


def _applied(operation: str, type_: Type, *operands: Node) -> Node:
    constants = [operand.value for operand in operands if isinstance(operand, Constant)]
    if len(constants) == len(operands):
        return Constant(type_, OPERATIONS[operation].one(*constants))
    return Apply(operation, type_, *operands)


def _flatten(*values: object) -> Members:
    return Members.of(values)


def _quantity(dimension: Dimension) -> Type:
    return PLAIN_NUMBER if dimension == NUMBER else Type("number", unit_of(dimension))


def _error(tree: Syntax, message: str) -> ExpressionError:
    return ExpressionError(message, tree.meta.start_pos)
