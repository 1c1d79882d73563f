"""Turns layered folders into plain definitions, before any loader reads them.

A layered folder has Cardan's files under `bundled/`, and the plant's beside it. This step makes the
plant's changes in the parsed files, so every value keeps the file and line where it was written.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from cardan.datafiles import renaming
from cardan.datafiles.definitions import BUNDLED, Definition, Key, definitions_in, plain_of, written
from cardan.datafiles.entries import Entry
from cardan.datafiles.folders import YAML_SUFFIXES, Files
from cardan.datafiles.manifest import check_unedited, layered_halves, manifest_name
from cardan.datafiles.plant_changes import SECTION, Figure, Layer, PlantChange, read_changes
from cardan.datafiles.problems import Problems
from cardan.datafiles.yaml_file import read_document, read_yaml
from cardan.errors import DataError, Place, Problem, quoted, suggestion

Index = dict[Key, list[Definition]]

# A formula has one body, so to set one of these is to remove the others.
_BODIES = (
    {"value"},
    {"cases"},
    {"text"},
    {"mean_over_cases"},
    {"max_over_cases"},
    {"over", "where", "max", "min", "count", "list"},
)
_HAS_CHANGES = re.compile(rb"^changes *:", re.MULTILINE)


def flatten(files: Files) -> Files:
    """The files as the loaders read them. Raises a DataError with the faults in the layers."""
    if files.layer.halves:
        return files
    halves, problems = layered_halves(files), Problems()
    if not halves:
        _refuse_changes(files)
        return files
    for half in halves:
        with problems.caught():
            check_unedited(files, half, problems)
    contents = {n: c for n, c in files.contents.items() if n not in map(manifest_name, halves)}
    documents: dict[str, Entry] = {}
    for name in sorted(contents):
        if name.lower().endswith(YAML_SUFFIXES):
            with problems.caught():
                documents[name] = read_yaml(name, contents[name]).copy()
    changes = _take_changes(documents, problems)
    bundled = [d for name, d in documents.items() if name.startswith(f"rules/{BUNDLED}/")]
    aside = [d.mapping().pop("examples") for d in bundled if "examples" in d.mapping()]
    examples = tuple(example for listed in aside for example in listed.items())
    if not problems.errors:
        _Flattening(halves, documents, problems).run(changes)
    if problems.errors:
        raise DataError(*map(files.locate, sorted(problems.errors)))
    for name in [name for name, document in documents.items() if not document.value]:
        del documents[name], contents[name]
    for key, change in changes.items():
        if key.kind == "family" and change.disables:
            folder = f"catalog/{BUNDLED}/" if "catalog" in halves else "catalog/"
            contents = {
                n: c for n, c in contents.items() if not n.startswith(f"{folder}{key.name}/")
            }
    return Files(contents, files.origins, Layer(halves, documents, changes, examples))


def index_of(files: Files) -> Index:
    """Every definition in files that are plain or flattened. One may be declared in both halves."""
    names = [name for name in sorted(files.contents) if name.lower().endswith(YAML_SUFFIXES)]
    return _index({name: read_document(files, name) for name in names})


def is_plants(file: str, halves: Iterable[str]) -> bool:
    """Whether a file is the plant's own: in one of the layered halves, and not under `bundled/`."""
    half, folder, *_ = [*file.split("/"), ""]
    return half in halves and folder != BUNDLED


def changed_fields(definition: Definition, change: PlantChange) -> dict[str, Entry]:
    """A definition's keys once the change is made."""
    fields = definition.fields
    if definition.key.kind == "formula" and change.sets.keys() & set().union(*_BODIES):
        others = [body for body in _BODIES if body.isdisjoint(change.sets)]
        fields = {key: fields[key] for key in fields if not any(key in body for body in others)}
    for path in change.unsets:
        fields = _without(fields, path.text().split("."), path)
    for key, entry in change.sets.items():
        old = fields.get(key)
        if old and isinstance(old.value, dict) and isinstance(entry.value, dict):
            fields[key] = replace(entry, value=old.value | entry.value)
        else:
            fields[key] = entry
    for key, entry in change.adds.items():
        if key in fields and not isinstance(fields[key].value, list):
            raise entry.error(f"`add` lengthens a list, and {key} is none; use `set`")
        fields[key] = replace(
            entry, value=(fields[key].items() if key in fields else []) + entry.items()
        )
    return fields


