"""The release's conditions in other engines.

The peers get every operand ready made, as plain numbers, and none of that work is timed. Cardan's
time includes computing them.
"""

import json
from functools import partial

import durable_rules_engine as durable
import numpy as np
import zen

from cardan.engine.judges import operand
from cardan.language.columns import spread
from cardan.language.nodes import Constant
from cardan.language.operations import compare_numbers

_OPPOSITES = {"<": ">=", "<=": ">", "==": "!=", "and": "or"}
_OPPOSITES |= {second: first for first, second in _OPPOSITES.items()}
_DURABLE = {"<": "$lt", "<=": "$lte", ">": "$gt", ">=": "$gte", "==": "$eq", "!=": "$neq"}
_OF_LISTS = {"in": "<=", "not in": ">"}
_FAR = 1e15


class Failures:
    """For each rule, the condition under which it fails: `when` is true and `require` is false.

    A condition is ("and" or "or", operands) or (comparator, field, field or number).
    """

    def __init__(self, release):
        self._fields = {}
        self.conditions = [
            ("and", [self._tree(c, c.shape, holds) for c, holds in self._of(judge.rule) if c])
            for judge in release.judges
        ]

    def facts(self, scope, count, chunk=2000):
        """Lists of facts, one fact to a candidate."""
        columns = {}
        for (part, _), (comparator, *names) in self._fields.items():
            left, right = _operands(part, comparator, scope, count)
            columns |= {n: c for n, c in zip(names, (left, right), strict=True) if type(n) is str}
        for start in range(0, count, chunk):
            rows = zip(*(c[start : start + chunk].tolist() for c in columns.values()), strict=True)
            yield [dict(zip(columns, row, strict=True)) for row in rows]

    @staticmethod
    def _of(rule):
        return (rule.when, True), (rule.require, False)

    def _tree(self, condition, shape, holds):
        if type(shape) is not int:
            word = shape[0] if holds else _OPPOSITES[shape[0]]
            return word, [self._tree(condition, inner, holds) for inner in shape[1]]
        part = condition.clauses[shape]
        comparator = _OF_LISTS.get(part.comparison.comparator, part.comparison.comparator)
        limit, name = part.comparison.operands[1], f"f{len(self._fields)}"
        is_literal = isinstance(limit, Constant) and type(limit.value) is float
        leaf = comparator if holds else _OPPOSITES[comparator], f"{name}a"
        return self._fields.setdefault((part, holds), (*leaf, limit.value if is_literal else name))


def _operands(part, comparator, scope, count):
    """The two numbers of a comparison. Where it is unknown, they are such that it is false."""
    sides = []

    def note(sign, left, right):
        sides.extend(spread(side, count).astype(float) for side in (left, right))
        return compare_numbers(sign, left, right)

    values = [operand(node, scope) for node in part.comparison.operands]
    is_unknown = np.isnan(spread(part.comparison.compare(note, values), count))
    left, right = sides[0], np.nan_to_num(sides[1])
    false = right if comparator == "!=" else _FAR if "<" in comparator else -_FAR
    return np.where(is_unknown, false, left), right


class Zen:
    """One compiled expression gives all the rules' answers, which is its quickest form."""

    name = "zen-engine"

    def __init__(self, failures):
        text = f"[{', '.join(map(self._text, failures.conditions))}]"
        self._evaluate = zen.compile_expression(text).evaluate

    def failed(self, facts):
        return list(map(self._evaluate, facts))

    def _text(self, condition):
        if len(condition) == 2:
            return "(" + f" {condition[0]} ".join(map(self._text, condition[1])) + ")"
        return f"{condition[1]} {condition[0]} {condition[2]}"


class PlainDurable:
    """One ruleset holds every rule, and each candidate is one fact."""

    name = "durable-rules, one fact to a candidate"

    def __init__(self, failures):
        rules = {
            f"r{n}": {"all": [{"m": self._json(c)}]} for n, c in enumerate(failures.conditions)
        }
        self._count = len(rules)
        self._handle = durable.create_ruleset("peer", json.dumps(rules))
        self._form = None

    def failed(self, facts):
        self._form = self._form or "{" + ",".join(f'"{name}":%.17e' for name in facts[0]) + "}"
        return [self._fired(self._form % tuple(fact.values())) for fact in facts]

    def _fired(self, fact):
        failed = [False] * self._count
        if durable.assert_fact(self._handle, fact)[0] == 0:
            _, action, handle = durable.start_action(self._handle)
            following = partial(durable.complete_and_start_action, self._handle, handle)
            while action:
                failed[int(action[3 : action.index('"', 3)])] = True
                action = following()
            durable.retract_fact(self._handle, fact)
        return failed

    def _json(self, condition):
        if len(condition) == 2:
            operands = list(map(self._json, condition[1]))
            return {f"${condition[0]}": operands} if operands[1:] else operands[0]
        comparator, left, right = condition
        return {_DURABLE[comparator]: {left: {"$m": right} if type(right) is str else right}}
