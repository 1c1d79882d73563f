"""Renames a bundled input, formula or table whose name a plant uses for one of its own.

The two may mean different things, so Cardan's rules must go on reading Cardan's.
"""

import re
from collections.abc import Iterable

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
_NO_EXPRESSIONS = (*WORDING_KEYS, "id", "rows", "choices", "words", "columns", "attributes")


def rename(key: Key, documents: Iterable[Entry]) -> None:
    """Edits the definition, and every use of it, in place."""
    owner = r"duty\." if key.kind == "input" else r"(?<![\w.])"
    # Quoted text is matched only so that it is passed over.
    use = re.compile(rf"""("[^"]*"|'[^']*')|({owner}){re.escape(key.name)}\b""")

    def in_expression(text: str) -> str:
        return use.sub(lambda found: found[1] or found[2] + PREFIX + key.name, text)

    def walk(entry: Entry, under: str, is_text: bool) -> None:
        is_naming = under in _NAMED_UNDER[key.kind]
        if isinstance(entry.value, dict):
            for name, member in entry.value.items():
                walk(member, name, is_text or name in _NO_EXPRESSIONS)
            if is_naming and key.name in entry.value:
                entry.value[PREFIX + key.name] = entry.value.pop(key.name)
        elif isinstance(entry.value, list):
            for member in entry.value:
                walk(member, under, is_text)
        elif is_naming and entry.value == key.name:
            entry.value = PREFIX + key.name
        elif "{" in entry.value:
            entry.value = re.sub("{[^{}]*}", lambda hole: in_expression(hole[0]), entry.value)
        elif not is_text:
            entry.value = in_expression(entry.value)

    for document in documents:
        walk(document, "", False)