class _Flattening:
    """Edits the documents in place. One that is left empty is to be dropped."""

    def __init__(
        self, halves: frozenset[str], documents: dict[str, Entry], problems: Problems
    ) -> None:
        self._documents = documents
        self._problems = problems
        own = {name: document for name, document in documents.items() if is_plants(name, halves)}
        self._own = _index(own)
        self._bundled = {name: document for name, document in documents.items() if name not in own}
        self._cardans = _index(self._bundled)

    def run(self, changes: Mapping[Key, PlantChange]) -> None:
        shared = self._own.keys() & self._cardans.keys()
        for key, change in changes.items():
            if key.kind in renaming.KINDS and change.disables and key in shared:
                renaming.rename(key, self._bundled.values())
                changes = {other: made for other, made in changes.items() if other != key}
                del self._cardans[key]
        for change in changes.values():
            with self._problems.caught():
                self._make(change)
        for key, change in changes.items():
            if key.kind in renaming.KINDS and change.disables and key in self._cardans:
                self._check_unused(change)
        for key in self._own.keys() & self._cardans.keys():
            for own in self._own[key]:
                with self._problems.caught():
                    self._join(own, changes.get(key))

    def _make(self, change: PlantChange) -> None:
        if change.key.kind == "part":
            return
        if change.key not in self._cardans:
            raise DataError(Problem(change.place, self._not_found(change.key)))
        if "id" in change.keys and change.key.kind == "rule":
            raise change.entry.error("a rule keeps its id; disable it, and write one of your own")
        for definition in self._cardans[change.key]:
            if change.disables:
                if change.key.kind == "rule":
                    change.figures[""] = _figures(definition.fields, {})
                self._put(definition, None)
                continue
            fields = changed_fields(definition, self._for_yaml(change))
            change.figures[""] = _figures(definition.fields, fields)
            if not change.is_wording:
                disown(fields, change)
            self._put(definition, fields, change.place)

    def _check_unused(self, change: PlantChange) -> None:
        """The loaders would blame the bundled file, which is not for the plant to mend."""
        users = renaming.uses(change.key, self._bundled.values())
        if users:
            advice = "give it another value with `set`, or disable what uses it too"
            message = f"the {change.key} cannot be disabled, as {users[0].place} uses it; {advice}"
            self._problems.error(change.place, message)

    def _for_yaml(self, change: PlantChange) -> PlantChange:
        """A family's attributes and rows are left to the catalogue's loader."""
        if change.key.kind != "family":
            return change
        kinds = ("attribute", "table", "family_table")
        declared = {key.name for key in (*self._own, *self._cardans) if key.kind in kinds}
        sets = {k: v for k, v in change.sets.items() if k not in {"attributes", *declared}}
        return replace(change, sets=sets)

    def _join(self, own: Definition, change: PlantChange | None) -> None:
        """The plant may use a bundled name to add rows, or once it has disabled Cardan's."""
        if change and change.disables:
            return
        for bundled in self._cardans[own.key]:
            if own.fields.keys() == {"rows"} and "rows" in bundled.fields:
                rows = bundled.entry.mapping()["rows"]
                rows.value = rows.items() + own.fields["rows"].items()
                self._put(own, None)
            elif own.file.partition("/")[0] == bundled.file.partition("/")[0]:
                advice = f"to alter it, write `- {own.key.kind}: {own.key.name}` under `{SECTION}`"
                message = f"Cardan already has the {own.key}; rename yours, or {advice}"
                place = own.fields.get("id", own.entry).key_place
                raise DataError(Problem(place, message))

    def _put(
        self, definition: Definition, fields: dict[str, Entry] | None, place: Place | None = None
    ) -> None:
        """Gives a definition new fields, or with None removes it."""
        entry, document = definition.entry, self._documents[definition.file].mapping()
        if fields is None and definition.section:
            members = document[definition.section].value
            if isinstance(members, dict):
                del members[definition.key.name]
            elif isinstance(members, list):
                members.remove(entry)
            else:
                del document[definition.section]
        elif isinstance(entry.value, dict):
            sections = {k: v for k, v in entry.value.items() if k not in definition.fields}
            entry.value, entry.place = (fields or {}) | sections, place or entry.place
        elif fields and fields.keys() == {"value"}:
            new = fields["value"]
            entry.value, entry.place, entry.lines = new.value, new.place, new.lines
        else:
            message = f"the {definition.key} is one text; write `set: {{value: …}}`"
            raise DataError(Problem(place or entry.place, message))

    def _not_found(self, key: Key) -> str:
        if key in self._own:
            return f"the {key} is your own; edit it at {self._own[key][0].entry.place}"
        names = [name for kind, name in self._cardans if kind == key.kind]
        if not names:
            kinds = sorted({"part", *(kind for kind, _ in self._cardans)})
            hint = suggestion(key.kind, kinds) or f"; it names one of: {', '.join(kinds)}"
            return f"a change cannot name a {quoted(key.kind)}{hint}"
        others = [f"; it is a {kind}" for kind, name in self._cardans if name == key.name]
        hint = next(iter(others), "") or suggestion(key.name, names)
        hint = hint or f"; take its name from {BUNDLED}/, or remove this change"
        return f"there is no {key.kind} {quoted(key.name)}{hint}"


