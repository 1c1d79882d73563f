"""What an input or an attribute may hold, and the reading of its values from text."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import inf, nan
from typing import cast

from cardan.datafiles.entries import Entry, Fields
from cardan.errors import BadValueError, DataError, Problem, quoted, suggestion
from cardan.language.columns import Value
from cardan.language.members import Members
from cardan.language.numbers import settle
from cardan.language.types import BASES, FLAG, PLAIN_NUMBER, TEXT, Basis, Type
from cardan.names import Field, name_key
from cardan.typed import FLAGS, parse_number, parse_quantity
from cardan.units import PLAIN, Unit, parse_unit

DECLARATION_KEYS = "description aliases words unit kind choices min above max"
MAX_TEXT_LENGTH = 200
# Far beyond any machine, and small enough that no product of a few figures overflows.
MAX_MAGNITUDE = 1e30

_NAME = re.compile("[A-Za-z_][A-Za-z0-9_]{0,63}")


@dataclass(frozen=True, eq=False)
class Declaration:
    """A name with its type and range.

    `aliases` are the headings that people give its column. `words` maps what they write in its
    cells, by `name_key`, to the text that it stands for.
    """

    name: str
    type: Type
    description: str = ""
    minimum: float = -inf
    above: float = -inf
    maximum: float = inf
    default: Value = nan
    aliases: tuple[str, ...] = ()
    words: Mapping[str, str] | None = None

    @property
    def kind(self) -> str:
        """As a file states it: quantity, number, text or flag."""
        return self.type.kind if self.type.unit is PLAIN else "quantity"

    @property
    def field(self) -> Field:
        """What the reader of tables needs to find its column."""
        is_figure = self.type.kind == "number"
        return Field(self.name, self.aliases, self.type.dimension if is_figure else None)

    def checked(self, value: Value) -> Value:
        """One value, if it is allowed; text comes back spelt as its choice is."""
        if self.type.kind == "text":
            return self._checked_text(value)
        if abs(value) > MAX_MAGNITUDE:
            raise BadValueError("the number is too large")
        for bad, wording, bound in (
            (
                value < self.minimum and settle(value, self.minimum) < self.minimum,
                "at least",
                self.minimum,
            ),
            (value <= self.above, "above", self.above),
            (
                value > self.maximum and settle(value, self.maximum) > self.maximum,
                "at most",
                self.maximum,
            ),
        ):
            if bad:
                found, limit = (self.type.write(v, digits=12) for v in (value, bound))
                raise BadValueError(f"it must be {wording} {limit}, not {found}")
        return value + 0.0

    def parse(self, text: str, bare: Unit | None = None, decimal_mark: str | None = None) -> Value:
        """The value of a cell. `bare` is the unit of a number that is written without one."""
        if not self.type.is_list:
            return self._parse_one(text.strip(), bare, decimal_mark)
        members = []
        for member in filter(str.strip, text.split("|") if text.strip() != "[]" else ()):
            ends = member.split(" to ", 1) if self.type.kind == "number" else [member]
            low, *high = (self._parse_one(end.strip(), bare, decimal_mark) for end in ends)
            if high and low > high[0]:
                raise BadValueError(f"the range {quoted(member.strip())} runs backwards")
            members.append(Members.between(low, high[0]) if high else low)
        return Members.of(members)

    def read(self, entry: Entry, bare: Unit | None = None) -> Value:
        """The value of a YAML entry."""
        if self.type.is_list and isinstance(entry.value, list):
            return Members.of(self.read(member, bare) for member in entry.value)
        try:
            return self.parse(entry.text(), bare)
        except BadValueError as error:
            raise entry.error(f"{self.name}: {error}") from error

    def _parse_one(self, text: str, bare: Unit | None, decimal_mark: str | None) -> Value:
        if self.type.kind == "text":
            return self._checked_text(text)
        if self.type.kind == "flag":
            if text.lower() not in FLAGS:
                raise BadValueError(f"it must be true or false, not {quoted(text)}")
            return float(FLAGS[text.lower()])
        if self.type.unit is PLAIN:
            return self.checked(parse_number(text, decimal_mark))
        number, unit = parse_quantity(text, self.type.dimension, bare, decimal_mark)
        return self.checked(unit.to_base(number))

    def _checked_text(self, text: str) -> str:
        if len(text) > MAX_TEXT_LENGTH:
            raise BadValueError(f"the text is longer than {MAX_TEXT_LENGTH} characters")
        text = " ".join(text.split())
        if not text.isprintable():
            raise BadValueError(f"{quoted(text)} holds a control character")
        if self.words:
            text = self.words.get(name_key(text), text)
        if not self.type.choices:
            return text
        for choice in self.type.choices:
            if _choice_key(choice) == _choice_key(text):
                return choice
        raise BadValueError(f"it cannot be {quoted(text)}{suggestion(text, self.type.choices)}")


def read_declaration(name: str, entry: Entry, fields: Fields) -> Declaration:
    """Reads the keys that inputs and attributes share."""
    check_name(name, entry)
    kinds = {"number": PLAIN_NUMBER, "text": TEXT, "flag": FLAG}
    kind = fields["kind"].choice([*kinds, "quantity"]) if "kind" in fields else "quantity"
    if (kind == "quantity") != ("unit" in fields):
        raise entry.error(f"{name} needs either a unit, or a kind: number, text or flag")
    declared = kinds.get(kind) or Type("number", read_unit(fields["unit"]))
    for key in fields.keys() & {"choices", "min", "above", "max"}:
        if declared.kind != ("text" if key == "choices" else "number"):
            raise fields[key].error(f"{declared.noun} cannot have `{key}`")
    choices: dict[str, str] = {}
    for choice in fields.each("choices"):
        text = " ".join(choice.text().split())
        first = choices.setdefault(_choice_key(text), text)
        if first != text:
            raise choice.error(f"{quoted(text)} would be read as {quoted(first)}; keep one of them")
    declared = replace(declared, choices=tuple(choices.values()))
    aliases = tuple(alias.text() for alias in fields.each("aliases"))
    unbounded = Declaration(name, declared, fields.text("description"), aliases=aliases)
    bounds = {
        bound: unbounded.read(fields[key], declared.unit)
        for key, bound in (("min", "minimum"), ("above", "above"), ("max", "maximum"))
        if key in fields
    }
    bounded = replace(with_words(unbounded, fields), **bounds)
    if bounded.maximum < bounded.minimum or bounded.maximum <= bounded.above:
        raise fields["max"].error(f"the range of {name} runs backwards, so nothing is in it")
    return replace(bounded, type=replace(declared, is_list=fields.flag("list")))


def with_words(declared: Declaration, fields: Fields) -> Declaration:
    """The declaration with its `words`: for each text, the others that mean the same."""
    words: dict[str, str] = {}
    for text, others in fields.named("words").items():
        choices = declared.type.choices
        if declared.type.kind != "text":
            raise others.error(f"{declared.type.noun} cannot have `words`")
        if choices and text not in choices:
            raise others.error(f"{quoted(text)} is not a choice{suggestion(text, choices)}")
        for word in (text, *(other.text() for other in others.items())):
            if not name_key(word) or words.setdefault(name_key(word), text) != text:
                raise others.error(f"{quoted(word)} has no letters, or already means another text")
    return replace(declared, words=words)


def _choice_key(text: str) -> str:
    return text.casefold().replace(" ", "")


def check_name(name: str, entry: Entry) -> None:
    """Refuses a name that no expression could use."""
    if not _NAME.fullmatch(name):
        message = f"{quoted(name)} cannot be a name: use letters, digits and _"
        raise DataError(Problem(entry.key_place, message))


def read_unit(entry: Entry) -> Unit:
    try:
        return parse_unit(entry.text())
    except BadValueError as error:
        raise entry.error(str(error)) from error


def read_basis(entry: Entry) -> Basis:
    return cast("Basis", entry.choice(BASES))
