"""The type of a value, and how a value of it is written for people."""

from dataclasses import dataclass, replace
from typing import Literal

from cardan.language.columns import Value
from cardan.language.members import MAX_SHOWN, Members
from cardan.sizes import nominal_size
from cardan.units import NUMBER, PLAIN, Dimension, Unit, answer_unit, format_quantity

Basis = Literal["standard", "maker", "house"]
BASES: tuple[Basis, ...] = ("standard", "maker", "house")
# One candidate's value as an answer shows it: never a column, and None if it is unknown.
Scalar = float | str | Members | None
# Values are written with this many digits in order to compare them, so lists are then whole.
_EXACT_DIGITS = 12


@dataclass(frozen=True, slots=True)
class Type:
    """`any` is the type of `unknown` and of the empty list. Values are held in base units.

    A length that `is_nominal` is written as a drawing names it, whatever the answer's units.
    """

    kind: Literal["number", "text", "flag", "any"]
    unit: Unit = PLAIN
    is_list: bool = False
    choices: tuple[str, ...] = ()
    is_nominal: bool = False

    def __hash__(self) -> int:
        return hash(self.unit.symbol)

    @property
    def dimension(self) -> Dimension:
        return self.unit.dimension

    @property
    def dtype(self) -> type:
        """What a column of such values holds."""
        return object if self.is_list or self.kind == "text" else float

    @property
    def member(self) -> "Type":
        return replace(self, is_list=False)

    @property
    def noun(self) -> str:
        if self.is_list:
            return "a list" if self.kind == "any" else f"a list, each {self.member.noun}"
        nouns = {"text": "text", "flag": "a yes-or-no value", "any": "an unknown value"}
        return nouns.get(self.kind) or self.dimension.noun

    def common(self, other: "Type") -> "Type | None":
        """The type that has the values of both, if there is one."""
        for loose, firm in ((self, other), (other, self)):
            if loose.kind == "any" and (firm.is_list or not loose.is_list):
                return firm
        if (self.kind, self.dimension, self.is_list) != (
            other.kind,
            other.dimension,
            other.is_list,
        ):
            return None
        choices = (*self.choices, *other.choices) if self.choices and other.choices else ()
        unit = other.unit if self.unit is PLAIN else self.unit
        return Type(self.kind, unit, self.is_list, tuple(dict.fromkeys(choices)))

    def write(self, value: Value, *, inch: bool = False, digits: int = 4) -> str:
        """A value in words."""
        if value is None or value != value:
            return "unknown"
        if type(value) is Members:
            return self._write_list(value, inch, digits)
        if self.is_nominal:
            return nominal_size(value)
        if self.kind == "number":
            unit = answer_unit(self.unit, inch=inch)
            return format_quantity(unit.from_base(value), unit.symbol, digits)
        return str(value) if self.kind == "text" else "true" if value else "false"

    def _write_list(self, members: Members, inch: bool, digits: int) -> str:
        unit = answer_unit(self.unit, inch=inch)

        def bare(end: Value) -> str:
            return end if self.kind == "text" else format_quantity(unit.from_base(end), "", digits)

        shown = members.ranges if digits >= _EXACT_DIGITS else members.ranges[:MAX_SHOWN]
        words = [bare(a) if a == b else f"{bare(a)} to {bare(b)}" for a, b in shown]
        if words and self.dimension != NUMBER:
            words[-1] += format_quantity(0, unit.symbol)[1:]
        more = len(members.ranges) - len(shown)
        if more:
            words[-1] += f" and {more:,} more"
        return ", ".join(words if members.complete else [*words, "unknown"]) or "none"


ANY = Type("any")
FLAG = Type("flag")
TEXT = Type("text")
PLAIN_NUMBER = Type("number")
