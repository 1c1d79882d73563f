"""Matches a column's heading to a known name and a unit: `Drehmoment in Nm`, `Bore Ø [mm]`."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cardan.errors import BadValueError, bad_field, quoted
from cardan.names import DIAMETER_SIGNS, Field, name_key
from cardan.units import LENGTH, Unit, parse_unit

_LONGEST_HEADING = 120
_BRACKETED = re.compile(r"(.*?)\s*(?:\[([^\[\]]*)\]|[(（]([^()（）]*)[)）])[\s:*]*")
_GAP = re.compile(r" ?[/,] ?| |(?=[°%\"])")
_FIT = re.compile(r"\bH(?:[6-9]|1[01])\b")
_SYMBOL = re.compile("[A-Za-z][0-9]?")
_NO_UNITS = ("", "-", "y/n", "yes/no", "j/n", "ja/nein")


class Match(NamedTuple):
    """The field that a heading names, with the heading's unit or the `fault` in that unit.

    `rank` is 0 for the field's own name, then 1 for its first alias, and so on.
    """

    field: Field
    rank: int
    unit: Unit | None = None
    fault: str = ""


def split_unit(heading: str) -> tuple[str, str]:
    """A heading's name, and what stands in brackets after it."""
    match = _BRACKETED.fullmatch(heading) if len(heading) <= _LONGEST_HEADING else None
    return (match[1], (match[2] or match[3] or "").strip()) if match else (heading, "")


class Names:
    """The fields, by every name that they go by."""

    def __init__(self, fields: Iterable[Field]) -> None:
        self.fields = {field.name: field for field in fields}
        self._by_key: dict[str, list[tuple[str, Match]]] = defaultdict(list)
        for field in self.fields.values():
            for rank, name in enumerate((field.name, *field.aliases)):
                self._by_key[name_key(name)].append((name, Match(field, rank)))
        self._by_key.pop("", None)

    def match(self, heading: str) -> Match | None:
        heading = " ".join(heading.split())
        if not heading or len(heading) > _LONGEST_HEADING:
            return None
        name, symbol = split_unit(heading)
        named = self._named(name) if symbol else None
        if named:
            bracketed = with_unit(named, symbol)
            if not bracketed.fault:
                return bracketed
        whole = self._named(heading)
        if whole:
            # RPM and kW are names, and units too; also in `P [kW]` and `Torque, Nm`.
            return whole._replace(unit=with_own_unit(whole, heading).unit)
        if named:
            return bracketed if named.field.dimension is not None else None
        for name, symbol in _endings(heading):
            named = self._named(name)
            found = with_unit(named, symbol) if named else None
            if found and found.unit:
                return found
        return None

    def _named(self, name: str) -> Match | None:
        found = self._exactly(name)
        if found:
            return found
        plain = _FIT.sub("", DIAMETER_SIGNS.sub("", name))
        found = self._exactly(plain)
        if found and found.field.dimension == LENGTH:
            return found
        # A name with its symbol from the drawing, which differs by maker: Bohrung d1, l2 Länge.
        words = plain.split()
        for rest, symbol in ((words[:-1], words[-1]), (words[1:], words[0])) if words else ():
            found, other = self._exactly(" ".join(rest)), self._exactly(symbol)
            if found and other and found.field is other.field:
                return found
            is_figure = found and found.field.dimension is not None and len("".join(rest)) > 3
            # In "Temperature F" the letter is the unit.
            if found and is_figure and _SYMBOL.fullmatch(symbol) and with_unit(found, symbol).fault:
                return found
        return None

    def _exactly(self, name: str) -> Match | None:
        found = self._by_key.get(name_key(name), [])
        if len({match.field.name for _, match in found}) > 1:
            # In a drawing, d and D are different sizes.
            spelling = "".join(filter(str.isalnum, name))
            own = [pair for pair in found if pair[1].rank == 0 and len(spelling) > 1]
            found = own or [pair for pair in found if pair[0] == spelling]
        return found[0][1] if len({match.field.name for _, match in found}) == 1 else None


def with_unit(match: Match, symbol: str) -> Match:
    """The match with a unit, or with the reason why its field cannot have it."""
    dimension = match.field.dimension
    if symbol.lower() in _NO_UNITS:
        return match
    if dimension is None:
        return match._replace(fault="it has no unit")
    try:
        return match._replace(unit=parse_unit(symbol.replace("_", " "), dimension))
    except BadValueError as error:
        return match._replace(fault=str(error))


def with_own_unit(match: Match, heading: str) -> Match:
    """The match with the unit that a heading of any name ends in."""
    symbol = split_unit(heading)[1]
    if symbol:
        return with_unit(match, symbol)
    found = (with_unit(match, symbol) for symbol in unit_symbols(heading))
    return next((each for each in found if each.unit), match)


def unit_symbols(heading: str) -> list[str]:
    """The parts of a heading that may be its unit."""
    return [split_unit(heading)[1], heading, *(symbol for _, symbol in _endings(heading))]


def _endings(heading: str) -> Iterator[tuple[str, str]]:
    """Each way to cut a heading into a name and a unit. Its "in" may be a word, or the inch."""
    heading = " ".join(heading.replace("_", " ").split())
    for gap in _GAP.finditer(heading):
        name, rest = heading[: gap.start()], heading[gap.end() :]
        if rest.startswith("in "):
            yield name, rest.removeprefix("in ")
        yield name, rest


def read_overrides(flags: Iterable[str]) -> dict[str, str]:
    """What `--column HEADING=KEY` says, for `find_sheets`."""
    overrides = {}
    for flag in flags:
        heading, equals, key = flag.rpartition("=")
        if not equals or not heading.strip():
            message = f"write {quoted(flag)} as HEADING=KEY, or as HEADING= to leave a column out"
            raise bad_field("--column", message)
        overrides[heading.strip()] = key.strip()
    return overrides
