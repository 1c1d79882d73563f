"""Turns a plain copy of Cardan's files into a layered folder that says the same."""

import zipfile
from collections.abc import Collection, Iterator
from functools import cache
from pathlib import Path

from cardan.catalog.loading import open_family, read_batch, read_layout
from cardan.catalog.parts import part_key
from cardan.datafiles.definitions import Definition, Key, Plain, plain_of
from cardan.datafiles.folders import EXAMPLES_SUFFIX, YAML_SUFFIXES, Files, gather_files
from cardan.datafiles.layers import Index, index_of
from cardan.datafiles.problems import Problems
from cardan.datafiles.text import decode
from cardan.errors import CardanError, Place
from cardan.imports.value_tables import Record, as_yaml, records_of, same
from cardan.language.declarations import Declaration
from cardan.upgrades.plant_folder import PlantFolder
from cardan.upgrades.yaml_edits import exact, places_of

REASON = "Carried over from the plant's own copy of the files"

Fields = dict[str, Plain]


def closest_baseline(copy: Files, halves: Collection[str], installed: Files) -> Files:
    """The files that `cardan init` wrote. Each earlier release's lie beside this module."""
    baselines = [*map(_unpacked, sorted(Path(__file__).parent.glob("*.zip"))), installed]
    lines = _lines(copy, halves)
    return min(baselines, key=lambda baseline: len(lines ^ _lines(baseline, halves)))


def is_copy_of(files: Files, baseline: Files, half: str) -> bool:
    """Whether one half began as a copy of Cardan's files, and so can be converted."""
    return _has_most(_of_half(index_of(files), half), _of_half(index_of(baseline), half))


def convert(
    folder: PlantFolder, halves: Collection[str], baseline: Files, *, with_examples: bool
) -> None:
    """What the plant added stays in its files. What it edited or removed becomes `changes`."""
    copy = folder.files
    theirs, ours = index_of(copy), index_of(baseline)
    for half in halves:
        mine, original = _of_half(theirs, half), _of_half(ours, half)
        if not _has_most(mine, original):
            advice = "start with `cardan init --layered`, and move your files there"
            raise CardanError(f"{half}/ lacks most of what `cardan init` writes; {advice}")
        changes: list[Plain] = []
        for key, definition in original.items():
            change = _change(definition, mine.get(key), with_examples)
            if key.kind == "family" and key in mine:
                changes += _convert_parts(folder, copy, baseline, key.name)
                emptied = _convert_tables(folder, copy, baseline, key.name)
                if emptied:
                    sets = change.get("set")
                    change["set"] = (sets if isinstance(sets, dict) else {}) | emptied
            if change:
                changes.append({key.kind: key.name, "reason": REASON, **change})
        for name in copy.under(half):
            if name.endswith(EXAMPLES_SUFFIX) and name in baseline.contents:
                folder.remove([name])
            elif name.lower().endswith(YAML_SUFFIXES):
                known = [d for key, d in mine.items() if d.file == name and key in original]
                _remove(folder, name, known, baseline)
        folder.put_bundled(baseline, half)
        folder.add_changes(half, changes)


def _has_most(mine: Collection[Key], original: Collection[Key]) -> bool:
    return 2 * sum(key in mine for key in original) >= len(original)


@cache
def _unpacked(path: Path) -> Files:
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if not name.endswith("/")]
        return gather_files([(name, archive.read(name)) for name in names])


def _lines(files: Files, halves: Collection[str]) -> set[str]:
    contents = [content for half in halves for content in files.under(half).values()]
    return {line.strip() for content in contents for line in decode(content).split("\n")}


def _of_half(index: Index, half: str) -> dict[Key, Definition]:
    return {k: d for k, found in index.items() for d in found if d.file.startswith(f"{half}/")}


