"""A value in a YAML file, with its place. Every scalar is text, so part 101.10 stays 101.10."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from cardan.datafiles.problems import Problems
from cardan.errors import DataError, Place, Problem, quoted, suggestion


@dataclass(slots=True, eq=False)
class Entry:
    """A scalar, a list or a mapping. `key` is the key that it stands under, if any."""

    value: "str | list[Entry] | dict[str, Entry]"
    place: Place
    lines: Sequence[str] = ()
    key: "Entry | None" = None

    @property
    def key_place(self) -> Place:
        return (self.key or self).place

    def copy(self) -> "Entry":
        """A copy with all that is in it, which may be edited."""
        value = self.value
        if isinstance(value, list):
            value = [member.copy() for member in value]
        elif isinstance(value, dict):
            value = {name: member.copy() for name, member in value.items()}
        return Entry(value, self.place, self.lines, self.key)

    def error(self, message: str, offset: int | None = None) -> DataError:
        """An error at this entry, or at a character of its text."""
        return DataError(Problem(self.place if offset is None else self._at(offset), message))

    def text(self) -> str:
        if not isinstance(self.value, str):
            hint = "put quotes around text that starts with { or [, or that holds a colon"
            raise self.error(f"{self._name} must be text; {hint}")
        if not self.value.strip():
            raise self.error(f"{self._name} is empty")
        return self.value.strip()

    def choice(self, choices: Collection[str]) -> str:
        text = self.text()
        if text not in choices:
            raise self.error(f"{self._name} cannot be {quoted(text)}{suggestion(text, choices)}")
        return text

    def flag(self) -> bool:
        text = self.text().lower()
        if text not in ("true", "false", "yes", "no"):
            raise self.error(f"{self._name} must be true or false, not {quoted(text)}")
        return text in ("true", "yes")

    def items(self) -> "list[Entry]":
        if not isinstance(self.value, list):
            raise self.error(f"{self._name} must be a list")
        return self.value

    def mapping(self) -> "dict[str, Entry]":
        if not isinstance(self.value, dict):
            raise self.error(f"{self._name} must be a mapping of `key: value` lines")
        return self.value

    def fields(self, problems: Problems, required: str, optional: str = "") -> "Fields":
        """This mapping, whose keys must be among the space-separated names given."""
        fields = Fields(self.mapping())
        allowed = f"{required} {optional}".split()
        hints = []
        for name, entry in fields.items():
            if name not in allowed:
                hints.append(suggestion(name, allowed))
                problems.error(entry.key_place, f"unknown key {quoted(name)}{hints[-1]}")
        for name in required.split():
            if name not in fields and f"; did you mean {name}?" not in hints:
                problems.error(self.place, f"the key {name} is missing")
        return fields

    @property
    def _name(self) -> str:
        return str(self.key.value) if self.key else "this"

    def _at(self, offset: int) -> Place:
        """Follows the text through its source, which may quote, fold and indent it."""
        wanted = "".join(self.text()[: offset + 1].split())
        past_end = offset >= len(self.text())
        column = self.place.column - 1
        for line in range(self.place.line, len(self.lines) + 1):
            for index, character in enumerate(self.lines[line - 1][column:], column):
                wanted = wanted.removeprefix(character)
                if not wanted:
                    return Place(self.place.file, line, index + 1 + past_end)
            column = 0
        return self.place


class Fields(dict[str, Entry]):
    """A checked mapping."""

    def __missing__(self, name: str) -> Entry:
        raise DataError  # Entry.fields has reported it.

    def text(self, name: str, default: str = "") -> str:
        """The text under an optional key, on one line."""
        return " ".join(self[name].text().split()) if name in self else default

    def flag(self, name: str) -> bool:
        return name in self and self[name].flag()

    def each(self, name: str) -> list[Entry]:
        return self[name].items() if name in self else []

    def named(self, name: str) -> dict[str, Entry]:
        return self[name].mapping() if name in self else {}
