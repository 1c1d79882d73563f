"""Renames a bundled input, formula or table whose name a plant uses for one of its own.

The two may mean different things, so Cardan's rules must go on reading Cardan's.
"""

import re
from collections.abc import Iterable, Iterator

from cardan.datafiles.definitions import WORDING_KEYS, Key
from cardan.datafiles.entries import Entry

KINDS = ("input", "formula", "table")
PREFIX = "cardan_"

# The keys under which each kind is named by the keys of a mapping, or by the members of a list.
_NAMED_UNDER = {
    "input": ("inputs", "derived", "substitutes", "measuring", "options", "fields"),
    "formula": ("formulas",),
    "table": ("tables",),
}
_NO_EXPRESSIONS = (
    *WORDING_KEYS,
    *("id", "covers", "replaces", "otherwise", "unit", "kind", "lookup", "count"),
    *("rows", "choices", "words", "columns", "attributes", "methods", "family_tables", "checks"),
)
# An entry with its new value.
_Edit = tuple[Entry, str | dict[str, Entry]]


def rename(key: Key, documents: Iterable[Entry]) -> None:
    """Edits the definition, and every use of it, in place."""
    for entry, value in list(_renamed(key, documents)):
        entry.value = value


def uses(key: Key, documents: Iterable[Entry]) -> list[Entry]:
    """The entries that name it."""
    return [entry for entry, _ in _renamed(key, documents)]


def _renamed(key: Key, documents: Iterable[Entry]) -> Iterator[_Edit]:
    owner = r"duty\." if key.kind == "input" else r"(?<![\w.])"
    # Quoted text is matched only so that it is passed over.
    use = re.compile(rf"""("[^"]*"|'[^']*')|({owner}){re.escape(key.name)}\b""")

    def in_expression(text: str) -> str:
        return use.sub(lambda found: found[1] or found[2] + PREFIX + key.name, text)

    def walk(entry: Entry, under: str, is_text: bool) -> Iterator[_Edit]:
        value, is_naming = entry.value, under in _NAMED_UNDER[key.kind]
        if isinstance(value, dict):
            for name, member in value.items():
                yield from walk(member, name, name != "if" and (is_text or name in _NO_EXPRESSIONS))
            if is_naming and key.name in value:
                names = [PREFIX + name if name == key.name else name for name in value]
                yield entry, dict(zip(names, value.values(), strict=True))
        elif isinstance(value, list):
            for member in value:
                yield from walk(member, under, is_text)
        else:
            text = in_text(value, is_naming, is_text)
            if text != value:
                yield entry, text

    def in_text(text: str, is_naming: bool, is_text: bool) -> str:
        if is_naming and text == key.name:
            return PREFIX + text
        if "{" in text:
            return re.sub("{[^{}]*}", lambda hole: in_expression(hole[0]), text)
        return text if is_text else in_expression(text)

    for document in documents:
        yield from walk(document, "", False)
