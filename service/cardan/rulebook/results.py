"""The names by which a rule reads other rules: `covered`, `replaced` and `utilisation`."""

from collections.abc import Sequence

from cardan.catalog.methods import RATING_METHOD, allowed_texts
from cardan.catalog.schema import Schema
from cardan.errors import BadValueError, quoted, suggestion
from cardan.language.checker import CONSTANTS
from cardan.language.members import Members
from cardan.language.nodes import Attribute, Comparison, Constant, Node
from cardan.language.rule_results import AnyApplies, Utilisation
from cardan.language.types import PLAIN_NUMBER, Type
from cardan.rulebook.rules import ASPECTS, Rule


class Results:
    """`rules` are those that cover, count or replace. Each name has one node."""

    def __init__(self, rules: Sequence[Rule], schema: Schema) -> None:
        self._rules = sorted(rules, key=lambda rule: rule.id)
        ratings = [(_when(rule), rule.share) for rule in self._rules if rule.share]
        self._nodes: dict[tuple[str, str], Node] = {
            ("utilisation", ""): Utilisation(ratings),
            ("method_declared", ""): _method_declared(schema),
        }

    def __call__(self, name: str, argument: str) -> Node:
        if (name, argument) not in self._nodes:
            self._nodes[name, argument] = self._any_applies(name, argument)
        return self._nodes[name, argument]

    def _any_applies(self, name: str, argument: str) -> Node:
        text = f'{name}("{argument}")'
        if name == "replaced":
            whens = [_when(rule) for rule in self._rules if argument in rule.replaces]
            return AnyApplies(text, whens, if_unknown=False)
        if argument not in ASPECTS:
            raise BadValueError(f"no rule covers {quoted(argument)}{suggestion(argument, ASPECTS)}")
        # A rule that may or may not apply is unknown, and so asks for a review by itself.
        whens = [_when(rule) for rule in self._rules if argument in rule.covers]
        return AnyApplies(text, whens, if_unknown=True)


def _when(rule: Rule) -> Node:
    return rule.when.node if rule.when else CONSTANTS["true"]


def _method_declared(schema: Schema) -> Node:
    """Whether a part's rating method, if it names one, is declared."""
    tests: list[Node] = [CONSTANTS["true"]]
    declared = schema.attributes.get(RATING_METHOD)
    if schema.methods and declared:
        texts = Members.of(allowed_texts(schema.methods, declared))
        allowed = Constant(Type("text", is_list=True), texts)
        tests = [Comparison("in", Attribute(declared), allowed, Constant(PLAIN_NUMBER, 0.0))]
    return AnyApplies("method_declared", tests, if_unknown=True)
