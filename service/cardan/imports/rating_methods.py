"""The rating methods that a family goes by and what they lack, or else those that it could."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from cardan.catalog.methods import Lacking, Method, lacking
from cardan.imports.stored import StoredFamily
from cardan.imports.value_tables import Record, is_known, same
from cardan.imports.vocabulary import LIMITS_OF_ONE_METHOD
from cardan.language.columns import Value


class MethodFit(NamedTuple):
    method: Method
    lacks: Lacking


def goes_by(method: Method, parts: Sequence[Record]) -> bool:
    return any(part.values.get(method.chosen_by) == method.chosen_as for part in parts)


def methods_used(stored: StoredFamily) -> list[MethodFit]:
    return [fit for fit in _fits(stored) if goes_by(fit.method, stored.parts.records)]


def methods_proposed(stored: StoredFamily) -> list[MethodFit]:
    """Those whose first attribute, the figure by which they rate, the family has."""
    fits = [
        fit
        for fit in _fits(stored)
        if fit.method.proposed_if
        and fit.method.attributes
        and fit.method.attributes[0] not in fit.lacks.attributes
    ]
    # Beside a life torque, a largest torque is that method's fatigue rating and not a rated torque.
    explained = {name for fit in fits for name in fit.method.attributes[1:]}
    fits = [fit for fit in fits if fit.method.attributes[0] not in explained]
    return [fit for fit in fits if not (fit.lacks.tables or fit.lacks.one_of)] or fits


def method_implied(stored: StoredFamily, settings: Mapping[str, Value]) -> dict[str, Value]:
    """Chooses a method for a family with none, if `--set` gives all that only that one reads.

    To state a rated speed and a rated angle is to say that the torque is rated by them.
    """
    methods = stored.schema.methods.values()
    if methods_used(stored) or any(method.chosen_by in settings for method in methods):
        return {}
    stated = {name for name, value in settings.items() if is_known(value)}
    for method in methods:
        own = set(method.attributes).intersection(LIMITS_OF_ONE_METHOD)
        if own and own <= stated:
            return {method.chosen_by: method.chosen_as}
    return {}


def tables_used(stored: StoredFamily) -> list[str]:
    """The tables that the family's methods read, the needed ones first."""
    methods = [fit.method for fit in methods_used(stored)]
    needed = [name for method in methods for name in (*method.tables, *method.one_of)]
    optional = [name for method in methods for name in method.optional]
    return [name for name in dict.fromkeys(needed + optional) if name in stored.tables]


def _fits(stored: StoredFamily) -> list[MethodFit]:
    declared, methods = stored.parts.declared, stored.schema.methods
    given = {name for name, table in stored.tables.items() if table.records}
    for part in stored.parts.records:
        unseen = part.values.keys() - given
        given |= {name for name in unseen if not same(part.values[name], declared[name].default)}
    return [MethodFit(methods[name], lacks) for name, lacks in lacking(methods, given).items()]
