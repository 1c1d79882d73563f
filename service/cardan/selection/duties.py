"""From what a request states to the duty that rules read: refusals, defaults and assumptions."""

from collections.abc import Mapping
from math import nan

import numpy as np

from cardan.language.columns import Column, Value, choose, equals
from cardan.language.scope import DutyValues, Scope
from cardan.selection.release import Release

# What every joint is judged by, with the inputs that can each state it.
_ESSENTIALS = {
    "torque or power": ("torque", "power"),
    "speed": ("speed",),
    "angle or offset": ("angle", "input_angle", "offset"),
}


def lacking_essentials(duty: DutyValues) -> list[str]:
    """Which of the torque, the speed and the layout a duty leaves out, in words."""
    return [words for words, names in _ESSENTIALS.items() if duty.values.keys().isdisjoint(names)]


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
            if applies is not False and (value := default.value.evaluate(scope)) == value:
                values[default.name] = choose(applies, value, nan, default.value.type.dtype)
                if type(applies) is Column or default.value.reads & varying:
                    varying |= bits[default.name]
    form = frozenset(
        (name, name in stated, None if bits[name] & varying else value)
        for name, value in values.items()
    )
    return DutyValues(values, frozenset(stated), varying, form)


@np.errstate(all="ignore")
def assumptions(release: Release, duty: DutyValues, *, inch: bool = False) -> list[str]:
    """Each default that was applied, and each check that was skipped, in words."""
    scope = Scope(release.candidates.cache, duty)
    words = []
    for default in release.rulebook.defaults:
        if duty.is_default(default.name):
            if default.assumption:
                words.append(default.assumption.write(scope, inch=inch))
            else:
                declared = release.rulebook.inputs[default.name]
                value = declared.type.write(duty.values[default.name], inch=inch)
                words.append(f"{default.name} {value} assumed")
    for remark in release.rulebook.assumptions:
        if remark.condition.evaluate(scope) == 1:
            words.append(remark.message.write(scope, inch=inch))
    return list(dict.fromkeys(words))
