"""Finds the definitions in YAML files by their kind and name, whatever the file or the section.

It knows only shapes: a file with an `id` is a rule, a file in a family's folder is that family, and
any other key is a section. So a new section needs no code here.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from cardan.datafiles.entries import Entry

# Where a layered folder keeps Cardan's own files.
BUNDLED = "bundled"
# What no verdict, figure or order code depends on.
WORDING_KEYS = (
    *("title", "description", "message", "remedy", "assumption", "source", "basis", "fields"),
    *("passed", "undefined", "examples", "notes", "errata", "aliases"),
)

# What stands before the name of each kind of definition that an expression can name.
PREFIXES = {"input": "duty.", "attribute": "joint.", "formula": "", "table": "", "family_table": ""}
# A name in an expression.
NAME = re.compile(r"[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)?")

Plain = str | list["Plain"] | dict[str, "Plain"]


class Key(NamedTuple):
    """`kind` is "rule", "family", or a section's name in the singular: "formula", "input"."""

    kind: str
    name: str

    def __str__(self) -> str:
        return f"{self.kind} {self.name}"


@dataclass(frozen=True, eq=False)
class Definition:
    """One definition in a file. `section` is empty if it is the file itself, as a rule is."""

    key: Key
    file: str
    section: str
    entry: Entry

    @property
    def fields(self) -> dict[str, Entry]:
        """Its keys. One that is a single text, as a figure of `answer` is, has the key `value`."""
        value = self.entry.value
        if not isinstance(value, dict):
            return {"value": self.entry}
        if self.key.kind == "rule" and not self.section:
            return {key: entry for key, entry in value.items() if not _is_section(entry)}
        return dict(value)

    @property
    def plain(self) -> dict[str, Plain]:
        """What it says, apart from layout and comments."""
        return {key: plain_of(entry) for key, entry in self.fields.items()}


def definitions_in(file: str, document: Entry) -> Iterator[Definition]:
    half, folder, *inner = unlayered(file).split("/")
    if half == "catalog" and inner:
        yield Definition(Key("family", folder), file, "", document)
        return
    sections = document.mapping()
    if sections.keys() == {"examples"}:
        return
    if half == "rules" and "id" in sections:
        yield Definition(Key("rule", written(plain_of(sections["id"]))), file, "", document)
        sections = {key: entry for key, entry in sections.items() if _is_section(entry)}
    for section, members in sections.items():
        kind = section.removesuffix("s")
        if isinstance(members.value, dict):
            for name, entry in members.value.items():
                yield Definition(Key(kind, name), file, section, entry)
        elif isinstance(members.value, list):
            seen: Counter[str] = Counter()
            for entry in members.value:
                name = _name_by_test(entry)
                seen[name] += 1
                if seen[name] > 1:
                    name += f" ({seen[name]})"
                yield Definition(Key(kind, name), file, section, entry)
        elif members.value:
            yield Definition(Key("setting", section), file, section, members)


def unlayered(file: str) -> str:
    """The name that a file of `bundled/` has in a plain folder."""
    half, folder, *inner = file.split("/")
    # A plain catalogue may have a family of this name, with its family.yaml directly in it.
    is_bundled = folder == BUNDLED and inner and not inner[0].lower().startswith("family.y")
    return "/".join([half, *inner]) if is_bundled else file


def plain_of(entry: Entry) -> Plain:
    if isinstance(entry.value, str):
        # Quoted text in an expression keeps its spaces.
        is_quoting = '"' in entry.value or "'" in entry.value
        return entry.value.strip() if is_quoting else " ".join(entry.value.split())
    if isinstance(entry.value, list):
        return list(map(plain_of, entry.value))
    return {key: plain_of(member) for key, member in entry.value.items()}


def written(value: Plain) -> str:
    """On one line."""
    if isinstance(value, str):
        return value.replace("\n", " ")
    if isinstance(value, list):
        return "; ".join(map(written, value))
    return " ".join(f"{key} {written(member)}" for key, member in value.items())


def _is_section(entry: Entry) -> bool:
    """In a rule's file. No key of the rule itself holds a mapping of mappings."""
    value = entry.value
    return isinstance(value, dict) and all(isinstance(e.value, dict) for e in value.values())


def _name_by_test(entry: Entry) -> str:
    """A member of a list, such as a refusal, has no name. It goes by what it tests."""
    value = plain_of(entry)
    if isinstance(value, dict):
        tested = ["when"] if "when" in value else [k for k in value if k not in WORDING_KEYS]
        value = {key: value[key] for key in tested}
    return written(value)
