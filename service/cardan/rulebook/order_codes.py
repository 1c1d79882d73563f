"""Reads how a family writes its order codes."""

from collections.abc import Mapping
from dataclasses import dataclass

from cardan.datafiles.entries import Entry
from cardan.language.members import Members
from cardan.language.nodes import Constant, Node, fixed
from cardan.language.scope import DUTY
from cardan.language.types import Type
from cardan.rulebook.inputs import DeclaredInput, named_input
from cardan.rulebook.namespace import Namespace, forbid
from cardan.rulebook.templates import TextCases, read_text_cases


@dataclass(frozen=True, eq=False)
class OrderCode:
    """`options` has, for each input that a code can fix, the values to try in reading one."""

    text: TextCases
    options: Mapping[str, Node]


def read_order_code(
    entry: Entry, namespace: Namespace, inputs: Mapping[str, DeclaredInput]
) -> OrderCode:
    fields = entry.fields(namespace.problems, "cases", "when options")
    text = read_text_cases(fields, namespace)
    options = {}
    for name, values in fields.named("options").items():
        named_input(name, values, namespace)
        options[name] = _options(values, inputs[name], namespace)
    return OrderCode(text, options)


def _options(entry: Entry, declared: DeclaredInput, namespace: Namespace) -> Node:
    member = declared.declaration.type
    wanted = Type(member.kind, member.unit, is_list=True)
    if isinstance(entry.value, list):
        return Constant(wanted, Members.of(map(declared.declaration.read, entry.value)))
    node = forbid(namespace.expression(entry).node, DUTY, entry)
    if wanted.common(node.type) is None:
        raise entry.error(f"the options must be {wanted.noun}, not {node.type.noun}")
    return fixed(node)
