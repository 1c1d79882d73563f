"""Warns of rules that load, but may not do what their author meant."""

from collections.abc import Mapping

from cardan.catalog.parts import Parts
from cardan.datafiles.entries import Entry
from cardan.datafiles.problems import Problems
from cardan.errors import quoted, suggestion
from cardan.language.nodes import Attribute, Constant
from cardan.rulebook.inputs import DeclaredInput
from cardan.rulebook.rules import Rule


def caution(
    rule: Rule,
    document: Entry,
    inputs: Mapping[str, DeclaredInput],
    parts: Parts,
    problems: Problems,
) -> None:
    fields = document.mapping()
    nodes = [condition.node for condition in (rule.when, rule.require) if condition]
    guards = frozenset().union(*(node.guards for node in nodes))
    for name in frozenset().union(*(node.inputs for node in nodes)) - guards:
        if name in inputs and inputs[name].is_optional:
            problems.warn(
                fields["require"].place,
                f"duty.{name} is optional, and without it this rule is unknown for every joint;"
                f" add `when: given(duty.{name})`",
            )
    for part in rule.when.parts if rule.when else ():
        attribute, literal = part.comparison.operands[:2]
        if not (isinstance(attribute, Attribute) and isinstance(literal, Constant)):
            continue
        if attribute.type.kind == "text" and not attribute.type.choices:
            present = {text for text in parts.cells[attribute.key].values if isinstance(text, str)}
            for text in set(literal.type.choices) - present:
                hint = suggestion(text, present) if len(present) < 1000 else ""
                message = f"no part has the {attribute.key} {quoted(text)}{hint}"
                problems.warn(fields["when"].place, message)
