"""Parses YAML into entries, within limits. It constructs no objects and follows no tags."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any

import yaml

from cardan.datafiles.entries import Entry
from cardan.datafiles.folders import Files, check_size, examples_file_of
from cardan.datafiles.text import decode
from cardan.errors import DataError, Place, Problem, quoted

FORMAT = 1
MAX_DEPTH = 20
MAX_ALIASES = 100
MAX_VALUES = 200_000

_LARGEST_KEPT = 20_000
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]")
_KEY_AND_NO_BREAK_SPACE = re.compile("[ -]*[\\w.]+:[\xa0\u2007\u202f]")


def read_document(files: Files, name: str) -> Entry:
    """One of a release's YAML files, with a plant's changes made, and any examples beside it."""
    document = _as_changed(files, name)
    beside = examples_file_of(name)
    if beside not in files.contents:
        return document
    keys = _as_changed(files, beside).mapping()
    if keys.keys() != {"examples"}:
        return document
    own, listed = document.mapping().get("examples"), keys["examples"]
    examples = replace(own or listed, value=[*(own.items() if own else ()), *listed.items()])
    return replace(document, value=document.mapping() | {"examples": examples})


def _as_changed(files: Files, name: str) -> Entry:
    return files.layer.documents.get(name) or read_yaml(name, files.contents[name])


def read_yaml(name: str, content: bytes) -> Entry:
    """The mapping that a file holds, less its `format` key. It is shared, so edit only a copy."""
    check_size(name, content)
    return _parse_once(name, content) if len(content) <= _LARGEST_KEPT else _parse(name, content)


# Releases share this cache, so that a reload or a draft parses only the files that were edited.
@lru_cache(maxsize=512)
def _parse_once(name: str, content: bytes) -> Entry:
    return _parse(name, content)


def _parse(name: str, content: bytes) -> Entry:
    text = decode(content)
    found = _UNPRINTABLE.search(text)
    if found:
        before = text[: found.start()].split("\n")
        place = Place(name, len(before), len(before[-1]) + 1)
        raise DataError(Problem(place, f"remove the control character {found[0]!r}"))
    reader = _Reader(name, text)
    try:
        root = reader.document()
    except yaml.MarkedYAMLError as error:
        raise reader.syntax_error(error) from error
    if not isinstance(root.value, dict):
        raise root.error("the file must be a mapping of `key: value` lines")
    stated = root.value.pop("format", None)
    if stated:
        version = stated.text()
        if not re.fullmatch("[1-9][0-9]{0,5}", version):
            raise stated.error(f"format must be a whole number, such as {FORMAT}")
        if int(version) > FORMAT:
            raise stated.error(
                f"format {version} is from a newer Cardan; this one reads up to format {FORMAT}"
            )
    return root


class _Reader:
    def __init__(self, name: str, text: str) -> None:
        self._name = name
        self._lines = text.split("\n")
        self._events: Iterator[Any] = yaml.parse(text, Loader=_LOADER)
        self._anchors: dict[str, tuple[Entry, int]] = {}
        self._aliases = 0
        self._values = 0
        self._last_line = 1

    def document(self) -> Entry:
        documents = [
            self._entry(next(self._events), 0)
            for event in self._events
            if isinstance(event, yaml.DocumentStartEvent)
        ]
        documents = [document for document in documents if document.value != ""]
        if not documents:
            raise DataError(Problem(Place(self._name, 1), "the file is empty"))
        if documents[1:]:
            raise documents[1].error("a file holds one YAML document; move this one to its own")
        return documents[0]

    def syntax_error(self, error: yaml.MarkedYAMLError) -> DataError:
        place = self._place(error.problem_mark)
        # Such a key is read as the start of a text, so the parser stops only on a later line.
        for number in range(self._last_line, min(place.line, len(self._lines)) + 1):
            found = _KEY_AND_NO_BREAK_SPACE.match(self._lines[number - 1])
            if found:
                said = "not valid YAML: a no-break space follows the colon; type an ordinary space"
                return DataError(Problem(Place(self._name, number, found.end()), said))
        line = self._lines[place.line - 1] if place.line <= len(self._lines) else ""
        hint = "check the indentation, and put quotes around text with : # { [ or quotes in it"
        if "\t" in line:
            hint = "indent with spaces, not tabs"
        if error.context_mark and error.context_mark.line + 1 != place.line:
            hint += f" (what is being read starts on line {error.context_mark.line + 1})"
        return DataError(Problem(place, f"not valid YAML: {error.problem}; {hint}"))

    def _place(self, mark: object) -> Place:
        return Place(self._name, getattr(mark, "line", 0) + 1, getattr(mark, "column", 0) + 1)

    def _entry(self, event: yaml.NodeEvent, depth: int) -> Entry:
        entry = Entry("", self._place(event.start_mark), self._lines)
        self._last_line = entry.place.line
        before = self._values
        self._values += 1
        if isinstance(event, yaml.AliasEvent):
            entry = self._alias(entry, event.anchor or "")
        elif getattr(event, "tag", None):
            raise entry.error(
                "YAML tags are not allowed; put quotes around text that starts with !"
            )
        elif isinstance(event, yaml.ScalarEvent):
            entry.value = event.value
        elif depth == MAX_DEPTH:
            raise entry.error(f"the file nests more than {MAX_DEPTH} deep")
        else:
            members = []
            for inner in self._events:
                if isinstance(inner, yaml.CollectionEndEvent):
                    break
                members.append(self._entry(inner, depth + 1))
            is_list = isinstance(event, yaml.SequenceStartEvent)
            entry.value = members if is_list else _mapping(members)
        if self._values > MAX_VALUES:
            raise entry.error(f"the file holds more than {MAX_VALUES:,} values, counting aliases")
        if event.anchor and not isinstance(event, yaml.AliasEvent):
            self._anchors[event.anchor] = (entry, self._values - before)
        return entry

    def _alias(self, alias: Entry, anchor: str) -> Entry:
        self._aliases += 1
        if self._aliases > MAX_ALIASES:
            raise alias.error(f"the file has more than {MAX_ALIASES} aliases")
        if anchor not in self._anchors:
            raise alias.error(f"no finished anchor {quoted('&' + anchor)} comes before this alias")
        original, size = self._anchors[anchor]
        self._values += size
        return replace(original, key=None)


def _mapping(members: list[Entry]) -> dict[str, Entry]:
    mapping: dict[str, Entry] = {}
    for key, entry in zip(members[::2], members[1::2], strict=True):
        if not isinstance(key.value, str):
            raise key.error("a key must be text; put quotes around text that starts with { or [")
        if key.value in mapping:
            first = mapping[key.value].key_place.line
            raise key.error(f"the key {quoted(key.value)} is already on line {first}")
        entry.key = key
        mapping[key.value] = entry
    merged = mapping.pop("<<", None)
    return merged.mapping() | mapping if merged else mapping
