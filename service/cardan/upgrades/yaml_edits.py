"""Edits a plant's YAML files line by line, so that its comments and layout stay.

Each edit is checked by reading the result. Where lines will not do, as when two definitions share
one, the file is written anew.
"""

import textwrap
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress

import yaml

from cardan.datafiles.definitions import Definition, Plain
from cardan.datafiles.entries import Entry
from cardan.datafiles.plant_changes import SECTION
from cardan.datafiles.text import decode
from cardan.datafiles.yaml_file import read_yaml
from cardan.errors import DataError, Place


class _Dumper(yaml.SafeDumper):
    """Cardan reads every scalar as text, so no figure needs quotes."""

    yaml_implicit_resolvers = {}  # noqa: RUF012


def dump(value: Plain) -> str:
    return yaml.dump(
        value,
        Dumper=_Dumper,
        default_flow_style=None,
        allow_unicode=True,
        sort_keys=False,
        width=1000,
    )


def dump_in_lines(value: Plain) -> str:
    """With each value on a line of its own, so that a fault's line says which value it is in."""
    return yaml.dump(value, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=100_000)


def exact(entry: Entry) -> Plain:
    """An entry's value, with its text as it is."""
    if isinstance(entry.value, str):
        return entry.value
    if isinstance(entry.value, list):
        return list(map(exact, entry.value))
    return {key: exact(member) for key, member in entry.value.items()}


def places_of(definition: Definition) -> list[Place]:
    """What `without` takes to remove a definition."""
    entries = [definition.entry] if definition.section else definition.fields.values()
    return [entry.key_place for entry in entries]


def without(name: str, content: bytes, places: Collection[Place]) -> bytes | None:
    """The file less the keys and the members of sections at some places; None if that is all."""
    doomed: list[Entry] = []
    wanted: dict[str, Plain] = {}
    for key, entry in read_yaml(name, content).mapping().items():
        value = exact(entry)
        members = list(entry.value.values()) if isinstance(entry.value, dict) else entry.value
        if entry.key_place in places:
            doomed.append(entry)
        elif isinstance(members, str) or not any(m.key_place in places for m in members):
            wanted[key] = value
        elif key != SECTION and all(m.key_place in places for m in members):
            doomed.append(entry)
        else:
            kept = [m for m in members if m.key_place not in places]
            doomed += [member for member in members if member not in kept]
            named = {str(m.key.value): exact(m) for m in kept if m.key}
            wanted[key] = named or list(map(exact, kept)) or ""
    if not wanted:
        return None
    lines = decode(content).rstrip("\n").split("\n")
    gone = {number for entry in doomed for number in _lines_of(entry, lines)}
    text = "\n".join(line for number, line in enumerate(lines) if number not in gone)
    return _first_that_says(name, wanted, [text.strip("\n") + "\n"])


def with_changes(name: str, content: bytes, changes: Sequence[Plain]) -> bytes:
    """The file with more changes at the end of its `changes`."""
    wanted = {key: exact(entry) for key, entry in read_yaml(name, content).mapping().items()}
    earlier = wanted.get(SECTION)
    wanted[SECTION] = [*(earlier if isinstance(earlier, list) else ()), *changes]
    start = decode(content).rstrip("\n") + "\n"
    added = "".join(map(_change_text, changes))
    return _first_that_says(name, wanted, (start + textwrap.indent(added, i) for i in ("  ", "")))


def with_value(name: str, content: bytes, path: Sequence[str], value: Plain) -> bytes:
    """The file with a new value under some keys, one inside the other. The last may be new."""
    *outer, key = path
    entry = read_yaml(name, content)
    wanted = inner = exact(entry)
    for step in outer:
        assert isinstance(inner, dict)
        entry, inner = entry.mapping()[step], inner[step]
    assert isinstance(inner, dict)
    inner[key] = value
    lines = decode(content).rstrip("\n").split("\n")
    siblings = entry.mapping()
    neighbour = siblings.get(key) or list(siblings.values())[-1]
    span = _lines_of(neighbour, lines)
    first = neighbour.key_place.line - 1 if key in siblings else span.stop
    indent = " " * (neighbour.key_place.column - 1)
    lines[first : span.stop] = [textwrap.indent(dump_in_lines({key: value}), indent).rstrip("\n")]
    return _first_that_says(name, wanted, ["\n".join(lines) + "\n"])


def _change_text(change: Plain) -> str:
    """With each of its keys on a line."""
    assert isinstance(change, dict)
    text = "".join(
        yaml.dump({key: value}, Dumper=_Dumper, allow_unicode=True, width=1000)
        if isinstance(value, str)
        else dump({key: value})
        for key, value in change.items()
    )
    return "- " + textwrap.indent(text, "  ")[2:]


def _first_that_says(name: str, wanted: Plain, texts: Iterable[str]) -> bytes:
    for text in texts:
        with suppress(DataError):
            if exact(read_yaml(name, text.encode())) == wanted:
                return text.encode()
    return dump(wanted).encode()


def _lines_of(entry: Entry, lines: Sequence[str]) -> range:
    """An entry's lines, counted from 0, with the comment above it unless that heads the file."""
    first = last = entry.key_place.line - 1
    depth = _indent(lines[first])
    for number in range(first + 1, len(lines)):
        line = lines[number]
        if line.strip()[:1] in ("", "#"):
            continue
        # YAML lets a list start in the same column as its key.
        is_member = entry.key is not None and _indent(line) == depth and line[depth] == "-"
        if _indent(line) <= depth and not is_member:
            break
        last = number
    above = first
    while above and lines[above - 1].strip().startswith("#"):
        above -= 1
    return range(above or first, last + 1)


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())
