"""What a value rests on: the house assumptions that it used, and the names of what was unknown.

Both are sets that may differ from candidate to candidate, so they are computed as columns.
"""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from cardan.language.columns import Column, Mask, Sets, T, Value, choose, lift, unknown
from cardan.language.formulas import Cases, Fold, Formula
from cardan.language.members import completeness
from cardan.language.nodes import Input, Named, Node
from cardan.language.scope import Scope

NOTHING: frozenset[Any] = frozenset()


def house_assumptions(node: Node, scope: Scope) -> Sets[str]:
    """Each house formula, table or default that the node used, as "name: description"."""
    return union(scope.recall(_house, n, n.path_reads) for n in node.references if n.house)


def unknown_names(node: Node, scope: Scope) -> Sets[str]:
    """The names of the unknown things that the node used."""
    return union(scope.recall(_missing, named) for named in node.references)


def label(named: Named) -> frozenset[str]:
    """How a finding names a house assumption."""
    words = f"{named.name}: {named.assumes}" if named.assumes else named.name
    return frozenset({words}) if named.basis == "house" else NOTHING


def union(sets: Iterable[Sets[T]]) -> Sets[T]:
    """The union of sets and columns of sets."""
    plain, columns = NOTHING, None
    for value in sets:
        if type(value) is not Column:
            plain |= value
        else:
            columns = value if columns is None else lift(_or, _or, columns, value)
    if columns is None:
        return plain
    return lift(_or, _or, columns, plain) if plain else columns


def only(mask: Mask, sets: Sets[T]) -> Sets[T]:
    """The sets where the mask is true, and nothing elsewhere."""
    return choose(mask, sets, NOTHING, object) if type(sets) is Column or sets else NOTHING


def _or(first: object, second: object) -> Value:
    return np.bitwise_or(np.asarray(first, object), np.asarray(second, object))


def _house(named: Named, scope: Scope) -> Sets[str]:
    if isinstance(named, Input):
        return label(named) if scope.duty.is_default(named.key) else NOTHING
    table = label(named.table) if isinstance(named, Fold) else NOTHING
    used = below(house_assumptions, named, scope)
    return union((label(named), table, _assumed_by_cases(named, scope), used))


def _assumed_by_cases(named: Named, scope: Scope) -> Sets[str]:
    branches = named.branches(scope) if isinstance(named, Cases) else ()
    return union(only(b.mask, b.expression.assumes) for b in branches if b.expression)


def _missing(named: Named, scope: Scope) -> Sets[str]:
    value = named.evaluate(scope)
    lacking = unknown(value)
    if named.type.is_list:
        lacking = lift(lambda complete: not complete, np.logical_not, completeness(value))
    if lacking is False:
        return NOTHING
    causes, itself = below(unknown_names, named, scope), frozenset({named.name})
    explained = lift(bool, lambda sets: sets.astype(bool), causes)
    return only(lacking, choose(explained, causes, itself, object))


def below(find: Callable[[Node, Scope], Sets[T]], named: Named, scope: Scope) -> Sets[T]:
    """The union of the sets that `find` gives for what a named value used."""
    if isinstance(named, Fold):
        return union(named.gather(find, scope))
    if isinstance(named, Formula):
        return union(only(b.mask, find(b.node, b.scope)) for b in named.branches(scope))
    return union(find(operand, scope) for operand in named.operands)
