"""The calculation behind a finding, written out as by hand."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cardan.language.columns import Value
from cardan.language.formulas import Fold, Formula
from cardan.language.nodes import Expression, Input, Lookup, Named, Node
from cardan.language.scope import ROW, Scope
from cardan.language.types import Basis, Type


class Step(NamedTuple):
    """One line. `working` is `expression` with the figures put in."""

    name: str
    type: Type
    value: Value
    description: str
    basis: Basis | None = None
    expression: str = ""
    working: str = ""


class Calculation:
    """The steps of the one candidate in a scope. Each is made once for all its findings."""

    def __init__(self, scope: Scope, *, inch: bool) -> None:
        self._scope = scope
        self._inch = inch
        self._made: dict[tuple[Named, object], list[Step]] = {}

    def steps(self, nodes: Iterable[Node]) -> list[Step]:
        """Each named value behind the nodes, after those that it uses."""
        return self._behind((node, self._scope) for node in nodes)

    def _behind(self, used: Iterable[tuple[Node, Scope]]) -> list[Step]:
        steps: dict[int, Step] = {}
        for node, scope in used:
            for named in node.references:
                key = (named, scope.row if named.reads & ROW else None)
                if key not in self._made:
                    self._made[key] = self._through(named, scope)
                steps.update((id(step), step) for step in self._made[key])
        return list(steps.values())

    def _through(self, named: Named, scope: Scope) -> list[Step]:
        name = named.text
        if named.reads & ROW and scope.row:
            cells = scope.joints.tables[scope.row.table].describe(scope.row, inch=self._inch)
            name = f"{name} ({cells})"
        step = Step(name, named.type, named.evaluate(scope), named.description)
        used: list[tuple[Node, Scope]] = []
        if isinstance(named, Formula):
            branches = list(named.branches(scope))
            results = [(b.expression, b.scope) for b in branches if b.expression]
            # Where no case applied, the tests are what explains it.
            used = [(b.node, b.scope) for b in branches if b.expression or step.value != step.value]
            step = self._formula(step._replace(basis=named.basis), named, results)
        elif isinstance(named, Lookup):
            used = [(argument, scope) for argument in named.operands]
            working = f"{named.name}({', '.join(self._figure(*argument) for argument in used)})"
            step = step._replace(basis=named.basis, expression=named.text, working=working)
        elif isinstance(named, Input) and named.key in scope.duty.values.keys() - scope.duty.given:
            step = step._replace(basis=named.basis, expression=named.default)
        return [*self._behind(used), step]

    def _formula(
        self, step: Step, formula: Formula, results: list[tuple[Expression, Scope]]
    ) -> Step:
        if isinstance(formula, Fold):
            terms = ", ".join(self._figure(expression.node, scope) for expression, scope in results)
            working = f"{formula.fold}({terms})" if formula.fold in ("max", "min") and terms else ""
            return step._replace(expression=formula.summary, working=working)
        if not results:
            return step
        expression, scope = results[0]
        text, working = expression.text, "".join(self._substitute(expression, scope))
        return step._replace(expression=" ".join(text.split()), working=" ".join(working.split()))

    def _substitute(self, expression: Expression, scope: Scope) -> Iterator[str]:
        text, position = expression.text, 0
        for start, end, node in expression.names:
            figure = self._figure(node, scope)
            is_raised = text[end:].lstrip().startswith("^") and not figure[-1:].isdigit()
            yield text[position:start]
            yield f"[{figure}]" if node.type.is_list else f"({figure})" if is_raised else figure
            position = end
        yield text[position:]

    def _figure(self, node: Node, scope: Scope) -> str:
        return node.type.write(node.evaluate(scope), inch=self._inch)
