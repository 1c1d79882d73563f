"""The files of a layered folder, and edits to the plant's own among them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import pairwise

from cardan.datafiles.definitions import Definition, Key, Plain
from cardan.datafiles.folders import HALVES, Files, examples_file_of
from cardan.datafiles.layers import index_of, is_plants
from cardan.datafiles.manifest import as_bundled, bundled_files, layered_halves
from cardan.datafiles.plant_changes import SECTION, read_changes
from cardan.datafiles.problems import Problems
from cardan.datafiles.text import decode
from cardan.errors import Place
from cardan.upgrades import yaml_edits

_START = """\
# Your changes to what is in bundled/, each with its reason. Put your own {own} beside this file.
#
{example}
changes:
"""
_EMPTY_CHANGES = {
    "rules": _START.format(
        own="rules",
        example="""\
#   - rule: ID
#     reason: Bearings ran hot on line 4
#     set: {otherwise: reject}
#   - formula: NAME
#     reason: The maker's letter of 3 March
#     set: {value: 0.8}
#   - rule: ID
#     reason: We test each batch ourselves
#     disable: true""",
    ),
    "catalog": _START.format(
        own="families",
        example="""\
#   - part: NUMBER
#     reason: The maker's notice of 3 March
#     set: {discontinued: true}
#   - family: ID
#     reason: We do not buy from this maker
#     disable: true""",
    ),
}


def new_layered(bundled: Files) -> Files:
    """Layered folders with nothing of the plant's in them yet."""
    folder = PlantFolder(Files({}))
    for half in HALVES:
        folder.put_bundled(bundled, half)
        folder.add_changes(half, [])
    return folder.files


class PlantFolder:
    """A release's files while they are being edited."""

    def __init__(self, files: Files) -> None:
        self.contents = dict(files.contents)
        self._origins = files.origins

    @property
    def files(self) -> Files:
        return Files(dict(self.contents), self._origins)

    @property
    def own(self) -> Files:
        halves = layered_halves(self.files)
        return Files({n: c for n, c in self.contents.items() if is_plants(n, halves)})

    def own_definitions(self) -> dict[Key, list[Definition]]:
        return {key: found for key, found in index_of(self.own).items() if key.kind != "change"}

    def put_bundled(self, plain: Files, half: str) -> None:
        self.remove(bundled_files(self.files, half))
        self.contents |= as_bundled(plain, half)

    def remove(self, names: Iterable[str]) -> None:
        for name in list(names):
            del self.contents[name]

    def remove_definition(self, definition: Definition) -> None:
        """A rule takes its file of examples with it. The formulas in its own file stay."""
        self.remove_at(definition.file, yaml_edits.places_of(definition))
        if definition.key.kind == "rule":
            self.contents.pop(examples_file_of(definition.file), None)

    def remove_at(self, name: str, places: Collection[Place]) -> None:
        """Removes entries from a YAML file, and the file too if nothing else is in it."""
        rest = yaml_edits.without(name, self.contents[name], places)
        if rest is None:
            self.remove([name])
        else:
            self.contents[name] = rest

    def remove_lines(self, name: str, numbers: Collection[int]) -> None:
        lines = enumerate(decode(self.contents[name]).rstrip("\n").split("\n"), 1)
        self.contents[name] = "".join(f"{text}\n" for n, text in lines if n not in numbers).encode()

    def remove_rows(self, name: str, doomed: Collection[int], starts: Iterable[int]) -> None:
        """Removes rows from a CSV file, by their first lines. `starts` has those of all its rows.

        A cell may hold a line break, so a row reaches as far as the next.
        """
        end = decode(self.contents[name]).count("\n") + 2
        rows = pairwise([*sorted(starts), end])
        lines = {line for first, after in rows if first in doomed for line in range(first, after)}
        self.remove_lines(name, lines)

    def add_changes(self, half: str, changes: Sequence[Plain]) -> None:
        name = f"{half}/{SECTION}.yaml"
        content = self.contents.setdefault(name, _EMPTY_CHANGES[half].encode())
        if changes:
            self.contents[name] = yaml_edits.with_changes(name, content, changes)

    def remove_changes(self, keys: Collection[Key]) -> None:
        """A change that names other things too is written again for those."""
        by_file: dict[str, list[Definition]] = {}
        for key, found in index_of(self.own).items():
            for definition in found if key.kind == "change" else ():
                by_file.setdefault(definition.file, []).append(definition)
        for name, definitions in by_file.items():
            places: list[Place] = []
            rewritten: list[Plain] = []
            for entry in (definition.entry for definition in definitions):
                named = [change.key for change in read_changes([entry], Problems())]
                others = [key.name for key in named if key not in keys]
                if others != [k.name for k in named]:
                    places.append(entry.key_place)
                    fields: Mapping[str, Plain] = {
                        k: yaml_edits.exact(e) for k, e in entry.mapping().items()
                    }
                    if others:
                        rewritten.append({**fields, named[0].kind: list[Plain](others)})
            if places:
                self.remove_at(name, places)
                self.add_changes(name.partition("/")[0], rewritten)
