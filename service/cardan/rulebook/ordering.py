"""Reads what turns an answer into an order: which joint to recommend, and what to write."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TypeVar

from cardan.datafiles.entries import Entry
from cardan.errors import quoted, suggestion
from cardan.language.declarations import Declaration
from cardan.language.nodes import Node
from cardan.language.types import PLAIN_NUMBER
from cardan.rulebook.inputs import named_input
from cardan.rulebook.namespace import Namespace
from cardan.rulebook.templates import TextCases, read_text_cases

MAX_PREFERENCES = 50
# The two joints of a pair, where they differ.
ENDS = ("input", "output")
_RANK = Declaration("rank", PLAIN_NUMBER)
_PIECES = Declaration("pieces", PLAIN_NUMBER, minimum=1, maximum=1000)
_FACTOR = Declaration("review_within", PLAIN_NUMBER, minimum=1)


@dataclass(frozen=True, eq=False)
class Preference:
    """Prefers the joints for which `test` holds; with no test, those that have an order code."""

    rank: float
    test: Node | None


@dataclass(frozen=True, eq=False)
class Exclusion:
    """Joints that are never recommended. `ask_for` is an input that would lift it, if any."""

    test: Node
    ask_for: str


@dataclass(frozen=True)
class Recommending:
    """How far a recommendation goes. Rules that are silent on it get what Cardan 0.2 did.

    A review is recommended only of a joint that misses no figure by more than the factor
    `review_within`. With `asks_in_vain`, a missing figure is asked for even if no joint can fit.
    """

    review_within: float | None = None
    asks_in_vain: bool = True


@dataclass(frozen=True, eq=False)
class Phrase:
    """One phrase of an order text. Those of the `specification` stand in for an order code.

    It is about every joint of the candidate, or about the one at the end `joint`. With `by_buyer`
    it is about the item of that name, of which the buyer provides so many `pieces`.
    """

    rank: float
    specification: bool
    text: TextCases
    joint: str
    by_buyer: str
    pieces: int


Ranked = TypeVar("Ranked", Preference, Phrase)


def by_rank(named: Mapping[str, Ranked]) -> tuple[Ranked, ...]:
    """Lowest rank first; among equals, by name."""
    return tuple(named[name] for name in sorted(named, key=lambda name: (named[name].rank, name)))


def read_preference(entry: Entry, namespace: Namespace) -> Preference:
    fields = entry.fields(namespace.problems, "rank prefer")
    test = None if fields["prefer"].text() == "order_code" else namespace.test(fields["prefer"])
    return Preference(_RANK.read(fields["rank"]), test)


def read_exclusion(entry: Entry, namespace: Namespace) -> Exclusion:
    fields = entry.fields(namespace.problems, "when", "ask_for")
    ask_for = fields["ask_for"].choice(namespace.inputs) if "ask_for" in fields else ""
    return Exclusion(namespace.test(fields["when"]), ask_for)


def read_recommending(entries: Mapping[str, Entry], namespace: Namespace) -> Recommending:
    settings = Recommending()
    for name, entry in entries.items():
        with namespace.problems.caught():
            if name == "review_within":
                settings = replace(settings, review_within=_FACTOR.read(entry))
            elif name == "ask_in_vain":
                settings = replace(settings, asks_in_vain=entry.flag())
            else:
                hint = suggestion(name, ("review_within", "ask_in_vain"))
                raise entry.error(f"unknown key {quoted(name)}{hint}")
    return settings


def read_needed(name: str, entry: Entry, namespace: Namespace) -> Node:
    """The condition under which a joint cannot be ordered until the duty states this input."""
    named_input(name, entry, namespace)
    return namespace.test(entry)


def read_phrase(entry: Entry, namespace: Namespace) -> Phrase:
    optional = "when specification joint by_buyer pieces"
    fields = entry.fields(namespace.problems, "rank cases", optional)
    if "joint" in fields and "by_buyer" in fields:
        raise entry.error("a phrase is about a `joint` or about something `by_buyer`, not both")
    if "pieces" in fields and "by_buyer" not in fields:
        raise fields["pieces"].error("`pieces` goes with `by_buyer`")
    return Phrase(
        _RANK.read(fields["rank"]),
        fields.flag("specification"),
        read_text_cases(fields, namespace),
        fields["joint"].choice(ENDS) if "joint" in fields else "",
        fields.text("by_buyer"),
        round(_PIECES.read(fields["pieces"])) if "pieces" in fields else 1,
    )
