"""Gives durable-rules the rules whole, and a candidate as one fact. This is the plain path.

`when: joint.bearing == "plain"` with `require: duty.speed <= 1000 rpm` becomes one rule, named by
its id, that fires when the rule fails:

    {"$and": [{"$eq": {"joint_bearing_1": {"$m": "plain_1"}}},
              {"$gt": {"duty_speed_2": {"$m": "n1000_rpm_2"}}}]}

It shares no verdict, truth table or bisection with the quick path in `judges`, and so can check it.
"""

import re
import threading
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum
from math import isfinite
from typing import NamedTuple

from cardan.engine.judges import BEST_FIRST, FAIL, NOT_APPLICABLE, PASS, UNDECIDED
from cardan.engine.logic import UNKNOWN
from cardan.engine.ruleset import CLOSING_FIELD, EngineError, NamedRules, name_hash
from cardan.language.columns import Numbers, single
from cardan.language.numbers import settle
from cardan.language.scope import Scope
from cardan.rulebook.conditions import Clause, Condition, Shape
from cardan.rulebook.rules import Rule

# The engine holds 15 groups in a rule, and 64 branches that match at once. Any comparison may be
# such a branch, and the rule that closes a ruleset is another. So few also keep a fact within the
# engine's 252 fields.
MAX_COMPARISONS, MAX_GROUPS = 63, 15

_OPERATORS = {"<": "$lt", "<=": "$lte", ">": "$gt", ">=": "$gte", "==": "$eq", "!=": "$neq"}
_OPPOSITES = {"<": ">=", "<=": ">", "==": "!=", "and": "or"}
_OPPOSITES |= {second: first for first, second in _OPPOSITES.items()}
# `in` compares the distance to the nearest member with the tolerance.
_OF_LISTS = {"in": "<=", "not in": ">"}
# The engine has no unknown, so an unknown comparison is sent as numbers for which it is false.
_FALSE_FOR = {"<=": (1.0, 0.0), ">=": (0.0, 1.0), "==": (1.0, 0.0)}
_FALSE_FOR |= dict.fromkeys(("<", ">", "!="), (0.0, 0.0))


class Question(Enum):
    """What it means when a rule fires: the values that its `when` and its `require` surely have."""

    FAILS = (True, False)
    PASSES = (True, True)
    APPLIES = (True, None)
    DOES_NOT_APPLY = (False, None)


class Test(NamedTuple):
    """A comparison of the fields `left` and `right` of a fact, which hold a clause's operands."""

    clause: Clause
    comparator: str
    left: str
    right: str


class Group(NamedTuple):
    """An `and` or an `or`."""

    word: str
    operands: "Sequence[Group | Test]"


Operands = dict[Clause, tuple[float, float] | None]


class WholeRuleset:
    """As many rules as one ruleset of the engine can hold, each asking the same question."""

    def __init__(self, question: Question) -> None:
        self.question = question
        self.conditions: dict[str, Group | Test] = {}
        self._tests: dict[tuple[Clause, bool], Test] = {}
        self._comparisons = 0
        self._hashes = {name_hash(CLOSING_FIELD)}

    @property
    def tests(self) -> Iterable[Test]:
        return self._tests.values()

    @property
    def fields(self) -> list[str]:
        return [name for test in self.tests for name in (test.left, test.right)]

    def has_room(self, rule: Rule) -> bool:
        return self._comparisons + self._count_comparisons(rule) <= MAX_COMPARISONS

    def add(self, rule: Rule) -> None:
        """A rule with no `when` always applies, so only FAILS and PASSES are asked of it."""
        self._comparisons += self._count_comparisons(rule)
        trees = [self._tree(c, c.shape, holds) for c, holds in self._asked(rule)]
        if trees:
            self.conditions[rule.id] = whole = _group("and", trees)
            if _count_groups(whole) > MAX_GROUPS:
                raise EngineError(
                    f"durable-rules cannot hold {rule.id} whole: its `when` and `require` have more"
                    f" than {MAX_GROUPS} groups of `and` and `or` between them; split the rule"
                )

    def definition(self) -> dict[str, dict[str, object]]:
        """The ruleset in durable-rules' JSON."""
        return {name: {"all": [{"m": _json(tree)}]} for name, tree in self.conditions.items()}

    def fact(self, operands: Operands) -> tuple[float, ...]:
        """The values of `fields` for one candidate."""
        pairs = (operands[test.clause] or _FALSE_FOR[test.comparator] for test in self.tests)
        return tuple(number for pair in pairs for number in pair)

    def _asked(self, rule: Rule) -> list[tuple[Condition, bool]]:
        """The conditions that the question is about, each with the value that it must have."""
        pairs = zip((rule.when, rule.require), self.question.value, strict=True)
        return [(condition, holds) for condition, holds in pairs if condition and holds is not None]

    def _count_comparisons(self, rule: Rule) -> int:
        return sum(_count_leaves(condition.shape) for condition, _ in self._asked(rule))

    def _tree(self, condition: Condition, shape: Shape, holds: bool) -> Group | Test:
        if isinstance(shape, int):
            return self._test(condition.clauses[shape], holds)
        word, inner = shape
        trees = [self._tree(condition, operand, holds) for operand in inner]
        return _group(word if holds else _OPPOSITES[word], trees)

    def _test(self, clause: Clause, holds: bool) -> Test:
        if (clause, holds) not in self._tests:
            comparison = clause.comparison
            comparator = _OF_LISTS.get(comparison.comparator, comparison.comparator)
            left, right = (node.text or node.type.kind for node in comparison.operands[:2])
            if comparison.comparator in _OF_LISTS:
                left, right = f"{left} distance", f"{left} tolerance"
            comparator = comparator if holds else _OPPOSITES[comparator]
            self._tests[clause, holds] = Test(clause, comparator, *map(self._name, (left, right)))
        return self._tests[clause, holds]

    def _name(self, text: str) -> str:
        """A field's name: the operand's words, and the number of its comparison."""
        words = "_".join(re.findall("[A-Za-z0-9]+", text))[:40].rstrip("_")
        name = f"{'' if words[:1].isalpha() else 'n'}{words}_{len(self._tests) + 1}"
        while name_hash(name) in self._hashes:
            name += "_"
        self._hashes.add(name_hash(name))
        return name


