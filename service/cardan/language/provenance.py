"""What a value rests on: the house assumptions that it used, and the figures that it lacked.

Both are sets that may differ from candidate to candidate, so they are computed as columns.
"""

from collections.abc import Callable, Iterable

import numpy as np

from cardan.language.columns import Column, Value, choose, lift, unknown
from cardan.language.formulas import Fold, Formula
from cardan.language.members import completeness
from cardan.language.nodes import Input, Named, Node
from cardan.language.scope import Scope

NOTHING: frozenset[str] = frozenset()


def house_assumptions(node: Node, scope: Scope) -> Value:
    """Each house formula, table or default that the node used, as "name: description"."""
    return union(scope.recall(_house, n, n.path_reads) for n in node.references if n.house)


def missing_figures(node: Node, scope: Scope) -> Value:
    """The names of the unknown things that the node used."""
    return union(scope.recall(_missing, named) for named in node.references)


def label(named: Named) -> frozenset[str]:
    """How a finding names a house assumption."""
    words = f"{named.name}: {named.assumes}" if named.assumes else named.name
    return frozenset({words}) if named.basis == "house" else NOTHING


def union(sets: Iterable[Value]) -> Value:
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


def only(mask: Value, sets: Value) -> Value:
    """The sets where the mask is true, and nothing elsewhere."""
    return choose(mask, sets, NOTHING, object) if type(sets) is Column or sets else NOTHING


def _or(first: Value, second: Value) -> Value:
    return np.bitwise_or(np.asarray(first, object), np.asarray(second, object))


def _house(named: Named, scope: Scope) -> Value:
    if isinstance(named, Input):
        return label(named) if scope.duty.is_default(named.key) else NOTHING
    table = label(named.table) if isinstance(named, Fold) else NOTHING
    return union((label(named), table, below(house_assumptions, named, scope)))


def _missing(named: Named, scope: Scope) -> Value:
    value = named.evaluate(scope)
    lacking = unknown(value)
    if named.type.is_list:
        lacking = lift(lambda complete: not complete, np.logical_not, completeness(value))
    if lacking is False:
        return NOTHING
    causes, itself = below(missing_figures, named, scope), frozenset({named.name})
    explained = lift(bool, lambda sets: sets.astype(bool), causes)
    return only(lacking, choose(explained, causes, itself, object))


def below(find: Callable[[Node, Scope], Value], named: Named, scope: Scope) -> Value:
    """The union of the sets that `find` gives for what a named value used."""
    if isinstance(named, Fold):
        return union(named.gather(find, scope))
    if isinstance(named, Formula):
        return union(only(b.mask, find(b.node, b.scope)) for b in named.branches(scope))
    return union(find(operand, scope) for operand in named.operands)