def _take_changes(documents: Mapping[str, Entry], problems: Problems) -> dict[Key, PlantChange]:
    """Removes each `changes` section from its document, and reads it."""
    changes: dict[Key, PlantChange] = {}
    for document in documents.values():
        section = document.mapping().pop(SECTION, None)
        if section:
            with problems.caught():
                for change in read_changes(section.items() if section.value else (), problems):
                    first = changes.setdefault(change.key, change)
                    if first is not change:
                        message = f"the {change.key} is already changed at {first.place}"
                        problems.error(change.place, f"{message}; make the two changes one")
    return changes


def _index(documents: Mapping[str, Entry]) -> Index:
    index: Index = defaultdict(list)
    for name, document in documents.items():
        for definition in definitions_in(name, document):
            index[definition.key].append(definition)
    return dict(index)


def _figures(before: Mapping[str, Entry], after: Mapping[str, Entry]) -> list[Figure]:
    def text(fields: Mapping[str, Entry], key: str) -> str:
        return written(plain_of(fields[key])) if key in fields else ""

    figures = (Figure(key, text(before, key), text(after, key)) for key in {**before, **after})
    return [figure for figure in figures if figure.before != figure.after]


def disown(fields: dict[str, Entry], change: PlantChange) -> None:
    """What the plant has altered is no longer the maker's, unless the change says that it is."""
    if change.key.kind == "formula":
        fields.setdefault("basis", Entry("house", change.place))
    if "basis" not in fields or "basis" in change.sets:
        return
    if "require" in change.sets and fields["basis"].value != "house":
        # They may say that the maker prints the limit. Without them, a finding gives the figures.
        for key in {"message", "passed"} - change.sets.keys():
            fields.pop(key, None)
    fields["basis"] = replace(fields["basis"], value="house")
    if "source" in fields and "source" not in change.sets:
        source = f"The plant's change. Before it: {fields['source'].value}"
        fields["source"] = replace(fields["source"], value=source)


def _without(fields: dict[str, Entry], path: list[str], written_at: Entry) -> dict[str, Entry]:
    key, *inner = path
    if key not in fields:
        raise written_at.error(f"it has no {quoted(key)} to unset{suggestion(key, fields)}")
    if not inner:
        return {name: entry for name, entry in fields.items() if name != key}
    rest = _without(fields[key].mapping(), inner, written_at)
    return fields | {key: replace(fields[key], value=rest)}


def _refuse_changes(files: Files) -> None:
    for name, content in files.contents.items():
        found = _HAS_CHANGES.search(content) if name.lower().endswith(YAML_SUFFIXES) else None
        if found:
            place = Place(name, content.count(b"\n", 0, found.start()) + 1)
            advice = "`cardan upgrade DIR` makes one of a plain copy"
            message = (
                f"`{SECTION}` needs a layered folder, with Cardan's files in {BUNDLED}/; {advice}"
            )
            raise DataError(files.locate(Problem(place, message)))