def whole_rulesets(rules: Iterable[Rule], question: Question) -> list[WholeRuleset]:
    """The rules, in as few rulesets as the engine's limits allow."""
    rulesets = [WholeRuleset(question)]
    for rule in rules:
        if not rulesets[-1].has_room(rule):
            rulesets.append(WholeRuleset(question))
        rulesets[-1].add(rule)
    return [ruleset for ruleset in rulesets if ruleset.conditions]


def fits_whole(rule: Rule) -> bool:
    """Whether the engine can hold a rule's `when` and `require` together."""
    if sum(_count_leaves(c.shape) for c in (rule.when, rule.require) if c) <= MAX_GROUPS:
        return True
    try:
        for question in Question:
            WholeRuleset(question).add(rule)
    except EngineError:
        return False
    return True


class WholeJudge:
    """Judges some rules for one candidate at a time."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self._rules = rules
        self._lock = threading.Lock()
        self._compiled = [
            (ruleset, NamedRules(ruleset.definition(), ruleset.fields))
            for question in Question
            for ruleset in whole_rulesets(rules, question)
        ]

    def states(self, scope: Scope) -> dict[Rule, int]:
        """PASS, FAIL, UNKNOWN, NOT_APPLICABLE or UNDECIDED for each rule."""
        operands = operands_of(self._rules, scope)
        fired: dict[Question, set[str]] = {question: set() for question in Question}
        with self._lock:
            for ruleset, engine in self._compiled:
                fired[ruleset.question] |= engine.fired(ruleset.fact(operands))
        return {rule: _state(rule, fired) for rule in self._rules}

    def worst_states(self, scope: Scope) -> dict[Rule, int]:
        """Each rule's worst state among the duty's load cases."""
        by_case = [self.states(own) for own in scope.each_case]
        if len(by_case) == 1:
            return by_case[0]
        return {
            rule: max((states[rule] for states in by_case), key=BEST_FIRST.index)
            for rule in self._rules
        }


def operands_of(rules: Iterable[Rule], scope: Scope) -> Operands:
    """The two numbers of each comparison for the one candidate in a scope; None if unknown."""
    clauses = dict.fromkeys(clause for rule in rules for clause in clauses_of(rule))
    return {clause: _operands(clause, scope) for clause in clauses}


def clauses_of(rule: Rule) -> Sequence[Clause]:
    return (*rule.when.clauses, *rule.require.clauses) if rule.when else rule.require.clauses


def _operands(clause: Clause, scope: Scope) -> tuple[float, float] | None:
    numbers: list[float] = []

    def note(_: str, left: Numbers, right: Numbers) -> float:
        numbers.extend((float(single(left)), float(single(right))))
        return 0.0

    # Texts and lists become two numbers here. Answering "no" shows whether a list is incomplete.
    answer = clause.comparison.compare(
        note, [o.evaluate(scope) for o in clause.comparison.operands]
    )
    left, right = numbers
    if not (isfinite(left) and isfinite(right)):
        return None
    left = settle(left, right)
    # A value that is not among the known members of a list may be among its unknown ones.
    return None if answer != answer and left > right else (left, right)


def _state(rule: Rule, fired: dict[Question, set[str]]) -> int:
    if rule.id in fired[Question.FAILS]:
        return FAIL
    if rule.id in fired[Question.PASSES]:
        return PASS
    if rule.id in fired[Question.DOES_NOT_APPLY]:
        return NOT_APPLICABLE
    return UNKNOWN if rule.id in fired[Question.APPLIES] or not rule.when else UNDECIDED


def _group(word: str, trees: Sequence[Group | Test]) -> Group | Test:
    """Joins trees. An `and` within an `and` is merged, as the engine limits their number."""

    def operands() -> Iterator[Group | Test]:
        for tree in trees:
            yield from tree.operands if isinstance(tree, Group) and tree.word == word else [tree]

    return trees[0] if len(trees) == 1 else Group(word, list(operands()))


def _count_leaves(shape: Shape) -> int:
    return 1 if isinstance(shape, int) else sum(map(_count_leaves, shape[1]))


def _count_groups(tree: Group | Test) -> int:
    return 1 + sum(map(_count_groups, tree.operands)) if isinstance(tree, Group) else 0


def _json(tree: Group | Test) -> dict[str, object]:
    if isinstance(tree, Group):
        return {f"${tree.word}": list(map(_json, tree.operands))}
    return {_OPERATORS[tree.comparator]: {tree.left: {"$m": tree.right}}}
