"""Finds the method that a rule belongs to. While no part goes by it, the rule is not judged."""

from collections.abc import Iterator
from dataclasses import replace

from cardan.catalog.loading import Catalog
from cardan.language.nodes import Attribute, Constant
from cardan.rulebook.conditions import Shape
from cardan.rulebook.rules import Rule


def with_method(rule: Rule, catalog: Catalog) -> Rule:
    """A rule belongs to a method if its `when` can hold only for that method's parts."""
    tests = set(_needed_texts(rule, rule.when.shape)) if rule.when else set()
    for method in catalog.schema.methods.values():
        if (method.chosen_by, method.chosen_as) in tests:
            texts = catalog.parts.cells[method.chosen_by].values
            # For a part whose method is unknown, the rule is unknown too, and must say so.
            is_unused = all(text == text and text != method.chosen_as for text in texts)
            return replace(rule, method=method.name, is_unused=is_unused)
    return rule


def _needed_texts(rule: Rule, shape: Shape) -> Iterator[tuple[str, object]]:
    """Each `joint.attribute == "text"` that a condition joins to the rest by `and` alone."""
    assert rule.when
    if isinstance(shape, int):
        comparison = rule.when.clauses[shape].comparison
        match comparison.comparator, *comparison.operands:
            case "==", Attribute(key=key), Constant(value=text):
                yield key, text
    elif shape[0] == "and":
        for operand in shape[1]:
            yield from _needed_texts(rule, operand)
