"""Reads a rule."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeVar, cast

from cardan.datafiles.entries import Entry
from cardan.errors import DataError, Place
from cardan.language.declarations import read_basis
from cardan.language.formulas import Cases, Formula
from cardan.language.nodes import Apply, Constant, Node
from cardan.language.scope import JOINT
from cardan.language.types import PLAIN_NUMBER, Basis
from cardan.rulebook.conditions import Condition, ConditionReader
from cardan.rulebook.examples import Example, read_example
from cardan.rulebook.inputs import DeclaredInput
from cardan.rulebook.namespace import Namespace
from cardan.rulebook.templates import Wording, read_wording
from cardan.units import LENGTH, MASS, NUMBER

Severity = Literal["reject", "review", "advise"]
SEVERITIES: tuple[Severity, ...] = ("reject", "review", "advise")
REQUIRED_KEYS = "id title require otherwise basis source"
# A rule's file may name its own limits. Every other rule can read them too.
SECTIONS_OF_A_RULE = "formulas tables"
# What some rule must have judged before a joint is accepted.
ASPECTS = ("torque", "speed", "angle")

T = TypeVar("T")
_YES, _NO = ("true", "yes"), ("false", "no")
_ID = re.compile(r"[a-z0-9][a-z0-9._-]{0,99}")


@dataclass(frozen=True, eq=False)
class Rule:
    """One constraint.

    `share` is how much of its rating a duty uses, if the rule counts towards the utilisation.
    `message` and `remedy` are for a failure, and `passed` is for a pass. `undefined` says
    why it cannot be judged when neither the duty nor the catalogue lacks a figure.
    It rests on each house formula in `assumes` where that is true.
    `method` names the rating method that it belongs to; it `is_unused` if no part goes by that.
    """

    id: str
    title: str
    when: Condition | None
    require: Condition
    severity: Severity
    message: Wording
    remedy: Wording
    passed: Wording
    undefined: Wording
    basis: Basis
    source: str
    share: Node | None
    covers: tuple[str, ...]
    replaces: tuple[str, ...]
    examples: tuple[Example, ...]
    place: Place
    assumes: tuple[Formula, ...] = ()
    method: str = ""
    is_unused: bool = False

    @property
    def utilisation(self) -> bool:
        return self.share is not None

    @property
    def reads_the_joint(self) -> bool:
        """False for a rule that judges the duty alone, and so says the same of every joint."""
        return any(condition.reads & JOINT for condition in (self.when, self.require) if condition)

    @cached_property
    def limits_a_load(self) -> bool:
        """Whether it holds a joint to a load, a speed or an angle, and not to a size or a form."""
        return self.reads_the_joint and any(
            clause.direction is not None and clause.type.dimension not in (LENGTH, MASS, NUMBER)
            for clause in self.require.clauses
        )

    @property
    def limits(self) -> list[str]:
        """Each named figure that its conditions read, as "plain_top_speed = 1000 rpm"."""
        nodes = [condition.node for condition in (self.when, self.require) if condition]
        return [
            f"{named.name} = {named.type.write(named.plain.value, digits=12)}"
            for named in dict.fromkeys(named for node in nodes for named in node.references)
            if isinstance(named, Cases) and isinstance(named.plain, Constant)
        ]


def is_read_by_others(document: Entry) -> bool:
    """Whether a rule covers, counts or replaces. Such rules are read before the rest."""
    keys = document.mapping()
    counts = "utilisation" in keys and str(keys["utilisation"].value).lower() not in _NO
    return counts or "covers" in keys or "replaces" in keys


def read_rule(
    document: Entry,
    namespace: Namespace,
    conditions: ConditionReader,
    inputs: Mapping[str, DeclaredInput],
) -> Rule:
    problems = namespace.problems
    optional = "when message remedy passed undefined utilisation covers replaces assumes examples"
    fields = document.fields(problems, REQUIRED_KEYS, f"{optional} {SECTIONS_OF_A_RULE}")

    def read(key: str, reader: Callable[[Entry], T]) -> T | None:
        """Reads one key, so that its fault hides no other key's."""
        with problems.caught():
            return reader(fields[key])
        return None

    rule_id = read("id", _read_id)
    title, source = (read(key, lambda e: " ".join(e.text().split())) for key in ("title", "source"))
    when, require = read("when", conditions.read), read("require", conditions.read)
    severity = read("otherwise", lambda entry: cast("Severity", entry.choice(SEVERITIES)))
    message, remedy, passed, undefined = (
        read(key, lambda entry: read_wording(entry, namespace)) or Wording()
        for key in ("message", "remedy", "passed", "undefined")
    )
    basis = read("basis", read_basis)
    share = read("utilisation", lambda entry: _read_share(entry, require, namespace))
    covers = read("covers", lambda entry: [each.choice(ASPECTS) for each in entry.items()])
    replaces = read("replaces", lambda entry: [_read_id(each) for each in entry.items()])
    assumes = read("assumes", lambda entry: [_read_assumed(e, namespace) for e in entry.items()])
    examples = []
    for entry in read("examples", Entry.items) or ():
        with problems.caught():
            examples.append(read_example(entry, namespace, inputs))
    if not (rule_id and title and require and severity and basis and source):
        raise DataError
    if covers and severity == "advise":
        problems.error(fields["covers"].place, "advice stops no joint, so it can cover nothing")
    return Rule(
        rule_id,
        title,
        when,
        require,
        severity,
        message,
        remedy,
        passed,
        undefined,
        basis,
        source,
        share,
        tuple(covers or ()),
        tuple(replaces or ()),
        tuple(examples),
        fields["id"].place,
        tuple(assumes or ()),
    )


def _read_id(entry: Entry) -> str:
    if not _ID.fullmatch(entry.text()):
        raise entry.error("an id has lower-case letters, digits, '.', '-' and '_': at most 100")
    return entry.text()


def _read_assumed(entry: Entry, namespace: Namespace) -> Formula:
    node = namespace.expression(entry).node
    if not (isinstance(node, Formula) and node.basis == "house" and node.type.kind == "flag"):
        raise entry.error("a rule assumes a yes-or-no formula whose basis is house")
    return node


def _read_share(entry: Entry, require: Condition | None, namespace: Namespace) -> Node | None:
    """`true` is observed / limit. A rule of another form states the share as an expression."""
    word = entry.text().lower()
    if word in _NO or require is None:
        return None
    if word not in _YES:
        share = namespace.expression(entry).node
        if PLAIN_NUMBER.common(share.type) is None:
            raise entry.error(f"utilisation is true, false or a share, not {share.type.noun}")
        return share
    first, *others = require.clauses
    if others or first.direction != 1:
        raise entry.error("utilisation needs a `require` of the form load <= rating")
    return Apply("/", PLAIN_NUMBER, *first.comparison.operands)
