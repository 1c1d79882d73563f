"""The list of the files in a `bundled/` folder, by which an edit there is found."""

import hashlib
import json
import re
import zlib

from cardan import __version__
from cardan.datafiles.definitions import BUNDLED, unlayered
from cardan.datafiles.entries import Entry
from cardan.datafiles.folders import HALVES, Files
from cardan.datafiles.problems import Problems
from cardan.datafiles.text import decode
from cardan.datafiles.yaml_file import read_yaml
from cardan.errors import Place

_NAME = "cardan-manifest.yaml"
_HEADING = """\
# Cardan's own files are in this folder. `cardan upgrade` replaces them, so edit none: to alter
# something, write a change in ../changes.yaml. Each file has its SHA-256, and a check of each line.
"""


def manifest_name(half: str) -> str:
    return f"{half}/{BUNDLED}/{_NAME}"


def layered_halves(files: Files) -> frozenset[str]:
    """Which of `rules` and `catalog` are layered."""
    return frozenset(half for half in HALVES if manifest_name(half) in files.contents)


def is_from_newer_cardan(files: Files, half: str) -> bool:
    """Whether a later version than this one wrote a layered half's bundled files."""
    name = manifest_name(half)
    stated = read_yaml(name, files.contents[name]).mapping().get("cardan")
    theirs, ours = (
        [int(number) for number in re.findall("[0-9]{1,9}", version)[:3]]
        for version in (str(stated.value) if stated else "", __version__)
    )
    return theirs > ours


def as_bundled(plain: Files, half: str) -> dict[str, bytes]:
    """The files of one half, named as they are under `bundled/`, with their manifest."""
    inner = {name.removeprefix(f"{half}/"): data for name, data in plain.under(half).items()}
    lines = [
        f"  {json.dumps(name)}: [{', '.join(_checks(data))}]\n" for name, data in inner.items()
    ]
    manifest = f"{_HEADING}cardan: {__version__}\nfiles:\n{''.join(lines)}"
    named = {f"{half}/{BUNDLED}/{name}": data for name, data in inner.items()}
    return named | {manifest_name(half): manifest.encode()}


def bundled_files(files: Files, half: str) -> dict[str, bytes]:
    """The files under one half's `bundled/`, less the manifest."""
    found = files.under(f"{half}/{BUNDLED}")
    return {name: content for name, content in found.items() if name != manifest_name(half)}


def bundled_alone(files: Files, installed: Files) -> Files:
    """Cardan's files as a plain copy has them. `installed` gives a half that is not layered."""
    contents: dict[str, bytes] = {}
    for half in HALVES:
        found = (
            bundled_files(files, half) if half in layered_halves(files) else installed.under(half)
        )
        contents |= {unlayered(name): content for name, content in found.items()}
    return Files(contents)


def check_unedited(files: Files, half: str, problems: Problems) -> None:
    """Reports each file under `bundled/` that was edited, added or removed."""
    folder = f"{half}/{BUNDLED}/"
    listed, found = _listed(files, half), bundled_files(files, half)
    restore = "undo that, or let `cardan upgrade DIR --restore` do so"
    for inner, entry in listed.items():
        if folder + inner not in found:
            advice = f"To be rid of what it defines, write `disable: true` in {half}/changes.yaml"
            problems.error(entry.key_place, f"Cardan's {inner} was removed; {restore}. {advice}")
            continue
        line = _edited_line(entry, found[folder + inner])
        if line:
            advice = f"Then write the change in {half}/changes.yaml, with its reason"
            message = f"this is one of Cardan's own files, and was edited; {restore}. {advice}"
            problems.error(Place(folder + inner, line), message)
    for name in found:
        if name.removeprefix(folder) not in listed:
            message = (
                f"only Cardan's own files belong under {BUNDLED}/; move this one up to {half}/"
            )
            problems.error(Place(name, 1), message)


def restored(files: Files, half: str, installed: Files) -> Files:
    """One half's bundled files as a plain copy, with edits undone where `installed` allows."""
    found, plain = bundled_files(files, half), {}
    for inner, entry in _listed(files, half).items():
        original = installed.contents.get(f"{half}/{inner}", b"")
        if not _edited_line(entry, original):
            plain[f"{half}/{inner}"] = original
        elif found.get(f"{half}/{BUNDLED}/{inner}"):
            plain[f"{half}/{inner}"] = found[f"{half}/{BUNDLED}/{inner}"]
    return Files(plain)


def _listed(files: Files, half: str) -> dict[str, Entry]:
    name = manifest_name(half)
    manifest = read_yaml(name, files.contents[name])
    if "files" not in manifest.mapping():
        raise manifest.error("this list of Cardan's files is damaged; put back a copy of it")
    return manifest.mapping()["files"].mapping()


def _checks(content: bytes) -> list[str]:
    """The text's digest, and two hexadecimal digits for each line."""
    text = decode(content).rstrip("\n").encode()
    lines = bytes(zlib.crc32(line) % 256 for line in text.split(b"\n"))
    return [hashlib.sha256(text).hexdigest(), lines.hex()]


def _edited_line(listed: Entry, content: bytes) -> int:
    """The first line that differs; 0 if none does."""
    expected, (digest, lines) = [check.text() for check in listed.items()], _checks(content)
    if expected[:1] == [digest]:
        return 0
    before = expected[-1] if expected else ""
    places = range(0, max(len(before), len(lines)), 2)
    return next((at // 2 + 1 for at in places if before[at : at + 2] != lines[at : at + 2]), 1)
