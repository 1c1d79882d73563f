"""An input that a search varies: which other inputs change with it, and which rules read it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from cardan.engine.judges import RuleJudge
from cardan.language.columns import Value
from cardan.language.nodes import Node
from cardan.language.scope import DutyValues
from cardan.rulebook.rules import Rule
from cardan.selection.duties import complete, derivations, in_each_case
from cardan.selection.release import Release


@dataclass(frozen=True)
class VariedInput:
    """`judges` has each rule that reads the input at any depth and can stop a candidate.

    `sources` are the inputs that it may be derived from, as `offset` is from `offset_horizontal`
    and `offset_vertical`; a new value replaces them. `dependents` are the defaults and derived
    inputs that change with it.
    """

    name: str
    sources: frozenset[str]
    dependents: frozenset[str]
    judges: Mapping[Rule, RuleJudge]


class _VariedInputCache(dict[str, VariedInput]):
    """At most one entry for each input of the release."""


def varied_input(release: Release, name: str) -> VariedInput:
    known = release.cache(_VariedInputCache)
    return known.get(name) or known.setdefault(name, _find(release, name))


def moved(release: Release, duty: DutyValues, varied: VariedInput, value: Value) -> DutyValues:
    """The duty with one input stated anew. A column of values tries them all at once."""
    if duty.cases:
        return in_each_case(release, duty, lambda case: moved(release, case, varied, value))
    if (
        varied.name in duty.given
        and not varied.dependents
        and varied.sources.isdisjoint(duty.given)
    ):
        return DutyValues({**duty.values, varied.name: value}, duty.given, duty.varying, duty.form)
    derived = derivations(release, stated(duty)).keys()
    dropped = derived | varied.sources if varied.name in derived else derived
    sent = {name: duty.values[name] for name in duty.given if name not in dropped}
    sent[varied.name] = value
    return complete(release, derivations(release, sent) | sent)


def stated(duty: DutyValues) -> dict[str, Value]:
    """The inputs that the request gave, without the defaults."""
    return {name: duty.values[name] for name in duty.given}


def _find(release: Release, name: str) -> VariedInput:
    derived, defaults = (
        {one.name: _inputs_read([one.condition, one.value]) for one in ones}
        for ones in (release.rulebook.derivations, release.rulebook.defaults)
    )
    sources = derived.get(name, frozenset())
    changed, computed = {name, *sources}, [*derived.items(), *defaults.items()]
    while True:
        following = {other for other, read in computed if read & changed}
        if following <= changed:
            break
        changed |= following
    judges = {
        judge.rule: judge
        for judge in release.judges
        if judge.rule.severity != "advise" and changed & inputs_of(judge.rule)
    }
    return VariedInput(name, sources, frozenset(changed - sources - {name}), judges)


def inputs_of(rule: Rule) -> frozenset[str]:
    return _inputs_read([rule.when.node if rule.when else None, rule.require.node])


def _inputs_read(nodes: Iterable[Node | None]) -> frozenset[str]:
    """Every input that is read, or that `given` asks about; `Node.reads` has only the first."""
    seen, waiting = set(), [node for node in nodes if node]
    while waiting:
        node = waiting.pop()
        if node not in seen:
            seen.add(node)
            waiting += node.operands
    return frozenset().union(*(node.inputs | node.guards for node in seen))
