"""Warns of rules that load, but may not do what their author meant."""

from collections.abc import Iterator, Mapping
from functools import cache

from cardan.catalog.parts import Parts
from cardan.datafiles.entries import Entry
from cardan.datafiles.problems import Problems
from cardan.errors import quoted, suggestion
from cardan.language.formulas import Formula
from cardan.language.members import Members
from cardan.language.nodes import Attribute, Cell, Comparison, Constant, Input, Node
from cardan.language.tables import Contents
from cardan.language.types import PLAIN_NUMBER
from cardan.rulebook.inputs import DeclaredInput
from cardan.rulebook.namespace import Namespace
from cardan.rulebook.rules import Rule
from cardan.units import format_number

_MOST_TEXTS_SEARCHED = 1000


def warn_of_optional_inputs(
    rule: Rule, document: Entry, inputs: Mapping[str, DeclaredInput], problems: Problems
) -> None:
    nodes = [condition.node for condition in (rule.when, rule.require) if condition]
    guards = frozenset().union(*(node.guards for node in nodes))
    for name in frozenset().union(*(node.inputs for node in nodes)) - guards:
        if name in inputs and inputs[name].is_optional:
            problems.warn(
                document.mapping()["require"].place,
                f"duty.{name} is optional, and without it this rule is unknown for every joint;"
                f" add `when: given(duty.{name})`",
            )


def warn_of_unmatched_texts(
    namespace: Namespace, parts: Parts, tables: Mapping[str, Contents]
) -> None:
    """A text without `choices` can be misspelt on either side, and then never matches."""

    @cache
    def present(table: str | None, key: str) -> set[str]:
        cells = [row.cells[key] for row in tables[table].rows] if table else parts.cells[key].values
        return {text for text, _ in Members.of(filter(None, cells)).ranges}

    for entry, node, over in namespace.written:
        for subject, literal in _compared_with_literals(node):
            is_free = subject.type.kind == "text" and not subject.type.choices
            if not (is_free and isinstance(subject, Attribute | Cell | Input)):
                continue
            if isinstance(subject, Input):
                message = f"a request may spell {subject.name} otherwise; declare its `choices`"
                namespace.problems.warn(entry.place, message)
                continue
            table = over.name if over and isinstance(subject, Cell) else None
            texts, holder = present(table, subject.key), f"row of {table}" if table else "part"
            methods = namespace.schema.methods.values()
            texts = texts | {
                m.chosen_as for m in methods if not table and m.chosen_by == subject.key
            }
            for text in set(literal.type.choices) - texts:
                hint = suggestion(text, texts) if len(texts) < _MOST_TEXTS_SEARCHED else ""
                message = f"no {holder} has the {subject.key} {quoted(text)}{hint}"
                namespace.problems.warn(entry.place, message)


def warn_of_bare_percentages(
    namespace: Namespace, formulas: Mapping[str, Node], inputs: Mapping[str, DeclaredInput]
) -> None:
    """A bare 2 is 2% in a typed duty, but 200% in an expression, where no limit would then bite."""
    defaults = {id(found.fields.get("default")): found.node for found in inputs.values()}
    pairs = [
        (namespace.formulas[name], formula, result)
        for name, formula in formulas.items()
        for result in formula.operands
    ]
    for entry, node, _ in namespace.written:
        pairs += [(entry, *pair) for pair in _compared_with_literals(node)]
        if id(entry) in defaults:
            pairs.append((entry, defaults[id(entry)], node))
    for entry, subject, literal in pairs:
        is_bare = literal.type == PLAIN_NUMBER and subject.type.unit.symbol == "%"
        if is_bare and isinstance(literal, Constant) and literal.value:
            bare, percent = (format_number(literal.value * scale, 12) for scale in (1, 100))
            message = f"{bare} without its unit is {percent} %; did you mean {bare} %?"
            namespace.problems.warn(entry.place, message)


def _compared_with_literals(node: Node) -> Iterator[tuple[Node, Constant]]:
    """All that one expression compares with a literal. Formulas have their own turn."""
    if isinstance(node, Comparison):
        for subject, literal in (node.operands[:2], node.operands[1::-1]):
            if isinstance(literal, Constant):
                yield subject, literal
    if not isinstance(node, Formula):
        for operand in node.operands:
            yield from _compared_with_literals(operand)
