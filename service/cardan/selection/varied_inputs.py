"""An input that a search moves: what follows from it, and which rules can notice."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from weakref import WeakKeyDictionary

from cardan.engine.judges import RuleJudge
from cardan.language.columns import Value
from cardan.language.nodes import Node
from cardan.language.scope import DutyValues
from cardan.rulebook.rules import Rule
from cardan.selection.duties import complete, derivations
from cardan.selection.release import Release


@dataclass(frozen=True)
class VariedInput:
    """`judges` has each rule that reads the input at any depth and can stop a candidate.

    A value of the input replaces the `parts` that it may be derived from, and changes the defaults
    and derived inputs that are its `followers`.
    """

    name: str
    parts: frozenset[str]
    followers: frozenset[str]
    judges: Mapping[Rule, RuleJudge]


_known: WeakKeyDictionary[Release, dict[str, VariedInput]] = WeakKeyDictionary()


def varied_input(release: Release, name: str) -> VariedInput:
    known = _known.setdefault(release, {})
    return known.get(name) or known.setdefault(name, _find(release, name))


def moved(release: Release, duty: DutyValues, varied: VariedInput, value: Value) -> DutyValues:
    """The duty with one input stated anew. A column of values tries them all at once."""
    if varied.name in duty.given and not varied.followers and varied.parts.isdisjoint(duty.given):
        return DutyValues({**duty.values, varied.name: value}, duty.given, duty.varying, duty.form)
    derived = derivations(release, stated(duty)).keys()
    dropped = derived | varied.parts if varied.name in derived else derived
    sent = {name: duty.values[name] for name in duty.given if name not in dropped}
    sent[varied.name] = value
    return complete(release, derivations(release, sent) | sent)


def stated(duty: DutyValues) -> dict[str, Value]:
    """The inputs of a duty, less its defaults."""
    return {name: duty.values[name] for name in duty.given}


def _find(release: Release, name: str) -> VariedInput:
    derived, defaults = (
        {one.name: _inputs_read([one.condition, one.value]) for one in ones}
        for ones in (release.rulebook.derivations, release.rulebook.defaults)
    )
    parts = derived.get(name, frozenset())
    changed, sources = {name, *parts}, [*derived.items(), *defaults.items()]
    while more := {other for other, read in sources if read & changed} - changed:
        changed |= more
    judges = {
        rule: judge
        for judge in release.judges
        if (rule := judge.rule).severity != "advise" and changed & inputs_of(rule)
    }
    return VariedInput(name, parts, frozenset(changed - parts - {name}), judges)


def inputs_of(rule: Rule) -> frozenset[str]:
    return _inputs_read([rule.when.node if rule.when else None, rule.require.node])


def _inputs_read(nodes: Iterable[Node | None]) -> frozenset[str]:
    """Every input that is read, or that `given` asks about; `Node.reads` has only the first."""
    seen, waiting = set(), [node for node in nodes if node]
    while waiting:
        if (node := waiting.pop()) not in seen:
            seen.add(node)
            waiting += node.operands
    return frozenset().union(*(node.inputs | node.guards for node in seen))
