"""A rule's expressions and messages as an engineer reads them, with each name in words.

duty.speed <= plain_top_speed   reads   speed is at most plain top speed (1000 rpm)
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from cardan.datafiles.definitions import NAME
from cardan_client.v1.catalog_pb2 import Definition, Rule

_COMPARATORS = {
    "<=": "is at most",
    ">=": "is at least",
    "==": "is",
    "!=": "is not",
    "<": "is below",
    ">": "is above",
}
_WORDS = {**_COMPARATORS, "not in": "is not among", "in": "is among", "*": "×"}
_QUOTED = r"""  "[^"]*"  |  '[^']*'  """
_FIGURE = r"[0-9][0-9.]*(?:\ ?(?!(?:and|or|not|to|within)\b)[A-Za-z][\w./^]*)?"
_TOKEN = re.compile(
    rf"{_QUOTED} | {_FIGURE} | not\ in\b | {NAME.pattern} | [<>=!]= | .", re.VERBOSE
)
_ASKS = re.compile(rf"(not )?(given|known)\(({NAME.pattern})\)")
_PHRASES = (
    (re.compile(rf"(?<!not )\b({NAME.pattern}) == false"), r"not \1"),
    (re.compile(r'covered\("(\w+)"\)'), r"a rule judges the \1"),
    (re.compile(r'not replaced\("[^"]*"\)'), "no other rule takes its place"),
)
_HOLE = re.compile(r"\{\{|\}\}|\{([^{}]*)\}")
_SIDES = {"observed": "the figure found", "limit": "the limit"}


class Piece(NamedTuple):
    """Some words. They may name a definition, or stand for a figure that a finding fills in."""

    text: str
    definition: Definition | None = None
    is_filled_in: bool = False


@dataclass(frozen=True)
class Glossary:
    """A release's definitions, by name."""

    definitions: Mapping[str, Definition]

    def read(self, expression: str) -> list[Piece]:
        whole = self.definitions.get(expression)
        if whole and whole.kind == "formula" and whole.description and not whole.limit:
            return [Piece(whole.description, whole)]
        expression = _ASKS.sub(lambda asks: f"{asks[3]} is {asks[1] or ''}{asks[2]}", expression)
        for pattern, words in _PHRASES:
            expression = pattern.sub(words, expression)
        pieces: list[Piece] = []
        for token in _TOKEN.findall(expression):
            definition = self.definitions.get(token)
            is_asked_about = f"{token} is " in expression or f"{token} =" in expression
            if definition and definition.choices == ["true", "false"] and not is_asked_about:
                pieces = _with_flag(pieces, definition)
            elif definition and definition.limit:
                pieces += [Piece(name_words(token), definition), Piece(f" ({definition.limit})")]
            elif definition or NAME.fullmatch(token):
                pieces.append(Piece(_WORDS.get(token) or name_words(token), definition))
            else:
                pieces.append(Piece(_WORDS.get(token, token)))
        return pieces

    def say(self, template: str, rule: Rule) -> list[Piece]:
        """A message, with the name of each figure in its place. A fixed limit is filled in."""
        pieces, end = [], 0
        for hole in _HOLE.finditer(template):
            pieces.append(Piece(template[end : hole.start()]))
            pieces.append(Piece(hole[0][0]) if hole[1] is None else self._fill(hole[1], rule))
            end = hole.end()
        return [*pieces, Piece(template[end:])]

    def named_in(self, expressions: Iterable[str]) -> list[Definition]:
        tokens = (token for expression in expressions for token in _TOKEN.findall(expression))
        return [
            self.definitions[name] for name in dict.fromkeys(tokens) if name in self.definitions
        ]

    def behind(self, expressions: Iterable[str]) -> list[Definition]:
        """All that the expressions read, however indirectly: the nearest first."""
        found = {each.name: each for each in self.named_in(expressions)}
        waiting = list(found.values())
        while waiting:
            for further in self.named_in(expressions_of(waiting.pop(0))):
                if further.name not in found:
                    found[further.name] = further
                    waiting.append(further)
        return list(found.values())

    def _fill(self, hole: str, rule: Rule) -> Piece:
        expression = hole.strip()
        if expression in _SIDES:
            sides = _sides(rule.require)
            if expression not in sides:
                return Piece(_SIDES[expression], is_filled_in=True)
            expression = sides[expression]
        definition = self.definitions.get(expression)
        if definition and definition.limit:
            return Piece(definition.limit)
        if re.fullmatch(_FIGURE, expression, re.VERBOSE):
            return Piece(expression)
        words = name_words(expression) if definition else plain(self.read(expression))
        return Piece(words, is_filled_in=True)


def glossary_of(definitions: Iterable[Definition]) -> Glossary:
    return Glossary({definition.name: definition for definition in definitions})


def expressions_of(definition: Definition) -> list[str]:
    return [text for case in definition.cases for text in (case.condition, case.value)]


def name_words(name: str) -> str:
    """A name as it is spoken: "speed" for duty.speed, "the joint's mass" for joint.mass."""
    name = (
        name.removeprefix("duty.").replace("joint.", "the joint's ").replace("row.", "the row's ")
    )
    return name.replace("_", " ")


def plain(pieces: Iterable[Piece], *, marked: bool = False) -> str:
    """If `marked`, what a finding fills in stands between angle quotes."""
    return "".join(f"‹{p.text}›" if marked and p.is_filled_in else p.text for p in pieces)


def _with_flag(pieces: list[Piece], flag: Definition) -> list[Piece]:
    """Adds "the joint is marked stainless", and takes in a "not" that stands before it."""
    owner, _, name = flag.name.partition(".")
    verb = "is marked"
    if plain(pieces[-2:]) == "not ":
        pieces, verb = pieces[:-2], "is not marked"
    return [*pieces, Piece(f"the {owner} {verb} "), Piece(name_words(name), flag)]


def _sides(requirement: str) -> dict[str, str]:
    """What `observed` and `limit` stand for, if the requirement is a single comparison."""
    tokens = _TOKEN.findall(requirement)
    places = [place for place, token in enumerate(tokens) if token in _COMPARATORS]
    if len(places) != 1 or {"and", "or", "not", "in", "not in"} & set(tokens):
        return {}
    left, right = tokens[: places[0]], tokens[places[0] + 1 :]
    return {"observed": "".join(left).strip(), "limit": "".join(right).strip()}
