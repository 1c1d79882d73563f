"""What the catalogue declares about a sound table. `lint` holds the parts and curves to it."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from cardan.datafiles.entries import Entry, Fields
from cardan.datafiles.problems import Problems
from cardan.errors import DataError
from cardan.language.declarations import Declaration
from cardan.language.members import greatest, least
from cardan.language.tables import Table

_TESTS = ("below", "at_most", "usual")


@dataclass(frozen=True)
class Check:
    """An attribute must not pass `limit`, which is another; or else it should lie in `usual`.

    `marks` names a flag that is set on each part that fails, and `unless` one that exempts a part.
    """

    of: Declaration
    is_error: bool
    marks: str
    unless: str
    limit: Declaration | None = None
    may_equal: bool = True
    usual: tuple[float, float] = (0, 0)


@dataclass(frozen=True)
class Curve:
    """`same_for` names the attributes on which parts that share a curve must agree, and
    `alike_in` those on which they should. A maker's table may name them by one of `named_by`.
    """

    never_rises: bool
    never_falls: bool
    same_for: tuple[str, ...]
    alike_in: tuple[str, ...]
    named_by: tuple[str, ...]


@dataclass(frozen=True)
class Sign:
    """A flag is true where the attribute `of` has one of the `words`.

    Without words, it is true for each family that has the attribute, even where a cell is empty.
    """

    flag: str
    of: str
    words: re.Pattern[str] | None

    def is_shown_by(self, values: Mapping[str, object]) -> bool:
        """Whether a part with these attributes has the sign."""
        if self.words is None:
            return self.of in values
        text = values.get(self.of)
        return isinstance(text, str) and bool(self.words.search(text))


def read_check(
    entry: Entry, attributes: Mapping[str, Declaration], broken: Collection[str], problems: Problems
) -> Check:
    fields = entry.fields(problems, "of otherwise", " ".join((*_TESTS, "marks", "unless")))
    tests = [test for test in _TESTS if test in fields]
    if len(tests) != 1:
        raise entry.error(f"a check has one of: {', '.join(_TESTS)}")
    checked, stated = _attribute(fields["of"], attributes, broken), fields[tests[0]]
    if checked.type.kind != "number":
        raise fields["of"].error(f"{checked.name} is {checked.type.noun}, and not a figure")
    marks, unless = (_flag_name(fields.get(key), attributes, broken) for key in ("marks", "unless"))
    is_error = fields["otherwise"].choice(("error", "warning")) == "error"
    check = Check(checked, is_error, marks, unless)
    if "usual" in fields:
        usual = replace(checked, type=replace(checked.type, is_list=True)).read(stated)
        if not least(usual) < greatest(usual):
            raise stated.error("write the usual range as LOW to HIGH")
        return replace(check, usual=(least(usual), greatest(usual)))
    limit = _attribute(stated, attributes, broken)
    if checked.type.member.common(limit.type) is None:
        raise stated.error(f"cannot compare {checked.type.member.noun} with {limit.type.noun}")
    return replace(check, limit=limit, may_equal="at_most" in fields)


def read_curve(
    table: Table, fields: Fields, attributes: Mapping[str, Declaration], broken: Collection[str]
) -> Curve:
    figures = [column for column in table.columns[-2:] if column.type.kind == "number"]
    for key in ("never_rises", "never_falls"):
        if fields.flag(key) and len(figures) < 2:
            raise fields[key].error("a curve needs two columns of figures at the end")
    names = (
        tuple(_attribute(entry, attributes, broken).name for entry in fields.each(key))
        for key in ("same_for", "alike_in", "named_by")
    )
    return Curve(fields.flag("never_rises"), fields.flag("never_falls"), *names)


def read_sign(
    flag: str, entry: Entry, attributes: Mapping[str, Declaration], broken: Collection[str]
) -> Sign:
    """One line of a flag's `implied_by`."""
    of = _attribute(entry.key or entry, attributes, broken)
    if attributes[flag].type.kind != "flag":
        raise entry.error(f"{flag} is not a flag, so nothing can imply it")
    if entry.value == "any":
        return Sign(flag, of.name, None)
    if of.type.kind != "text" or of.type.is_list or not entry.items():
        raise entry.error("write `any`, or a list of words if the attribute is one text")
    words = "|".join(re.escape(word.text()) for word in entry.items())
    return Sign(flag, of.name, re.compile(rf"(?<![^\W_])(?:{words})", re.IGNORECASE))


def _flag_name(
    entry: Entry | None, attributes: Mapping[str, Declaration], broken: Collection[str]
) -> str:
    if entry is None:
        return ""
    named = _attribute(entry, attributes, broken)
    if named.type.kind != "flag":
        raise entry.error(f"{named.name} is {named.type.noun}, and not a flag")
    return named.name


def _attribute(
    entry: Entry, attributes: Mapping[str, Declaration], broken: Collection[str]
) -> Declaration:
    if entry.text() in broken:
        raise DataError
    return attributes[entry.choice(attributes)]
