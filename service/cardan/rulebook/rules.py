"""Reads a rule."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal, TypeVar, cast

from cardan.datafiles.entries import Entry
from cardan.errors import DataError, Place
from cardan.language.declarations import read_basis
from cardan.language.types import Basis
from cardan.rulebook.conditions import Condition, ConditionReader
from cardan.rulebook.examples import Example, read_example
from cardan.rulebook.inputs import DeclaredInput
from cardan.rulebook.namespace import Namespace
from cardan.rulebook.templates import Template, read_template
from cardan.units import TEMPERATURE

Severity = Literal["reject", "review", "advise"]
SEVERITIES: tuple[Severity, ...] = ("reject", "review", "advise")
REQUIRED_KEYS = "id title require otherwise basis source"
# A rule's file may name its own limits. Every other rule can read them too.
SECTIONS_OF_A_RULE = "formulas tables"

T = TypeVar("T")
_ID = re.compile(r"[a-z0-9][a-z0-9._-]{0,99}")


@dataclass(frozen=True, eq=False)
class Rule:
    """One constraint."""

    id: str
    title: str
    when: Condition | None
    require: Condition
    severity: Severity
    message: Template
    remedy: Template
    basis: Basis
    source: str
    utilisation: bool
    examples: tuple[Example, ...]
    place: Place


def read_rule(
    document: Entry,
    namespace: Namespace,
    conditions: ConditionReader,
    inputs: Mapping[str, DeclaredInput],
) -> Rule:
    problems = namespace.problems
    optional = f"when message remedy utilisation examples {SECTIONS_OF_A_RULE}"
    fields = document.fields(problems, REQUIRED_KEYS, optional)

    def read(key: str, reader: Callable[[Entry], T]) -> T | None:
        """Reads one key, so that its fault hides no other key's."""
        with problems.caught():
            return reader(fields[key])
        return None

    def template(entry: Entry) -> Template:
        return read_template(entry, namespace, ("observed", "limit"))

    rule_id = read("id", _read_id)
    title, source = (read(key, lambda e: " ".join(e.text().split())) for key in ("title", "source"))
    when, require = read("when", conditions.read), read("require", conditions.read)
    severity = read("otherwise", lambda entry: cast("Severity", entry.choice(SEVERITIES)))
    message, remedy = (read(key, template) or Template() for key in ("message", "remedy"))
    basis = read("basis", read_basis)
    utilisation = read("utilisation", Entry.flag) or False
    examples = []
    for entry in read("examples", Entry.items) or ():
        with problems.caught():
            examples.append(read_example(entry, namespace, inputs))
    if not (rule_id and title and require and severity and basis and source):
        raise DataError
    if utilisation and not _is_rating(require):
        raise fields["utilisation"].error(
            "utilisation needs a `require` of the form load <= rating"
        )
    return Rule(
        rule_id,
        title,
        when,
        require,
        severity,
        message,
        remedy,
        basis,
        source,
        utilisation,
        tuple(examples),
        fields["id"].place,
    )


def _read_id(entry: Entry) -> str:
    if not _ID.fullmatch(entry.text()):
        raise entry.error("an id has lower-case letters, digits, '.', '-' and '_': at most 100")
    return entry.text()


def _is_rating(require: Condition) -> bool:
    first, *others = require.clauses
    is_ceiling = first.comparison.comparator in ("<", "<=")
    return is_ceiling and not others and first.type.dimension != TEMPERATURE
