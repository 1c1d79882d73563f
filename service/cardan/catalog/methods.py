"""Rating methods: which parts go by each, and what a family must give for it."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cardan.catalog.parts import Parts
from cardan.datafiles.entries import Entry
from cardan.datafiles.problems import Problems
from cardan.errors import Problem, quoted, suggestion
from cardan.language.declarations import Declaration

# The attribute by which a family names its method.
RATING_METHOD = "rating_method"


@dataclass(frozen=True)
class Method:
    """A part goes by this method if its attribute `chosen_by` has the text `chosen_as`.

    A family must give all of `attributes` and `tables`, and one of `one_of` if that has any.
    An import proposes it for a table that has the first attribute, on the condition `proposed_if`.
    """

    name: str
    description: str
    source: str
    chosen_by: str
    chosen_as: str
    attributes: tuple[str, ...]
    tables: tuple[str, ...]
    one_of: tuple[str, ...]
    optional: tuple[str, ...]
    proposed_if: str = ""

    def parts_using(self, parts: Parts) -> int:
        return int(parts.cells[self.chosen_by].where(lambda text: text == self.chosen_as).sum())


class Lacking(NamedTuple):
    """What a family has yet to give. `one_of` is empty once it gives any of them."""

    attributes: tuple[str, ...]
    tables: tuple[str, ...]
    one_of: tuple[str, ...]


def lacking(methods: Mapping[str, Method], given: Collection[str]) -> dict[str, Lacking]:
    """For each method, what a family lacks that gives these attributes and tables.

    A table's columns fit each method that lacks no attribute:

        [name for name, lack in lacking(schema.methods, columns).items() if not lack.attributes]
    """
    return {
        name: Lacking(
            tuple(needed for needed in method.attributes if needed not in given),
            tuple(needed for needed in method.tables if needed not in given),
            method.one_of if set(given).isdisjoint(method.one_of) else (),
        )
        for name, method in methods.items()
    }


def allowed_texts(methods: Mapping[str, Method], attribute: Declaration) -> list[str]:
    """What a part's `rating_method` may be: a declared method, or the default for none."""
    declared = [m.chosen_as for m in methods.values() if m.chosen_by == attribute.name]
    if isinstance(attribute.default, str):
        return [*declared, attribute.default]
    return list(declared)


def undeclared_methods(
    methods: Mapping[str, Method], attributes: Mapping[str, Declaration], parts: Parts
) -> Iterator[tuple[str, Problem]]:
    """Each family with a `rating_method` that is not declared, and the first part that has it."""
    if not methods or RATING_METHOD not in attributes:
        return
    allowed = allowed_texts(methods, attributes[RATING_METHOD])
    (codes, texts), families = parts.cells[RATING_METHOD], parts.cells["family"].codes
    for code, text in enumerate(texts):
        if not isinstance(text, str) or text in allowed:
            continue
        hint = suggestion(text, allowed)
        other = methods.get(text)
        if other:
            hint = f"; that one is chosen with {other.chosen_by}: {other.chosen_as}"
        message = f"the rules declare no {RATING_METHOD} {quoted(text)}{hint}"
        using = np.flatnonzero(codes == code)
        for part in using[np.unique(families[using], return_index=True)[1]].tolist():
            yield parts.value("family", part), Problem(parts.place(part), message)


def read_method(
    name: str,
    entry: Entry,
    attributes: Mapping[str, Declaration],
    tables: Mapping[str, str],
    problems: Problems,
) -> Method:
    """`attributes` and `tables` are by the names that the rules use."""
    optional = "description chosen_by attributes tables one_of optional proposed_if"
    fields = entry.fields(problems, "source", optional)
    columns = {key: declared.name for key, declared in attributes.items()}

    def names(key: str, known: Mapping[str, str]) -> tuple[str, ...]:
        return tuple(known[each.choice(known)] for each in fields.each(key))

    stated = [(key, text.text()) for key, text in fields.named("chosen_by").items()]
    (chosen_by, chosen_as), *others = stated or [(RATING_METHOD, name)]
    chooser = attributes.get(chosen_by)
    if others or not chooser or chooser.type.kind != "text" or chooser.type.is_list:
        raise fields.get("chosen_by", entry).error(
            f"one attribute that holds one text chooses a method; {RATING_METHOD} by default"
        )
    return Method(
        name,
        fields.text("description"),
        fields["source"].text(),
        chooser.name,
        chosen_as,
        names("attributes", columns),
        names("tables", tables),
        names("one_of", {**columns, **tables}),
        names("optional", {**columns, **tables}),
        " ".join(fields.text("proposed_if").split()),
    )
