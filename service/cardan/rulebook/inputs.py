"""What a duty may state: inputs with their defaults, refusals, and assumptions."""

import re
from dataclasses import dataclass

from cardan.datafiles.entries import Entry, Fields
from cardan.datafiles.problems import Problems
from cardan.errors import BadValueError, DataError, Problem
from cardan.language.checker import fits_as_zero
from cardan.language.declarations import (
    DECLARATION_KEYS,
    Declaration,
    read_basis,
    read_declaration,
)
from cardan.language.nodes import Constant, Input, Node
from cardan.language.scope import JOINT, input_bit
from cardan.language.types import Type
from cardan.rulebook.namespace import Namespace, forbid
from cardan.rulebook.templates import Template, read_template


@dataclass(frozen=True)
class DeclaredInput:
    """An input, before the expressions in it are read: they may use any other input."""

    declaration: Declaration
    node: Input
    fields: Fields
    essential: bool

    @property
    def is_optional(self) -> bool:
        """Whether a rule that reads it must first ask if it is given."""
        always_set = "default" in self.fields and "default_if" not in self.fields
        return not (self.essential or always_set)


@dataclass(frozen=True)
class Default:
    """The value of an input that a request leaves out, and how the answer reports it."""

    name: str
    value: Node
    condition: Node | None
    assumption: Template | None


@dataclass(frozen=True)
class Derivation:
    """An input that follows from others, and then counts as given."""

    name: str
    condition: Node
    value: Node


@dataclass(frozen=True)
class Remark:
    """A message with the condition for making it: a refusal of `fields`, or an assumption.

    With `is_unchecked`, the message only names something that was not checked, such as "bores".
    """

    condition: Node
    message: Template
    fields: tuple[str, ...] = ()
    is_unchecked: bool = False


def declare_input(name: str, entry: Entry, position: int, problems: Problems) -> DeclaredInput:
    keys = f"{DECLARATION_KEYS} default default_if assumption basis essential"
    fields = entry.fields(problems, "", keys)
    declaration = read_declaration(name, entry, fields)
    for key in fields.keys() & {"default_if", "assumption"}:
        if "default" not in fields:
            problems.error(fields[key].key_place, f"`{key}` goes with a `default`")
    basis = read_basis(fields["basis"]) if "basis" in fields else "standard"
    node = Input(declaration, basis, fields.text("default"), input_bit(position))
    return DeclaredInput(declaration, node, fields, fields.flag("essential"))


def read_default(declared: DeclaredInput, namespace: Namespace) -> Default:
    fields, declaration = declared.fields, declared.declaration
    entry = fields["default"]
    value: Node
    if declaration.type.kind == "text" and _is_bare_text(entry.text(), declaration, namespace):
        value = Constant(declaration.type, declaration.read(entry))
    else:
        value = _duty_value(entry, declaration.type, namespace)
    house = _house_formula(value)
    if house and declared.node.basis != "house":
        raise entry.error(f"{house} is a house formula, so give this input `basis: house`")
    if isinstance(value, Constant) and value.value == value.value:
        try:
            value = Constant(declaration.type, declaration.checked(value.value))
        except BadValueError as error:
            raise entry.error(f"the default of {declaration.name}: {error}") from error
    return Default(
        declaration.name,
        value,
        _duty_test(fields["default_if"], namespace) if "default_if" in fields else None,
        _duty_template(fields["assumption"], namespace) if "assumption" in fields else None,
    )


def read_derivation(name: str, entry: Entry, namespace: Namespace) -> Derivation:
    wanted = named_input(name, entry, namespace).type
    fields = entry.fields(namespace.problems, "when value")
    condition = _duty_test(fields["when"], namespace)
    value = _duty_value(fields["value"], wanted, namespace)
    house = _house_formula(value)
    if house:
        remedy = "make this a `default` with `basis: house`"
        raise fields["value"].error(f"no finding could name the house formula {house}; {remedy}")
    return Derivation(name, condition, value)


def _house_formula(value: Node) -> str:
    """A finding names the inputs that it used, but cannot look behind them."""
    return next((n.name for n in value.references if n.house and not isinstance(n, Input)), "")


def named_input(name: str, entry: Entry, namespace: Namespace) -> Node:
    """The input that is the key of an entry."""
    try:
        return namespace.resolve(f"duty.{name}", None)
    except BadValueError as error:
        raise DataError(Problem(entry.key_place, str(error))) from error


def read_remark(entry: Entry, namespace: Namespace, *, refusal: bool) -> Remark:
    is_unchecked = not refusal and "not_checked" in entry.mapping()
    text = "not_checked" if is_unchecked else "message"
    fields = entry.fields(namespace.problems, f"when {text} fields" if refusal else f"when {text}")
    names = tuple(name.choice(namespace.inputs) for name in fields.each("fields"))
    if refusal and not names:
        raise fields["fields"].error("a refusal names at least one input")
    # An assumption may be about some joints only. Its words are the same for them all.
    condition = _duty_test(fields["when"], namespace) if refusal else namespace.test(fields["when"])
    return Remark(condition, _duty_template(fields[text], namespace), names, is_unchecked)


def _is_bare_text(text: str, declared: Declaration, namespace: Namespace) -> bool:
    """YAML takes the quotes off `default: "indoor"`, so a text cannot be told by them."""
    is_expression = text in (*namespace.formulas, "unknown") or re.match(
        r"""["'(]|duty\.|joint\.|\w+\(""", text
    )
    return text in declared.type.choices or not is_expression


def _duty_value(entry: Entry, wanted: Type, namespace: Namespace) -> Node:
    value = forbid(namespace.expression(entry).node, JOINT, entry)
    if wanted.common(value.type) is None and not fits_as_zero(value, wanted):
        what = entry.key.value if entry.key else "default"
        raise entry.error(f"the {what} must be {wanted.noun}, not {value.type.noun}")
    return value


def _duty_test(entry: Entry, namespace: Namespace) -> Node:
    return forbid(namespace.test(entry), JOINT, entry)


def _duty_template(entry: Entry, namespace: Namespace) -> Template:
    template = read_template(entry, namespace)
    for hole in template.holes:
        forbid(hole, JOINT, entry)
    return template
