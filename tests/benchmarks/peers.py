"""The release's whole rules in zen-engine, and in durable-rules with one fact to a candidate.

The peers get every operand ready made, as plain numbers, and none of that work is timed. Cardan's
time includes computing them.
"""

import zen

from cardan.engine.ruleset import NamedRules
from cardan.engine.whole_rules import Group


class Zen:
    """One compiled expression gives all the rules' answers, which is its quickest form."""

    name = "zen-engine"

    def __init__(self, ruleset):
        text = f"[{', '.join(map(self._text, ruleset.conditions.values()))}]"
        self._evaluate = zen.compile_expression(text).evaluate

    def failed(self, facts):
        return list(map(self._evaluate, facts))

    def _text(self, tree):
        if isinstance(tree, Group):
            return "(" + f" {tree.word} ".join(map(self._text, tree.operands)) + ")"
        return f"{tree.left} {tree.comparator} {tree.right}"


class PlainDurable:
    name = "durable-rules, one fact to a candidate"

    def __init__(self, ruleset):
        self._ids = list(ruleset.conditions)
        self._engine = NamedRules(ruleset.definition(), ruleset.fields)

    def failed(self, facts):
        fired = (self._engine.fired(tuple(fact.values())) for fact in facts)
        return [[rule_id in names for rule_id in self._ids] for names in fired]
