"""Reads what turns an answer into an order: which joint to recommend, and what to write."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar

from cardan.datafiles.entries import Entry
from cardan.language.declarations import Declaration
from cardan.language.nodes import Node
from cardan.language.types import PLAIN_NUMBER
from cardan.rulebook.namespace import Namespace
from cardan.rulebook.templates import TextCases, read_text_cases

MAX_PREFERENCES = 50
_RANK = Declaration("rank", PLAIN_NUMBER)


@dataclass(frozen=True, eq=False)
class Preference:
    """Prefers the joints for which `test` holds; with no test, those that have an order code."""

    rank: float
    test: Node | None


@dataclass(frozen=True, eq=False)
class Phrase:
    """One phrase of an order text. Those of the `specification` stand in for an order code."""

    rank: float
    specification: bool
    text: TextCases


Ranked = TypeVar("Ranked", Preference, Phrase)


def by_rank(named: Mapping[str, Ranked]) -> tuple[Ranked, ...]:
    """Lowest rank first; among equals, by name."""
    return tuple(named[name] for name in sorted(named, key=lambda name: (named[name].rank, name)))


def read_preference(entry: Entry, namespace: Namespace) -> Preference:
    fields = entry.fields(namespace.problems, "rank prefer")
    test = None if fields["prefer"].text() == "order_code" else namespace.test(fields["prefer"])
    return Preference(_RANK.read(fields["rank"]), test)


def read_phrase(entry: Entry, namespace: Namespace) -> Phrase:
    fields = entry.fields(namespace.problems, "rank cases", "when specification")
    text = read_text_cases(fields, namespace)
    return Phrase(_RANK.read(fields["rank"]), fields.flag("specification"), text)
