"""The calculation behind a finding, written out as by hand."""

from collections.abc import Iterable
from typing import NamedTuple

from cardan.language.formulas import Cases, Fold, Formula, MaxOverCases, MeanOverCases
from cardan.language.nodes import Expression, Input, Lookup, Named, Node
from cardan.language.rule_results import Utilisation
from cardan.language.scope import CASES, ROW, Scope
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
        self._case_names = {own: case.name for case, own in scope.cases}
        self._made: dict[object, _Steps] = {}

    def steps(self, nodes: Iterable[Node], load_case: str = "") -> list[Step]:
        """Each named value behind the nodes, after those that it uses."""
        named = (own for own, name in self._case_names.items() if name == load_case)
        scope = next(named, self._scope.each_case[0])
        steps: _Steps = {}
        for node in nodes:
            self._add_behind(steps, node, scope)
        return list(steps.values())

    def _add_behind(self, steps: _Steps, node: Node, scope: Scope) -> None:
        for named in node.references:
            key = named, scope.row if named.reads & ROW else None, self._case_of(named, scope)
            made = self._made.get(key)
            if made is None:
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
        case = self._case_of(named, scope)
        if case:
            name = f"{name} ({case})"
        basis, expression, working = named.basis, "", ""
        if isinstance(named, Formula) and value != value:
            # Where no case applied, the tests are what explains it.
            for branch in named.branches(scope):
                self._add_behind(behind, branch.node, branch.scope)
        if isinstance(named, Cases):
            taken = named.taken(scope)
            if taken:
                self._add_behind(behind, taken.node, scope)
                expression, working = taken.one_line, self._working(taken, scope)
                basis = "house" if taken.assumes else basis
        elif isinstance(named, MeanOverCases):
            expression, working = named.of.one_line, self._weighted_terms(behind, named, scope)
            expression = f"mean of {expression}" if self._case_names else expression
        elif isinstance(named, MaxOverCases):
            expression, working = named.of.one_line, self._highest_term(behind, named, scope)
            expression = f"highest of {expression}" if self._case_names else expression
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

    def _case_of(self, named: Named, scope: Scope) -> str:
        """The load case to which a value belongs; none if it is the same in all."""
        if not named.reads & self._scope.duty.by_case or named.reads & CASES:
            return ""
        return next(case.name for case in self._scope.duty.cases if case.duty is scope.duty)

    def _weighted_terms(self, behind: _Steps, mean: MeanOverCases, scope: Scope) -> str:
        for _, node, own, _ in mean.branches(scope):
            self._add_behind(behind, node, own)
        terms = [
            f"{100 * case.share:.4g}% × {self._working(mean.of, own)}"
            for case, own in self._scope.cases
        ]
        return " + ".join(terms) or self._working(mean.of, scope)

    def _highest_term(self, behind: _Steps, highest: MaxOverCases, scope: Scope) -> str:
        terms = []
        for _, node, own, _ in highest.branches(scope):
            self._add_behind(behind, node, own)
            terms.append(self._working(highest.of, own))
        return f"max({', '.join(terms)})" if self._case_names else terms[0]

    def _terms(self, behind: _Steps, fold: Fold, scope: Scope) -> str:
        terms = []
        for _, node, at_row, expression in fold.branches(scope):
            if expression:
                self._add_behind(behind, node, at_row)
                terms.append(self._working(expression, at_row))
        return f"{fold.fold}({', '.join(terms)})" if fold.fold in ("max", "min") and terms else ""

    def _working(self, expression: Expression, scope: Scope) -> str:
        text, position = expression.text, 0
        fragments: list[str] = []
        for start, end, node in expression.names:
            value = self._written(node, scope)
            if node.type.is_list:
                value = f"[{value}]"
            elif "^" in text and text[end:].lstrip().startswith("^") and not value[-1:].isdecimal():
                value = f"({value})"
            fragments += text[position:start], value
            position = end
        return " ".join(("".join(fragments) + text[position:]).split())

    def _written(self, node: Node, scope: Scope) -> str:
        return self._write(node.type, node.evaluate(scope), inch=self._inch)