def _change(original: Definition, edited: Definition | None, with_examples: bool) -> Fields:
    if edited is None:
        return {"disable": "true"}
    sets: Fields = {}
    adds: Fields = {}
    unsets: list[Plain] = [
        key for key in original.fields if key not in (*edited.fields, "examples")
    ]
    before = original.plain
    for key, entry in edited.fields.items():
        was, now = before.get(key), plain_of(entry)
        if was == now:
            continue
        if key == "examples":
            # Cardan's own go on testing the bundled rule, so only the plant's are carried over.
            own = [exact(e) for e in entry.items() if plain_of(e) not in (was or ())]
            sets |= {key: own} if own and with_examples else {}
        elif isinstance(was, dict) and isinstance(now, dict):
            inner = {k: exact(e) for k, e in entry.mapping().items() if was.get(k) != now[k]}
            gone = [name for name in was if name not in now]
            if key == "attributes":
                inner |= dict.fromkeys(gone, "")
            else:
                unsets += [f"{key}.{name}" for name in gone]
            sets |= {key: inner} if inner else {}
        elif isinstance(was, list) and isinstance(now, list) and now[: len(was)] == was:
            adds[key] = list(map(exact, entry.items()[len(was) :]))
        else:
            sets[key] = exact(entry)
    actions: Fields = {"set": sets, "add": adds, "unset": unsets}
    return {action: value for action, value in actions.items() if value}


def _remove(folder: PlantFolder, name: str, known: list[Definition], baseline: Files) -> None:
    """Takes Cardan's definitions and comments out of a file, and leaves the plant's."""
    if not known:
        return
    if folder.contents[name] == baseline.contents.get(name):
        folder.remove([name])
        return
    folder.remove_at(name, [place for definition in known for place in places_of(definition)])
    if name in folder.contents:
        original = set(decode(baseline.contents.get(name, b"")).split("\n"))
        lines = decode(folder.contents[name]).split("\n")
        stale = {
            number
            for number, line in enumerate(lines, 1)
            if (line.strip().startswith("#") and line in original)
            or (not line and not "".join(lines[number - 2 : number - 1]))
        }
        folder.remove_lines(name, stale)
        folder.contents[name] = folder.contents[name].lstrip(b"\n")


def _convert_tables(folder: PlantFolder, copy: Files, baseline: Files, family: str) -> Fields:
    """The bundled tables of a family that must be emptied, as the plant's files replace them."""
    emptied: Fields = {}
    for name, content in baseline.under(f"catalog/{family}").items():
        table, _, suffix = name.rpartition("/")[2].partition(".")
        if suffix == "csv" and table != "parts":
            if copy.contents.get(name) == content:
                folder.remove([name])
            else:
                emptied[table] = []
    return emptied


def _convert_parts(
    folder: PlantFolder, copy: Files, baseline: Files, family: str
) -> Iterator[Fields]:
    """Leaves only the plant's own rows in its table of a bundled family's parts."""
    names = [f"catalog/{family}/{file}" for file in ("parts.csv", "family.yaml")]
    if all(
        name in copy.contents and copy.contents[name] == baseline.contents.get(name)
        for name in names
    ):
        folder.remove(names[:1])
        return
    (name, declared, theirs), (_, _, ours) = _parts(copy, family), _parts(baseline, family)
    starts = [record.place.line for record in theirs.values()]
    for key, original in ours.items():
        change: Fields = {"part": original.values["part_number"], "reason": REASON}
        if key not in theirs:
            yield change | {"disable": "true"}
            continue
        was, now = original.values, theirs[key].values
        differing = sorted(
            n for n in {*was, *now} - {"part_number"} if not same(was.get(n), now.get(n))
        )
        if "arrangement" in differing:
            # It is another part under the same number, so the plant's row stays.
            del theirs[key]
            yield change | {"disable": "true"}
        elif differing:
            yield change | {"set": {n: as_yaml(declared[n], now.get(n)) for n in differing}}
    known = {record.place.line for key, record in theirs.items() if key in ours}
    if len(known) == len(starts):
        folder.remove([name])
    else:
        folder.remove_rows(name, known, starts)


def _parts(files: Files, family: str) -> tuple[str, dict[str, Declaration], dict[str, Record]]:
    """The name of a family's table of parts, the attributes, and its rows by part."""
    problems = Problems()
    schema, folders = read_layout(files, problems)
    names = folders[family]
    own = open_family(family, names, files, schema, problems)
    batch = read_batch(own, files, names["parts.csv"], schema, problems)
    records = records_of([Place(batch.file, line) for line in batch.lines], batch.cells)
    return batch.file, schema.attributes, {part_key(r.values["part_number"]): r for r in records}
