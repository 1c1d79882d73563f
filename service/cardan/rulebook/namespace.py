"""The names that expressions may use. A formula is checked when its name is first met."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeVar

from cardan.catalog.families import undeclared
from cardan.catalog.schema import Schema
from cardan.datafiles.entries import Entry
from cardan.datafiles.problems import Problems
from cardan.errors import BadValueError, DataError, quoted, suggestion
from cardan.language.checker import CONSTANTS, RESULT_NAMES, check
from cardan.language.nodes import Attribute, Cell, Expression, Input, Node, fixed
from cardan.language.scope import DUTY, JOINT, ROW
from cardan.language.syntax import ExpressionError
from cardan.language.tables import Table
from cardan.language.types import FLAG
from cardan.rulebook.formulas import read_formula
from cardan.units import is_unit

T = TypeVar("T")

MAX_FORMULA_DEPTH = 30
MAX_OPERATION_DEPTH = 150
_TOO_DEEP = (
    f"formulas nest more than {MAX_FORMULA_DEPTH} formulas or {MAX_OPERATION_DEPTH} operations deep"
)


class _NoRowError(Exception):
    """A formula reads `row`, and has been met outside any `over`."""


class Namespace:
    """In `inputs` and `tables`, None stands for a definition whose fault has been reported."""

    def __init__(
        self,
        schema: Schema,
        inputs: Mapping[str, Input | None],
        tables: Mapping[str, Table | None],
        formulas: Mapping[str, Entry],
        problems: Problems,
    ) -> None:
        self.schema = schema
        self.inputs = inputs
        self.tables = tables
        self.problems = problems
        self._attributes = {name: Attribute(d) for name, d in schema.rules_attributes.items()}
        self.formulas = formulas
        # Set once the rules that cover, count or replace have been read.
        self.results: Callable[[str, str], Node] | None = None
        # Every expression that has been read, with the table whose rows it may read.
        self.written: list[tuple[Entry, Node, Table | None]] = []
        self._checked: dict[tuple[str, Table | None], Node | None] = {}
        self._depths: dict[Node, int] = {}
        self._pending: list[str] = []
        self._expressions: dict[str, Expression] = {}

    def expression(
        self, entry: Entry, over: Table | None = None, span: tuple[int, int] | None = None
    ) -> Expression:
        """The expression in an entry, or in a span of its text. Equal texts share one tree."""
        start, end = span or (0, None)
        text = entry.text()[start:end]
        expression = None if over else self._expressions.get(text)
        if not expression:
            try:
                expression = check(text, _Names(self, over))
            except ExpressionError as error:
                raise entry.error(str(error), start + error.offset) from error
            except RecursionError as error:
                raise entry.error(_TOO_DEEP) from error
            if expression.node.depth > MAX_OPERATION_DEPTH:
                raise entry.error(_TOO_DEEP)
            if over is None:
                self._expressions[text] = expression
        self.written.append((entry, expression.node, over))
        return expression

    def test(self, entry: Entry, over: Table | None = None) -> Node:
        """An expression that must be a condition."""
        node = self.expression(entry, over).node
        if FLAG.common(node.type) is None:
            raise entry.error(
                f"expected a condition, not {node.type.noun}; compare it with a value"
            )
        # Remembered for each row, a test would take rows × parts of memory. Its formula does that
        # only where it must: when it reads the duty, and so cannot be remembered itself.
        return node if over else fixed(node)

    def check_formulas(self) -> dict[str, Node]:
        """Checks every formula, used or not, and gives those that stand outside any `over`."""
        of_rows = []
        for name in self.formulas:
            with self.problems.caught():
                try:
                    self._formula(name, None)
                except _NoRowError:
                    of_rows.append(name)
        used = {name for name, _ in self._checked}
        for name in of_rows:
            if name not in used and not self.problems.errors:
                message = f"{name} reads a row, but no formula with `over` uses it"
                self.problems.error(self.formulas[name].key_place, message)
        return {name: node for (name, over), node in self._checked.items() if node and not over}

    def resolve(self, name: str, over: Table | None) -> Node:
        owner, _, key = name.rpartition(".")
        if owner == "duty":
            if key not in self.inputs:
                raise BadValueError(
                    f"there is no input {quoted(key)}{suggestion(key, self.inputs)}"
                )
            return _sound(self.inputs[key])
        if owner == "joint":
            if key not in self._attributes and key not in self.schema.broken:
                raise BadValueError(undeclared(key, self.schema))
            return _sound(self._attributes.get(key))
        try:
            if owner == "row":
                return _cell(key, over)
            if name in self.formulas:
                return self._formula(name, over)
        except _NoRowError:
            if self._pending:
                raise
            raise BadValueError(f"{name} needs a row, so it serves only under `over`") from None
        if name in self.tables:
            _sound(self.tables[name])
            raise BadValueError(f"{name} is a table; call it, or use it with `over`")
        if name in RESULT_NAMES:
            return self.result(name)
        raise BadValueError(f"unknown name {quoted(name)}{self._hint(name, key)}")

    def result(self, name: str, argument: str = "") -> Node:
        """What other rules say, as `utilisation` or `covered("torque")`."""
        if self.results is None:
            raise BadValueError(
                f"a rule with `covers`, `utilisation` or `replaces` cannot read {name},"
                " which is worked out from such rules; split the rule in two"
            )
        return self.results(name, argument)

    def _hint(self, name: str, key: str) -> str:
        qualified = [f"duty.{n}" for n in self.inputs] + [f"joint.{n}" for n in self._attributes]
        alike = next((other for other in qualified if other.endswith(f".{key}")), None)
        meant = alike or {"yes": "true", "no": "false"}.get(name.lower())
        if meant:
            return f"; did you mean {meant}?"
        if is_unit(name):
            return "; a unit follows its number, and its parts are joined by . or /: 10 lbf.in"
        known = [*self.formulas, *qualified, *CONSTANTS, *RESULT_NAMES]
        return suggestion(name, known) or "; text needs quotes"

    def _formula(self, name: str, over: Table | None) -> Node:
        for key in ((name, None), (name, over)):
            if key in self._checked:
                return _sound(self._checked[key])
        if name in self._pending:
            circle = " → ".join([*self._pending[self._pending.index(name) :], name])
            raise BadValueError(f"formulas depend on each other in a circle: {circle}")
        self._pending.append(name)
        try:
            if len(self._pending) > MAX_FORMULA_DEPTH:
                raise self.formulas[name].error(_TOO_DEEP)
            node = read_formula(name, self.formulas[name], self, over)
            self._depths[node] = 1 + self._depth_below(node)
            if self._depths[node] > MAX_FORMULA_DEPTH:
                raise self.formulas[name].error(_TOO_DEEP)
        except DataError:
            self._checked[name, over] = None
            raise
        finally:
            self._pending.pop()
        self._checked[name, over if node.reads & ROW else None] = node
        return node

    def _depth_below(self, node: Node) -> int:
        named = [reference for operand in node.operands for reference in operand.references]
        return max((self._depths.get(n) or self._depth_below(n) for n in named), default=0)


@dataclass(frozen=True)
class _Names:
    namespace: Namespace
    over: Table | None

    @property
    def tables(self) -> Mapping[str, Table | None]:
        return self.namespace.tables

    def resolve(self, name: str) -> Node:
        return self.namespace.resolve(name, self.over)

    def result(self, name: str, argument: str) -> Node:
        return self.namespace.result(name, argument)


def forbid(node: Node, reads: int, entry: Entry) -> Node:
    """The node, unless it reads what has no value where it stands."""
    if node.reads & reads:
        raise entry.error(f"this cannot read the { {DUTY: 'duty', JOINT: 'joint'}[reads] }")
    return node


def _cell(key: str, over: Table | None) -> Node:
    if over is None:
        raise _NoRowError
    columns = {column.name: column for column in over.columns}
    if key not in columns:
        raise BadValueError(f"{over.name} has no column {quoted(key)}{suggestion(key, columns)}")
    return Cell(columns[key])


def _sound(definition: T | None) -> T:
    if definition is None:
        raise DataError
    return definition
