"""The calculation behind a finding, written out as by hand."""

from collections.abc import Iterable
from typing import NamedTuple

from cardan.language.formulas import Cases, Fold, Formula
from cardan.language.nodes import Expression, Input, Lookup, Named, Node
from cardan.language.rule_results import Utilisation
from cardan.language.scope import ROW, Scope
from cardan.language.types import Basis, Scalar, Type
from cardan.selection.wording import Writer


class Step(NamedTuple):
    """One line. `working` is `expression` with the values put in. An unknown value is None."""

    name: str
    type: Type
    value: Scalar
    description: str
    basis: Basis | None = None
    expression: str = ""
    working: str = ""


# Steps in order, each once, by its `id`. The dictionary keeps them alive, so no `id` is reused.
_Steps = dict[int, Step]


class Calculation:
    """The steps of the one candidate in a scope. Each is made once for all its findings."""

    def __init__(self, scope: Scope, write: Writer, *, inch: bool) -> None:
        self._write = write
        self._scope = scope
        self._inch = inch
        self._made: dict[object, _Steps] = {}

    def steps(self, nodes: Iterable[Node]) -> list[Step]:
        """Each named value behind the nodes, after those that it uses."""
        steps: _Steps = {}
        for node in nodes:
            self._add_behind(steps, node, self._scope)
        return list(steps.values())

    def _add_behind(self, steps: _Steps, node: Node, scope: Scope) -> None:
        for named in node.references:
            key = (named, scope.row) if named.reads & ROW else named
            if (made := self._made.get(key)) is None:
                made = self._made[key] = {}
                step = self._step(made, named, scope)
                made[id(step)] = step
            steps.update(made)

    def _step(self, behind: _Steps, named: Named, scope: Scope) -> Step:
        """The step of a named value. Those that it uses are added to `behind`."""
        name, value = named.text, named.evaluate(scope)
        if named.reads & ROW and scope.row:
            cells = scope.cache.tables[scope.row.table].describe(scope.row, inch=self._inch)
            name = f"{name} ({cells})"
        basis, expression, working = named.basis, "", ""
        if isinstance(named, Formula) and value != value:
            # Where no case applied, the tests are what explains it.
            for branch in named.branches(scope):
                self._add_behind(behind, branch.node, branch.scope)
        if isinstance(named, Cases):
            if taken := named.taken(scope):
                self._add_behind(behind, taken.node, scope)
                expression, working = taken.one_line, self._working(taken, scope)
        elif isinstance(named, Fold):
            expression, working = named.summary, self._terms(behind, named, scope)
        elif isinstance(named, Utilisation):
            expression = "the highest share of the rules that count"
        elif isinstance(named, Lookup):
            for argument in named.operands:
                self._add_behind(behind, argument, scope)
            arguments = ", ".join([self._written(argument, scope) for argument in named.operands])
            expression, working = named.text, f"{named.name}({arguments})"
        elif isinstance(named, Input) and scope.duty.is_default(named.key):
            expression = named.default
        else:
            basis = None
        known = value if value == value else None
        return Step(name, named.type, known, named.description, basis, expression, working)

    def _terms(self, behind: _Steps, fold: Fold, scope: Scope) -> str:
        terms = []
        for _, node, at_row, expression in fold.branches(scope):
            if expression:
                self._add_behind(behind, node, at_row)
                terms.append(self._written(node, at_row))
        return f"{fold.fold}({', '.join(terms)})" if fold.fold in ("max", "min") and terms else ""

    def _working(self, expression: Expression, scope: Scope) -> str:
        text, position = expression.text, 0
        fragments: list[str] = []
        for start, end, node in expression.names:
            value = self._written(node, scope)
            if node.type.is_list:
                value = f"[{value}]"
            elif "^" in text and text[end:].lstrip().startswith("^") and not value[-1:].isdigit():
                value = f"({value})"
            fragments += text[position:start], value
            position = end
        return " ".join(("".join(fragments) + text[position:]).split())

    def _written(self, node: Node, scope: Scope) -> str:
        return self._write(node.type, node.evaluate(scope), inch=self._inch)
