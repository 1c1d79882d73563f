"""From what a request states to the duty that rules read: refusals, defaults and assumptions."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from math import nan

import numpy as np

from cardan.language.columns import Column, Mask, Numbers, Value, both, choose, equals
from cardan.language.scope import CASES, JOINT, DutyValues, LoadCase, Scope
from cardan.rulebook.inputs import Default
from cardan.selection.changes_behind import disabled_rules
from cardan.selection.release import Release

# What every joint is judged by, with the inputs that can each state it.
_ESSENTIALS = {
    "torque or power": ("torque", "power"),
    "speed": ("speed",),
    "angle or offset": ("angle", "input_angle", "offset"),
}


def lacking_essentials(duty: DutyValues) -> list[str]:
    """Which of the torque, the speed and the layout a duty leaves out, in words."""
    lacking = [
        words
        for words, names in _ESSENTIALS.items()
        if any(case.values.keys().isdisjoint(names) for case in duty.each_case)
    ]
    if not lacking and any(
        "torque" not in c.values and not c.values["speed"] for c in duty.each_case
    ):
        return ["torque, which a power does not give at rest"]
    return lacking


@np.errstate(all="ignore")
def derivations(release: Release, stated: Mapping[str, Value]) -> dict[str, Value]:
    """The inputs that follow from those stated, as an angle does from its two parts."""
    derived: dict[str, Value] = {}
    while True:
        known = {**derived, **stated}
        scope = Scope(release.candidates.cache, DutyValues(known, known.keys()))
        more = {
            derivation.name: derivation.value.evaluate(scope)
            for derivation in release.rulebook.derivations
            if derivation.name not in derived and derivation.condition.evaluate(scope) == 1
        }
        if not more:
            return derived
        derived |= more


@np.errstate(all="ignore")
def refusals(release: Release, stated: Mapping[str, Value]) -> list[tuple[str, str]]:
    """Each input that a refusal names, with its message."""
    scope = Scope(release.candidates.cache, DutyValues(stated, stated.keys()))
    return [
        (name, refusal.message.write(scope))
        for refusal in release.rulebook.refusals
        if refusal.condition.evaluate(scope) == 1
        for name in refusal.fields
    ]


@np.errstate(all="ignore")
def complete(release: Release, stated: Mapping[str, Value]) -> DutyValues:
    """The duty, with its defaults."""
    scope = Scope(release.candidates.cache, DutyValues(stated, stated.keys()))
    values, varying, bits = dict(stated), 0, release.rulebook.input_bits
    for name, value in stated.items():
        declared = release.rulebook.inputs[name].type
        if type(value) is Column or not (declared.kind == "flag" or declared.choices):
            varying |= bits[name]
    for default in release.rulebook.defaults:
        if default.name not in stated:
            applies = equals(default.condition.evaluate(scope), 1) if default.condition else True
            if applies is False:
                continue
            value = default.value.evaluate(scope)
            if value == value:  # It is not NaN, which stands for unknown.
                values[default.name] = choose(applies, value, nan, default.value.type.dtype)
                if type(applies) is Column or default.value.reads & varying:
                    varying |= bits[default.name]
    form = frozenset(
        (name, name in stated, None if bits[name] & varying else value)
        for name, value in values.items()
    )
    return DutyValues(values, frozenset(stated), varying, form)


def with_cases(
    release: Release,
    cases: Sequence[LoadCase],
    stated: Collection[str],
    overridden: Mapping[str, Value],
) -> DutyValues:
    """The duty that has these load cases.

    `stated` names the inputs that any of them states, and `overridden` has the duty's own values
    that they all replace.
    """
    # Sorted, so that the order in which they were sent changes no sum and breaks no tie.
    cases = [
        case._replace(
            duty=replace(case.duty, varying=case.duty.varying | CASES, overridden=overridden)
        )
        for case in sorted(cases, key=lambda case: case.name)
    ]
    first, *others = duties = [case.duty for case in cases]
    shared = {
        name: value
        for name, value in first.values.items()
        if name not in stated and all(other.values.get(name) == value for other in others)
    }
    differing = {name for duty in duties for name in duty.values} - shared.keys()
    by_case = sum(release.rulebook.input_bits[name] for name in differing)
    given = frozenset(first.given) & shared.keys()
    return DutyValues(shared, given, cases=cases, by_case=by_case, overridden=overridden)


def in_each_case(
    release: Release, duty: DutyValues, change: Callable[[DutyValues], DutyValues]
) -> DutyValues:
    """The duty with a change made to each of its load cases; without any, to itself."""
    if not duty.cases:
        return change(duty)
    bits = release.rulebook.input_bits
    cases = [case._replace(duty=change(case.duty)) for case in duty.cases]
    stated = {name for name in bits if bits[name] & duty.by_case}
    return with_cases(release, cases, stated, duty.overridden)


@np.errstate(all="ignore")
def assumptions(release: Release, duty: DutyValues, *, inch: bool = False) -> list[str]:
    """The assumptions that hold for every joint."""
    whole = Scope(release.candidates.cache, duty)
    return assumptions_for(release, whole, False, inch=inch)


@np.errstate(all="ignore")
def assumptions_for(release: Release, whole: Scope, joints: Mask, *, inch: bool) -> list[str]:
    """Each default that was applied, in words; and in one line, each check that was skipped.

    An assumption about some joints is listed if it holds for any of `joints`.
    """
    words: list[str] = []
    unchecked: list[str] = []
    duty = whole.duty
    for scope in whole.each_case:
        words += [
            _default_text(release, default, scope, inch=inch)
            for default in release.rulebook.defaults
            if scope.duty.is_default(default.name)
        ]
        for remark in release.rulebook.assumptions:
            among = joints if remark.condition.reads & JOINT else True
            if among is not False and _holds_for_any(scope.value(remark.condition), among):
                text = remark.message.write(scope, inch=inch)
                (unchecked if remark.is_unchecked else words).append(text)
    if unchecked:
        words.append(f"not checked: {', '.join(dict.fromkeys(unchecked))}")
    if duty.cases:
        words.append("with load cases, no other torque, speed or angle is suggested")
    return [*dict.fromkeys(words), *disabled_rules(release.layer.changes, release.judges)]


def _holds_for_any(truth: Numbers, among: Mask) -> bool:
    holds = both(among, equals(truth, 1))
    return bool(holds.values.any()) if type(holds) is Column else bool(holds)


def _default_text(release: Release, default: Default, scope: Scope, *, inch: bool) -> str:
    if default.assumption:
        return default.assumption.write(scope, inch=inch)
    declared = release.rulebook.inputs[default.name]
    value = declared.type.write(scope.duty.values[default.name], inch=inch)
    return f"{default.name} {value} assumed"
