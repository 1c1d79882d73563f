"""Text with expressions in braces: messages, remedies, assumptions and order codes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from cardan.datafiles.entries import Entry, Fields
from cardan.language.columns import Value
from cardan.language.nodes import Node
from cardan.language.scope import Scope
from cardan.rulebook.braces import read_braces
from cardan.rulebook.formulas import read_cases
from cardan.rulebook.namespace import Namespace

_SIDES = ("observed", "limit")


@dataclass(frozen=True, eq=False)
class Template:
    """`pattern` is a format string. Its fields are numbered: the named words, then the holes."""

    text: str = ""
    pattern: str = ""
    holes: tuple[Node, ...] = ()

    def fill(self, texts: Iterable[str]) -> str:
        return self.pattern.format(*texts)

    def write(self, scope: Scope, *, inch: bool = False) -> str:
        """The text for a scope in which each hole has one value."""
        return self.fill(hole.type.write(hole.evaluate(scope), inch=inch) for hole in self.holes)


@dataclass(frozen=True, eq=False)
class TextCases:
    """A text that is written where `when` holds, from the first case whose test holds."""

    when: Node | None
    cases: tuple[tuple[Node | None, Template], ...]


@dataclass(frozen=True, eq=False)
class Wording:
    """What a rule says: one text, or the first of several whose test holds.

    `holes` has each case's test, if it has one, followed by the holes of its text.
    """

    cases: tuple[tuple[Node | None, Template], ...] = ()

    @cached_property
    def holes(self) -> tuple[Node, ...]:
        return tuple(node for test, text in self.cases for node in (test, *text.holes) if node)

    @property
    def text(self) -> str:
        return "; or: ".join(template.text for _, template in self.cases)

    def chosen(self, values: Iterable[Value]) -> tuple[Template, list[Value]]:
        """Given the values of `holes`: the text that applies, and the values of its own holes."""
        rest = iter(values)
        for test, template in self.cases:
            holds = next(rest) if test else True
            own = [next(rest) for _ in template.holes]
            if holds:
                return template, own
        return Template(), []


def read_wording(entry: Entry, namespace: Namespace) -> Wording:
    """A text, or a mapping with `cases`. It may name the two sides of the rule's comparison."""
    cases: Iterable[tuple[Entry | None, Entry]] = [(None, entry)]
    if isinstance(entry.value, dict):
        cases = read_cases(entry.fields(namespace.problems, "cases"), namespace.problems)
    return Wording(
        tuple(
            (namespace.test(test) if test else None, read_template(then, namespace, _SIDES))
            for test, then in cases
        )
    )


def read_text_cases(fields: Fields, namespace: Namespace) -> TextCases:
    cases = tuple(
        (namespace.test(test) if test else None, read_template(then, namespace))
        for test, then in read_cases(fields, namespace.problems)
    )
    return TextCases(namespace.test(fields["when"]) if "when" in fields else None, cases)


def read_template(entry: Entry, namespace: Namespace, named: Sequence[str] = ()) -> Template:
    """`named` are the words in braces that the caller will fill in itself."""
    return Template(" ".join(entry.text().split()), *read_braces(entry, namespace, named))
