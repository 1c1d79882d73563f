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
from cardan.rulebook.inputs import DeclaredInput
from cardan.rulebook.namespace import Namespace
from cardan.rulebook.rules import Rule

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
        for subject, literal in _compared_with_text(node):
            if isinstance(subject, Input):
                message = f"a request may spell {subject.name} otherwise; declare its `choices`"
                namespace.problems.warn(entry.place, message)
                continue
            table = over.name if over and isinstance(subject, Cell) else None
            texts, holder = present(table, subject.key), f"row of {table}" if table else "part"
            for text in set(literal.type.choices) - texts:
                hint = suggestion(text, texts) if len(texts) < _MOST_TEXTS_SEARCHED else ""
                message = f"no {holder} has the {subject.key} {quoted(text)}{hint}"
                namespace.problems.warn(entry.place, message)


def _compared_with_text(node: Node) -> Iterator[tuple[Attribute | Cell | Input, Constant]]:
    """Each free text that one expression compares with a literal. Formulas have their own turn."""
    if isinstance(node, Comparison):
        for subject, literal in (node.operands[:2], node.operands[1::-1]):
            is_free = subject.type.kind == "text" and not subject.type.choices
            if (
                is_free
                and isinstance(subject, Attribute | Cell | Input)
                and isinstance(literal, Constant)
            ):
                yield subject, literal
    if not isinstance(node, Formula):
        for operand in node.operands:
            yield from _compared_with_text(operand)
