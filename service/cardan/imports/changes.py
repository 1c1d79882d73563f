"""What an import changes."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

from cardan.errors import Place
from cardan.imports.value_tables import same
from cardan.language.columns import Value
from cardan.language.declarations import Declaration

# Rows by a name that people know them by.
RowsByName = Mapping[str, Mapping[str, Value]]
_DIGITS = 12


@dataclass(frozen=True)
class Changes:
    """The rows that differ, by name. `altered` lists them under (column, old text, new text)."""

    noun: str
    added: list[str]
    removed: list[str]
    altered: dict[tuple[str, str, str], list[str]]
    unchanged: int

    def __bool__(self) -> bool:
        return bool(self.added or self.removed or self.altered)


@dataclass(frozen=True)
class Draft:
    """A family's new files, by their names in the release.

    `origins` has, for each table among them, where each of its rows stands in the user's file.
    `shared` has the values that all rows were given, in words.
    `deleted` are the files that the new ones replace under another name.
    """

    changes: Changes
    files: dict[str, bytes]
    origins: dict[str, list[Place]]
    shared: list[str] = field(default_factory=list)
    deleted: tuple[str, ...] = ()


def compare(
    noun: str, before: RowsByName, after: RowsByName, declared: Mapping[str, Declaration]
) -> Changes:
    altered = defaultdict(list)
    both = [name for name in after if name in before]
    for name in both:
        old, new = before[name], after[name]
        for key in sorted(declared.keys() & {*old, *new}) if old != new else ():
            column = declared[key]
            was, now = (values.get(key, column.default) for values in (old, new))
            if not same(was, now):
                was, now = (column.type.write(value, digits=_DIGITS) for value in (was, now))
                altered[key, was, now].append(name)
    return Changes(
        noun,
        [name for name in after if name not in before],
        [name for name in before if name not in after],
        dict(altered),
        len(both) - len({name for names in altered.values() for name in names}),
    )


def in_words(declared: Declaration, value: Value) -> str:
    return f"{declared.name} {declared.type.write(value, digits=_DIGITS)}"
